package suites

func init() {
	clause("eht", "EHT MIMO Control", control, segments)
}
