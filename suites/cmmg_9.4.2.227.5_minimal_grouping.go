package suites

func init() {
	clause("cmmg", "9.4.2.227.5", behaviours{
		{"groupings", "reads the supported groupings"},
		{"refuse-capability", "refuses an oversized capability"},
	})
}
