//go:build !unix

package main

import "os"

// takeStandardOutput returns the stream for replies. From then on, whatever Go prints goes to the
// log, also through a logger that was made from os.Stdout before.
//
//nolint:unparam // on Unix it can fail
func takeStandardOutput() (*os.File, error) {
	replies := *os.Stdout
	*os.Stdout = *os.Stderr
	return &replies, nil
}
