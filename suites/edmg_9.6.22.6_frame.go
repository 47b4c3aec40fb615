package suites

var _ = clause("edmg", "9.6.22.6", averageSNR)
