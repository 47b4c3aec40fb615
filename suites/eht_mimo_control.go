package suites

var _ = clause("eht", "EHT MIMO Control", control, segments)
