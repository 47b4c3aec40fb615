package suites

func init() {
	clause("vht", "7.3.1.32", behaviours{
		{"tones", "lists the subcarriers of each width and Ng"},
		{"tones-20-ng4", "has ±1 and no carrier 2 at 20 MHz and Ng 4 (CID 1019)"},
		{"tones-160", "shifts 80 MHz by ±128 to make 160 MHz (CID 36)"},
		{"tones-160-pilots", "skips every pilot at 160 MHz"},
		{"one-report", "sends one report for 160 and 80+80 MHz (CID 106)"},
		{"angle-order-5-to-8", "orders the angles of 5 to 8 rows (CID 1129)"},
		{"group-value", "takes any matrix for a group (CID 1132)"},
		{"codebooks", "takes the widths of the angles from the codebook"},
	}, averageSNR, report)
}
