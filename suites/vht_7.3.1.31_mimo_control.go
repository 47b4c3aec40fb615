package suites

func init() {
	clause("vht", "7.3.1.31", control)
}
