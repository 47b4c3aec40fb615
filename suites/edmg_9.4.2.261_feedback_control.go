package suites

func init() {
	clause("edmg", "9.4.2.261", behaviours{
		{"grouping-codes", "codes the groupings in rising order (CID 1579)"},
		{"codebooks", "takes the widths of the angles from the codebook (CID 1581)"},
		{"mu-initiator", "keeps MU feedback to the initiator link"},
	}, control)
}
