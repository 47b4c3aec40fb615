package userfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// Check reports, before any work is done, whether Write can make the files. Empty paths are
// skipped, and no path may come twice.
func Check(paths ...string) error {
	seen := map[string]bool{}
	for _, path := range paths {
		if path == "" {
			continue
		}
		target, stream, err := resolve(path)
		if err != nil {
			return cannotWrite(path, err)
		}
		if seen[target] && target != os.DevNull {
			return fmt.Errorf("%s is named for two outputs; give each a path of its own", path)
		}
		seen[target] = true
		if stream {
			continue
		}
		f, err := createBeside(target)
		if err != nil {
			return cannotWrite(path, err)
		}
		_, _ = f.Close(), os.Remove(f.Name())
	}
	return nil
}

// Write puts what write produces at path, which keeps its old content unless all goes well.
// "-" is standard output; it, a device and a pipe are written directly.
func Write(path string, write func(io.Writer) error) error {
	if path == "-" {
		return buffered(Stdout, write)
	}
	target, stream, err := resolve(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	if stream {
		f, err := os.OpenFile(target, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return cannotWrite(path, err)
		}
		return cannotWrite(path, cmp.Or(buffered(f, write), f.Close()))
	}
	f, err := createBeside(target)
	if err != nil {
		return cannotWrite(path, err)
	}
	if old, err := os.Stat(target); err == nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err = cmp.Or(buffered(f, write), f.Close()); err == nil {
		err = os.Rename(f.Name(), target)
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return cannotWrite(path, err)
}

func buffered(f io.Writer, write func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 1<<16)
	return cmp.Or(write(w), w.Flush())
}

// resolve follows links, so that a link stays one, and says whether the target cannot be replaced.
func resolve(path string) (target string, stream bool, err error) {
	if path == "-" || path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") {
		return path, true, nil
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && !os.IsPathSeparator(path[len(path)-1]):
		target, err = absolute(path)
		return target, false, err
	case err != nil:
		return "", false, err
	case info.IsDir():
		return "", false, &fs.PathError{Op: "write", Path: path, Err: errors.New("it is a directory")}
	case !info.Mode().IsRegular():
		return path, true, nil
	}
	if target, err = filepath.EvalSymlinks(path); err == nil {
		target, err = absolute(target)
	}
	return target, false, err
}

func absolute(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", fmt.Errorf("the working directory is gone (%w); change to one that exists", err)
	}
	return path, nil
}

// createBeside is not os.CreateTemp, whose mode would hide the finished file from other users.
func createBeside(target string) (*os.File, error) {
	return os.OpenFile(filepath.Join(filepath.Dir(target), ".bfconform-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// cannotWrite words an error of the file system for a user. Any other error is the caller's own.
func cannotWrite(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && err == error(pathErr) { //nolint:errorlint // a wrapped one is about another file
		remedy := "choose a file in a writable directory"
		if errors.Is(err, syscall.ENOSPC) {
			remedy = "make room for it, or send it elsewhere"
		}
		return fmt.Errorf("cannot write %s: %w; %s", path, pathErr.Err, remedy)
	}
	return err
}
