package export

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// writeDirectory fills a new or empty directory with what write puts in the one it is given, or
// leaves it empty. Arrays of two runs must not mix, since nothing in them would tell which is which.
func writeDirectory(path string, write func(dir string) error) error {
	if path == "-" {
		return errors.New("npy arrays go to a directory, not to standard output; name one with -o")
	}
	if entries, _ := os.ReadDir(path); len(entries) > 0 {
		return fmt.Errorf("%s is not empty; name a new or empty directory for the arrays", path)
	}
	_, absent := os.Stat(path)
	staging := filepath.Join(path, ".bfconform-"+rand.Text())
	err := os.MkdirAll(staging, 0o777)
	if err == nil {
		err = write(staging)
	}
	if err == nil {
		err = moveEntries(staging, path)
	}
	_ = os.RemoveAll(staging)
	if err != nil && errors.Is(absent, fs.ErrNotExist) {
		_ = os.Remove(path)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write arrays to %s: %w; name a writable directory", path, pathErr.Err)
	}
	return err
}

func moveEntries(from, to string) error {
	entries, err := os.ReadDir(from)
	for _, entry := range entries {
		if err == nil {
			err = os.Rename(filepath.Join(from, entry.Name()), filepath.Join(to, entry.Name()))
		}
	}
	return err
}
