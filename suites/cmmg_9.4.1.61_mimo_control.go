package suites

func init() {
	clause("cmmg", "9.4.1.61", behaviours{
		{"codebooks", "takes the widths of the angles from the codebook"},
	}, control)
}
