package packet

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/text/userfile"
)

const (
	// minFrame keeps the MAC addresses and times of a log from counting as frames.
	minFrame = 7
	// maxRow is the most octets that a line can have and yet be only a part of a frame.
	maxRow      = 64
	maxLineSize = 8 * maxLength
)

// rowWidths are the counts of octets at which tools break lines.
var rowWidths = []int{1, 2, 4, 8, 10, 12, 16, 20, 24, 30, 32, 40, maxRow}

// terminalCodes colour the logs of consoles.
var terminalCodes = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]`)

// A hexReader reads frames from text: dumps with offsets, a frame to a line, or a frame broken into
// lines of one width. Whatever else the text holds is passed over.
type hexReader struct {
	lines *bufio.Scanner
	line  int
	count int
	ready [][]byte // frames that have ended
	err   error    // what comes after them

	// The frame that is being gathered.
	frame       []byte
	first, last row
	radix       int  // of its offsets; 0 until a second row shows it
	squeezed    bool // a * stands for repeats of the last row
}

func newHexReader(stream io.Reader) (Reader, error) {
	r := &hexReader{lines: bufio.NewScanner(userfile.NewReader(stream))}
	r.lines.Buffer(nil, maxLineSize)
	if r.fill(); len(r.ready) > 0 {
		return r, nil
	}
	if errors.Is(r.err, io.EOF) || errors.Is(r.err, bufio.ErrTooLong) {
		return nil, errUnknownFormat
	}
	return nil, r.err
}

func (r *hexReader) Next(p *Packet) error {
	if r.fill(); len(r.ready) == 0 {
		return r.err
	}
	r.count++
	*p = Packet{Number: r.count, Interface: -1, Link: LinkUnstated, Data: r.ready[0]}
	r.ready = r.ready[1:]
	return nil
}

func (r *hexReader) fill() {
	for len(r.ready) == 0 && r.err == nil {
		if !r.lines.Scan() {
			if r.err = cmp.Or(r.lines.Err(), io.EOF); errors.Is(r.err, io.EOF) {
				r.endFrame()
			}
			return
		}
		r.line++
		// Serial consoles leave a stray NUL, but only other formats are full of them.
		if text := r.lines.Text(); r.count == 0 && strings.Count(strings.Trim(text, "\x00"), "\x00") > 2 {
			r.err = errUnknownFormat
		} else if err := r.add(strings.ReplaceAll(text, "\x00", "")); err != nil {
			r.err = fmt.Errorf("line %d %w", r.line, err)
		}
	}
}

func (r *hexReader) endFrame() {
	if len(r.frame) >= minFrame {
		r.ready = append(r.ready, r.frame)
	}
	r.frame, r.first, r.last, r.radix, r.squeezed = nil, row{}, row{}, 0, false
}

func (r *hexReader) add(text string) error {
	if strings.Contains(text, "\x1b") {
		text = terminalCodes.ReplaceAllString(text, "")
	}
	line := parseLine(text)
	if r.first.offset != "" {
		if taken, err := r.continueDump(line); taken || err != nil {
			return err
		}
	}
	next, isDump := line.dumpRow(func(offset string) bool { return strings.Trim(offset, "0") == "" })
	if longest := line.longestRow(); !isDump || len(longest.octets) > max(len(next.octets), minFrame) {
		next = longest
	}
	if err := line.check(next); err != nil {
		return err
	}
	switch {
	// Another message in the middle of a dump, or a row whose offset is spoilt, as the next will show.
	case r.first.offset != "" && (len(next.octets) < minFrame || next.offset == "" && r.isSpoiltRow(next)):
		return nil
	case r.wraps(next):
		return r.extend(next)
	}
	r.endFrame()
	if len(next.octets) < minFrame && next.prefix > 0 && next.offset == "" {
		return nil
	}
	r.first = next
	err := r.extend(next)
	if !slices.Contains(rowWidths, len(next.octets)) && (next.offset == "" || len(next.octets) > maxRow) {
		r.endFrame() // at once, for the sake of a live log
	}
	return err
}

func (r *hexReader) extend(next row) error {
	if r.frame, r.last = append(r.frame, next.octets...), next; len(r.frame) > maxLength {
		return fmt.Errorf("makes a frame longer than %d octets; put an empty line between frames", maxLength)
	}
	return nil
}

func (r *hexReader) isSpoiltRow(next row) bool {
	width := len(r.first.octets)
	return len(r.last.octets) == width && len(next.octets) <= width
}

// wraps reports whether a row without an offset goes on with the frame.
func (r *hexReader) wraps(next row) bool {
	width := len(r.first.octets)
	if r.first.offset != "" || len(next.octets) == 0 || len(next.octets) > width || len(r.last.octets) < width ||
		next.prefix != 0 && next.prefix != r.first.prefix {
		return false
	}
	// Frames that happen to be as long as a row are told by their likeness.
	alike := func(at, from, n int) bool {
		return len(next.octets) >= max(at+n, minFrame) && width >= from+n && bytes.Equal(next.octets[at:at+n], r.frame[from:from+n])
	}
	const receiver, transmitter, addressLength = 4, 10, 6
	if len(r.frame) == width && r.frame[0] != 0 && (alike(0, 0, 2) || alike(receiver, transmitter, addressLength) && width > 24) {
		return false
	}
	return !alike(0, 0, 4)
}

// continueDump takes a line whose offset follows from the dump so far.
func (r *hexReader) continueDump(line hexLine) (taken bool, err error) {
	if strings.TrimSpace(line.text) == "*" {
		r.squeezed = true
		return true, nil
	}
	if len(line.words) == 1 && len(line.words[0].digits) == len(r.first.offset) { // hexdump and od end on the length
		length := r.position(line.words[0].digits)
		if r.unsqueeze(length); length == len(r.frame)-1 || length == len(r.frame) {
			r.frame = r.frame[:length] // the last 16-bit number may be half empty
			r.endFrame()
			return true, nil
		}
	}
	next, found := line.dumpRow(func(offset string) bool {
		at := r.position(offset)
		return at == len(r.frame) || r.squeezed && at > len(r.frame)
	})
	if found {
		r.unsqueeze(r.position(next.offset))
		return true, cmp.Or(line.check(next), r.extend(next))
	}
	// A lost line must not pass for a short report.
	next, found = line.dumpRow(func(offset string) bool { return len(offset) == len(r.last.offset) && r.position(offset) > 0 })
	if found && len(next.octets) <= len(r.first.octets) && slices.Contains(rowWidths, len(r.first.octets)) {
		return false, fmt.Errorf("has the offset %s, but %d (0x%x) octets of its frame came before it; see whether a line is lost or mistyped",
			next.offset, len(r.frame), len(r.frame))
	}
	return false, nil
}

// position returns how far into the frame an offset lies, or -1. Offsets are mostly in hex, but may
// be decimal or octal, and may be addresses.
func (r *hexReader) position(offset string) int {
	in := func(radix int) int {
		base, _ := strconv.ParseUint(r.first.offset, radix, 64)
		if at, err := strconv.ParseUint(offset, radix, 64); err == nil && at-base <= maxLength {
			return int(at - base)
		}
		return -1
	}
	for _, radix := range []int{16, 10, 8} {
		if r.radix == 0 && in(radix) == len(r.frame) {
			r.radix = radix
		}
	}
	return in(cmp.Or(r.radix, 16))
}

func (r *hexReader) unsqueeze(length int) {
	for r.squeezed && len(r.frame) < length {
		r.frame = append(r.frame, r.last.octets...)
	}
	r.squeezed = false
}
