package suites

func init() {
	clause("edmg", "9.4.2.250.2", behaviours{
		{"groupings", "reads the supported groupings"},
		{"refuse-capability", "refuses a reserved or oversized capability"},
	})
}
