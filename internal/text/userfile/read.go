// Package userfile reads the text files that users save, however their editor encoded them, and
// writes files whole or not at all.
package userfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const mark = "\ufeff"

// Read returns a file of at most limit bytes as Decode does. "-" is standard input.
func Read(path string, limit int64) ([]byte, error) {
	raw, err := readRaw(path, limit)
	if err != nil {
		return nil, err
	}
	return Decode(raw), nil
}

func readRaw(path string, limit int64) ([]byte, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return ReadAll(f, path, limit)
}

// ReadAll returns the bytes of an open file, or refuses one of more than limit.
func ReadAll(r io.Reader, path string, limit int64) ([]byte, error) {
	tooLarge := fmt.Errorf("%s is larger than %d MB; check that it is the right file", path, limit>>20)
	var raw bytes.Buffer
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit {
				return nil, tooLarge
			}
			raw.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := raw.ReadFrom(io.LimitReader(r, limit+1)); err != nil {
		return nil, CannotRead(path, err)
	}
	if int64(raw.Len()) > limit {
		return nil, tooLarge
	}
	return raw.Bytes(), nil
}

// Open opens a file without decoding it. "-" is standard input.
func Open(path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(os.Stdin), nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, CannotRead(path, err)
	}
	return f, nil
}

// CannotRead words an error of opening or reading a file for a user.
func CannotRead(path string, err error) error {
	return fmt.Errorf("cannot read %s: %w; check the path", path, withoutPath(err))
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Decode returns UTF-8 without a byte-order mark, with lines that end in \n. What is neither
// UTF-8, UTF-16 nor UTF-32 is read as Windows-1252.
func Decode(raw []byte) []byte {
	text, _ := io.ReadAll(NewReader(bytes.NewReader(raw))) // the decoders replace what they cannot read
	if !utf8.Valid(text) {
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text)
	}
	return text
}

// NewReader turns UTF-16 or UTF-32 into UTF-8, drops a byte-order mark and ends lines in \n.
func NewReader(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(4)
	if wide := wideEncoding(head); wide != nil {
		buffered = bufio.NewReader(transform.NewReader(buffered, wide.NewDecoder()))
		head, _ = buffered.Peek(len(mark))
	}
	if bytes.HasPrefix(head, []byte(mark)) {
		_, _ = buffered.Discard(len(mark))
	}
	return &lineEnds{r: buffered}
}

// lineEnds turns CRLF, and the lone CR of a serial console, into LF.
type lineEnds struct {
	r       io.Reader
	afterCR bool
}

func (l *lineEnds) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	kept := p[:0]
	for _, b := range p[:n] {
		switch {
		case b == '\r':
			kept = append(kept, '\n')
		case b != '\n' || !l.afterCR:
			kept = append(kept, b)
		}
		l.afterCR = b == '\r'
	}
	return len(kept), err
}

// wideEncoding goes by the mark or, without one, by the zero halves of two leading characters.
// The encoding treats the mark as any other character.
func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case len(head) < 2:
		return nil
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case string(head[:2]) == "\xff\xfe", zeroHalves(head, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case string(head[:2]) == "\xfe\xff", zeroHalves(head, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// zeroHalves asks for two, because a serial recording may begin with one stray NUL.
func zeroHalves(head []byte, zero int) bool {
	return len(head) >= 4 && head[zero] == 0 && head[zero+2] == 0 && head[1-zero] != 0 && head[3-zero] != 0
}
