package suites

func init() {
	clause("cmmg", "9.4.1.62", behaviours{
		{"tones", "lists the subcarriers of each width and Ng"},
		{"tones-corrected", "follows the rule where the lists are misprinted"},
	}, averageSNR, report)
}
