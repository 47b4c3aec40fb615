package capture

import (
	"bytes"

	"github.com/bfconform/bfconform/internal/capture/dot11"
)

const (
	// How many frames a frame waits through to learn its sniffer's habit. A pipe may be live.
	filePatience, pipePatience = 1024, 64
	maxWaitingOctets           = 8 << 20
)

// heard is a frame on its way from the capture to a report.
type heard struct {
	dot11.Frame
	Reception
	habit   *habit
	dialect *dialect // nil unless the frame is feedback that can be decoded
	aside   Reason   // why it is not, if it is feedback or may be
	size    int      // of the packet
	due     int      // the frame's length by its own fields, without an FCS, or -1
	format  *Format  // of a report that gives the due length
	fcsAt   int      // where a right FCS begins, or -1
}

// clear reports whether later frames can add nothing to what is known of this one's end.
func (f *heard) clear() bool {
	if len(f.Octets) == f.due && f.fcsAt < 0 && !f.cut() {
		return !f.habit.keepsFCS || f.habit.repeats(f.format)
	}
	return f.fcsAt >= 0 || f.habit.settled()
}

func (f *heard) cut() bool {
	return f.Lost > 0 || f.AtLimit || f.habit.capped && f.size == f.habit.longest
}

// An ending is how far the end of a frame can be trusted.
type ending struct {
	open *habit // if set, this sniffer may have added octets or stripped some
	cut  bool   // the frame may have lost more than its FCS
}

// trim removes the FCS and what follows it, or returns why the frame must be set aside. What one
// frame cannot settle is left for its report's length to tell.
func (f *heard) trim(ignoreFCS bool) (ending, Reason) {
	h := f.habit
	switch {
	case f.Damaged && !ignoreFCS:
		return ending{}, BadFCS
	case f.fcsAt >= 0:
		f.Octets = f.Octets[:f.fcsAt]
	case f.due >= 0 && f.due < len(f.Octets) && len(f.Octets) < f.due+dot11.FCSLength && f.FCSBeginsAt(f.due): // the rest of it was cut
		f.Octets = f.Octets[:f.due]
	case f.cut():
		return f.trimCut(ignoreFCS)
	case !h.keepsFCS:
		return ending{open: h}, ""
	case len(f.Octets) == f.due && (ignoreFCS || h.repeats(f.format)): // it came without its FCS
	case !ignoreFCS:
		return ending{}, BadFCS
	default:
		f.Octets = f.Octets[:max(len(f.Octets)-dot11.FCSLength-h.trailer, 0)]
	}
	return ending{}, ""
}

// trimCut saves a frame that has lost no more than its FCS.
func (f *heard) trimCut(ignoreFCS bool) (ending, Reason) {
	h := f.habit
	tail, hasFCS := dot11.FCSLength+h.trailer, h.keepsFCS || h.claimsFCS
	end := len(f.Octets) + f.Lost - tail
	switch {
	case f.due >= 0 && f.due <= len(f.Octets) && f.due >= end:
		end = f.due
	case f.Lost == 0 || f.Lost > tail || end < 0:
		return ending{}, Cut
	}
	switch {
	case hasFCS && !ignoreFCS && !f.FCSBeginsAt(end):
		return ending{}, BadFCS
	case !hasFCS && end != f.due && end < len(f.Octets):
		return ending{}, Cut
	}
	f.Octets = f.Octets[:end]
	return ending{cut: !h.keepsFCS}, ""
}

// A waitingRoom keeps frames in order behind one that is not yet clear.
type waitingRoom struct {
	frames []*heard
	octets int
}

func (w *waitingRoom) enter(f *heard) {
	own := *f
	own.Octets = bytes.Clone(f.Octets)
	w.frames, w.octets = append(w.frames, &own), w.octets+len(f.Octets)
}

// leave returns the first frame if it is clear, or if more than patience are waiting, or else nil.
func (w *waitingRoom) leave(patience int) *heard {
	if len(w.frames) == 0 || !w.frames[0].clear() && len(w.frames) <= patience && w.octets <= maxWaitingOctets {
		return nil
	}
	f := w.frames[0]
	w.frames[0] = nil
	w.frames, w.octets = w.frames[1:], w.octets-len(f.Octets)
	return f
}
