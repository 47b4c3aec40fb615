package suites

var _ = clause("vht", "7.3.1.31", control)
