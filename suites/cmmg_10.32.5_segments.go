package suites

var _ = clause("cmmg", "10.32.5", segments)
