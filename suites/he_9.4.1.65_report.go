package suites

func init() {
	clause("he", "9.4.1.65", behaviours{
		{"tones", "cuts the subcarriers out of one superset (CID 16272)"},
		{"ru-bounds", "starts and ends each RU on its listed tones (CID 16260)"},
		{"tones-160", "repeats 80 MHz at 160 and 80+80 MHz (CID 16165)"},
		{"tones-dc", "lists the subcarriers next to DC once (CID 16743)"},
		{"partial-band", "reports on any range of RUs (MU Motion 9)"},
		{"codebooks", "takes the widths of the angles from the codebook"},
		{"snr-delta", "codes the delta SNR"},
		{"mu-exclusive", "adds the delta SNRs to MU feedback"},
		{"cqi", "codes a CQI report"},
	}, averageSNR, report)
}
