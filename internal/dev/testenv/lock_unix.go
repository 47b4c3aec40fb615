//go:build unix

package testenv

import (
	"os"
	"syscall"
)

// lock waits until no other process holds f. Closing it, or dying, lets the next one in.
func lock(f *os.File) error { return syscall.Flock(int(f.Fd()), syscall.LOCK_EX) }
