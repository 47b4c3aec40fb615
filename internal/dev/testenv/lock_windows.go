package testenv

import (
	"os"

	"golang.org/x/sys/windows"
)

// lock waits until no other process holds f. Closing it, or dying, lets the next one in.
func lock(f *os.File) error {
	return windows.LockFileEx(windows.Handle(f.Fd()), windows.LOCKFILE_EXCLUSIVE_LOCK, 0, 1, 0, new(windows.Overlapped))
}
