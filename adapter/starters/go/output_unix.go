//go:build unix

package main

import (
	"errors"
	"os"
	"syscall"
)

// takeStandardOutput returns the stream for replies. From then on, whatever Go, a C library or a
// child process prints goes to the log.
func takeStandardOutput() (*os.File, error) {
	replies, err := syscall.Dup(syscall.Stdout)
	if err != nil {
		return nil, err
	}
	syscall.CloseOnExec(replies)
	// Dup takes the lowest free number. Not every system has Dup2.
	_ = syscall.Close(syscall.Stdout)
	if log, _ := syscall.Dup(syscall.Stderr); log != syscall.Stdout {
		return nil, errors.New("cannot point standard output at standard error")
	}
	return os.NewFile(uintptr(replies), "replies"), nil
}
