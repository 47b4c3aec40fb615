package suites

func init() {
	clause("vht", "7.4.12.2", behaviours{
		{"frame-160", "holds one report at 160 MHz (CID 932)"},
	}, segments)
}
