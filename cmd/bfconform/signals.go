package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
)

// interruptible returns a context that ends at Ctrl-C, when CI ends the job, and at logout unless
// nohup has asked to ignore that. Until stop is called, none of them ends the program.
func interruptible(parent context.Context) (ctx context.Context, stop context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(parent, signals...)
}

// deferBrokenPipe lets a command finish its files when the reader of its output has left, as head
// does. Given the error of standard output, dieIfBroken then ends it quietly, as any filter ends.
func deferBrokenPipe() (dieIfBroken func(error)) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGPIPE)
	return func(err error) {
		if errors.Is(err, syscall.EPIPE) {
			signal.Stop(caught)
			_, _ = os.Stdout.WriteString("\n")
		}
	}
}
