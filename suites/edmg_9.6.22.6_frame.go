package suites

func init() {
	clause("edmg", "9.6.22.6", averageSNR)
}
