package suites

func init() {
	clause("vht", "7.3.1.33", behaviours{
		{"delta-tones", "lists the subcarriers of Ng′"},
		{"snr-delta", "codes the delta SNR"},
		{"mu-exclusive", "adds the delta SNRs to MU feedback"},
	})
}
