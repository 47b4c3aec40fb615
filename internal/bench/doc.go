// Package bench holds the benchmarks that `make bench` runs. Each measures the product beside its
// baseline in one run, and reports the ratio.
package bench
