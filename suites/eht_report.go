package suites

func init() {
	clause("eht", "EHT report", behaviours{
		{"tones", "lists the subcarriers that Partial BW Info chooses"},
		{"codebooks", "takes the widths of the angles from the codebook"},
		{"snr-delta", "codes the delta SNR"},
		{"mu-exclusive", "adds the delta SNRs to MU feedback"},
	}, averageSNR, report)
}
