package export

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
)

// maxPending is how many octets all tapes together keep in memory.
const maxPending = 4 << 20

// A spool holds many growing tapes in one temporary file, so that neither memory nor the count of
// open files grows with a capture.
type spool struct {
	dir     string
	file    *os.File
	length  int64
	tapes   []*tape // those that have memory
	pending int
}

// A tape is octets that are appended to, and later read.
type tape struct {
	spool   *spool
	extents []extent
	pending []byte
}

type extent struct{ at, length int64 }

// scratchFor prefers the output's own directory, since the system's temporary one may be memory.
func scratchFor(output string) string {
	if info, err := os.Lstat(output); output == "-" || err == nil && !info.Mode().IsRegular() {
		return os.TempDir()
	}
	return filepath.Dir(output)
}

// extend takes back pending, with more appended to it.
func (t *tape) extend(pending []byte) {
	if t.pending == nil {
		t.spool.tapes = append(t.spool.tapes, t)
	}
	t.spool.pending += len(pending) - len(t.pending)
	t.pending = pending
}

// spill moves what is pending to the file, if there is enough of it.
func (s *spool) spill() error {
	if s.pending < maxPending {
		return nil
	}
	if s.file == nil {
		file, err := os.CreateTemp(s.dir, ".bfconform-")
		if err != nil {
			return err
		}
		s.file, _ = file, os.Remove(file.Name()) // at once where the system allows it, so that no signal leaves it behind
	}
	for _, t := range s.tapes {
		if _, err := s.file.Write(t.pending); err != nil {
			return err
		}
		t.extents = append(t.extents, extent{s.length, int64(len(t.pending))})
		s.length += int64(len(t.pending))
		if len(t.pending) < cap(t.pending)/2 {
			t.pending = nil // a tape keeps its memory only while it makes use of it
		}
		t.pending = t.pending[:0]
	}
	s.tapes, s.pending = slices.DeleteFunc(s.tapes, func(t *tape) bool { return t.pending == nil }), 0
	return nil
}

func (s *spool) close() {
	if s.file != nil {
		_, _ = s.file.Close(), os.Remove(s.file.Name())
	}
}

// read fills p from an offset. Several goroutines may read at once.
func (t *tape) read(p []byte, offset int64) error {
	for _, e := range t.extents {
		if offset >= e.length {
			offset -= e.length
			continue
		}
		n, err := t.spool.file.ReadAt(p[:min(int64(len(p)), e.length-offset)], e.at+offset)
		if p, offset = p[n:], 0; err != nil || len(p) == 0 {
			return err
		}
	}
	if copy(p, t.pending[offset:]) < len(p) {
		return fmt.Errorf("an array is shorter than its shape: %w", io.ErrUnexpectedEOF)
	}
	return nil
}
