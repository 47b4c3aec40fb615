package suites

func init() {
	clause("cmmg", "10.32.5", segments)
}
