package capture

import (
	"time"

	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/reference"
)

// State says how much of a report can be read.
type State int

// The states of a report. Only a Whole one can be decoded.
const (
	Whole          State = iota
	Short                // no segment is missing, but octets are
	Incomplete           // the capture lacks a segment
	Altered              // the sniffer may have added octets to each segment, or stripped some
	Null                 // remaining 7 without first: the station has no feedback to give
	UnknownLayout        // the control field is not refused, but no source says what follows it
	ShortControl         // the frame ends inside the control field
	InvalidControl       // Format.Err says why
)

// A Reception is where, when and how the sniffer heard a frame.
type Reception struct {
	File          int       // the index of the capture among those of the scan
	Frame         int       // Wireshark's number, within that capture
	Time          time.Time // zero if the capture has none
	Retry         bool
	RightFCS      bool
	Sequence      int    // the MAC header's sequence number, or -1 without a header
	Interface     int    // pcapng's interface id, or -1 in other formats
	InterfaceName string // empty if the capture has none
	Signal        dot11.Signal
}

// A Segment is what one frame carries.
type Segment struct {
	reference.Segment
	Reception
	Control  []byte // the MIMO Control field
	Fragment int    // the MAC header's fragment number

	ending
}

// A Report is the feedback that a station sent for one sounding.
type Report struct {
	*Format
	State            State
	Reception        // of the segment that came last
	TA, RA           dot11.Address
	Token, Timestamp int
	Segments         []Segment // in the order of the report
	Octets           []byte    // the segments joined
}

// Control returns the control field of the report's last segment.
func (r *Report) Control() reference.Control {
	c, last := r.control, r.Segments[len(r.Segments)-1]
	c.Remaining, c.First, c.Token, c.Timestamp = last.Remaining, last.First, r.Token, r.Timestamp
	return c
}

// Extra returns how many octets follow the report, or as a negative number how many it lacks.
func (r *Report) Extra() int { return len(r.Octets) - r.Size.Octets }

// Verified reports whether every frame of the report has a right FCS.
func (r *Report) Verified() bool {
	for i := range r.Segments {
		if !r.Segments[i].RightFCS {
			return false
		}
	}
	return true
}

// Frames lists the numbers of the frames that carried the report.
func (r *Report) Frames() []int {
	frames := make([]int, len(r.Segments))
	for i, s := range r.Segments {
		frames[i] = s.Frame
	}
	return frames
}

// Problem says why a report that is not Whole cannot be decoded.
func (r *Report) Problem() string {
	if r.State == InvalidControl {
		return r.State.String() + ": " + r.Err.Error()
	}
	return r.State.String()
}

func (s State) String() string {
	return [...]string{
		Whole:          "the report is whole",
		Short:          "the report is shorter than its control field announces",
		Incomplete:     "the capture lacks a segment of the report",
		Altered:        "the segments do not add up to the announced length, and no right FCS shows whether the sniffer added octets to each or stripped some",
		Null:           "it is a null report (remaining 7 without first)",
		UnknownLayout:  "no source gives the layout of this kind of report",
		ShortControl:   "the frame ends inside the MIMO Control field",
		InvalidControl: "the MIMO Control field is invalid",
	}[s]
}

// measure sets the state of a report that lacks no segment.
func (r *Report) measure() {
	switch {
	// A bitmap thins the subcarriers in a way that no source gives, so only a report that was
	// plainly not thinned can be read.
	case r.Layout == nil, r.control.BitmapPresent && r.Extra() < 0, r.control.DisallowedSubchannels != 0 && r.Extra() != 0:
		r.State = UnknownLayout
	case r.Extra() < 0:
		r.State = Short
	default:
		r.State = Whole
	}
}
