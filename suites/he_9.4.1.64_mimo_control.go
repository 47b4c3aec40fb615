package suites

func init() {
	clause("he", "9.4.1.64", behaviours{
		{"control-bitmap", "carries the Disallowed Subchannel Bitmap"},
		{"no-ng1", "refuses Ng 1 (PHY Motion 38)"},
	}, control, segments)
}
