package userfile

import (
	"cmp"
	"fmt"
	"os"
	"sync"
)

// A Stream is written in place and at once, so that it can be read as it grows. It keeps the first
// error for Close, so that its writers need not look.
type Stream struct {
	name string
	file *os.File

	mu  sync.Mutex
	err error
}

// Stdout is where every command prints. The program closes it as it ends.
var Stdout = &Stream{name: "standard output", file: os.Stdout}

// Create starts a Stream. "-" is Stdout.
func Create(path string) (*Stream, error) {
	if path == "-" {
		return Stdout, nil
	}
	flag := os.O_WRONLY | os.O_CREATE | os.O_TRUNC
	if _, stream, _ := resolve(path); stream {
		flag = os.O_WRONLY | os.O_APPEND // /dev/stderr may be a log that holds more than our lines
	}
	f, err := os.OpenFile(path, flag, 0o666)
	if err != nil {
		return nil, cannotWrite(path, err)
	}
	return &Stream{name: path, file: f}, nil
}

// Write writes nothing after an error, so that what was written has no gap.
func (s *Stream) Write(p []byte) (n int, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil {
		n, err = s.file.Write(p)
		s.err = s.failure(err)
	}
	return n, s.err
}

// Fd lets a terminal be recognised.
func (s *Stream) Fd() uintptr { return s.file.Fd() }

// Close says whether all was written. Standard output stays open.
func (s *Stream) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s == Stdout {
		return s.err
	}
	return cmp.Or(s.err, s.failure(s.file.Close()))
}

func (s *Stream) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w; make room for it, or send it elsewhere", s.name, withoutPath(err))
}
