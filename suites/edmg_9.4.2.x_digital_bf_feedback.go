package suites

func init() {
	clause("edmg", "9.4.2.x", behaviours{
		{"tones", "lists the subcarriers of each width and Ng (CID 1580)"},
		{"tones-misprinted", "follows the rule where the lists are misprinted"},
		{"bit-order", "sends the least significant bit first"},
		{"dynamic-grouping", "codes a dynamic choice of subcarriers"},
	}, report)
}
