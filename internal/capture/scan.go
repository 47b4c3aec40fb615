package capture

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/capture/packet"
)

// Options narrow a scan. An empty list of addresses chooses all.
type Options struct {
	TA, RA    []dot11.Address
	Either    []dot11.Address // as transmitter or as receiver
	IgnoreFCS bool            // read frames whose FCS is wrong
	// OnCue, if set, is called in order with the other frames of a sounding that arrived intact.
	OnCue func(*Cue)
	// OnSegment, if set, is called among the cues with each frame of feedback, as a report of its own.
	OnSegment func(*Report)
}

// Chooses reports whether feedback from ta to ra is wanted.
func (o *Options) Chooses(ta, ra dot11.Address) bool {
	return (len(o.TA) == 0 || slices.Contains(o.TA, ta)) &&
		(len(o.RA) == 0 || slices.Contains(o.RA, ra)) &&
		(len(o.Either) == 0 || slices.Contains(o.Either, ta) || slices.Contains(o.Either, ra))
}

// A Cue is a frame that leads to feedback. It lasts until OnCue returns.
type Cue struct {
	Kind dot11.Cue
	Reception
	TA, RA dot11.Address
	Body   []byte // as dot11.Frame.Cue gives it
}

// maxPause is the longest time between two captures across which segments are joined.
const maxPause = time.Minute

type scanner struct {
	Options
	assembler
	dialects  []*dialect
	summaries []*Summary
	err       error     // of visit
	lastTime  time.Time // of the capture before

	// Of the capture at hand.
	summary *Summary
	habits  habits
	waiting waitingRoom

	// The frame at hand, kept here so that an unsegmented report allocates nothing.
	frame     heard
	report    Report
	segment   [1]Segment
	cueAtHand Cue
}

// Scan calls visit for each report, in whatever state, as soon as it is known. The report and its
// octets last until visit returns. An error of visit ends the scan and is returned as it is.
//
// A capture that breaks off or is damaged part of the way gives what came before, and the
// Summary says so.
func Scan(in *Input, o Options, visit func(*Report) error) (*Summary, error) {
	s := newScanner(o, visit)
	if err := s.scan(in); err != nil {
		return nil, err
	}
	s.finish()
	return s.summary, s.err
}

// Files are captures that are read one after the other, such as those of a ring buffer.
type Files struct {
	Paths    []string  // "-" is standard input
	Progress io.Writer // as Open's log
	OnWait   func()    // as Input's
}

// ScanFiles is Scan for several captures, and joins segments from the end of one to the start of
// the next. It returns a Summary for each capture that it read, even with an error. A capture that
// cannot be read at all ends the scan; one that is damaged part of the way does not.
func ScanFiles(ctx context.Context, files Files, o Options, visit func(*Report) error) ([]*Summary, error) {
	s := newScanner(o, visit)
	var err error
	for _, path := range files.Paths {
		if err = s.scanFile(ctx, path, files); err != nil || s.err != nil || ctx.Err() != nil {
			break
		}
	}
	s.finish()
	return s.summaries, cmp.Or(s.err, err)
}

func newScanner(o Options, visit func(*Report) error) *scanner {
	s := &scanner{Options: o, dialects: dialects()}
	s.stations = map[link]*station{}
	s.emit = func(r *Report) {
		if reason := r.vet(o.IgnoreFCS); reason != "" {
			for _, segment := range r.Segments {
				s.summaries[segment.File].Feedback--
				s.summaries[segment.File].setAside(reason, segment.Frame)
			}
		} else if s.err == nil {
			s.err = visit(r)
		}
	}
	return s
}

func (s *scanner) scanFile(ctx context.Context, path string, files Files) error {
	in, err := Open(ctx, path, files.Progress)
	if err != nil {
		return err
	}
	defer in.Close()
	in.OnWait = files.OnWait
	return s.scan(in)
}

// scan reads one capture. It returns an error only if that is no capture.
func (s *scanner) scan(in *Input) error {
	if in.progress != nil {
		defer in.progress.Clear()
	}
	packets, err := packet.NewReader(in)
	if err != nil {
		return in.cannotRead(err)
	}
	s.summary, s.habits = &Summary{Name: in.Name}, habits{patience: filePatience}
	if s.summaries = append(s.summaries, s.summary); in.size == 0 {
		s.habits.patience = pipePatience
	}
	var (
		parser dot11.Parser
		p      packet.Packet
	)
	for s.err == nil {
		if end := packets.Next(&p); end != nil {
			s.summary.end(end)
			break
		}
		if s.summary.Packets == 0 && p.Time.Sub(s.lastTime).Abs() > maxPause {
			s.finish()
		}
		s.summary.Packets, s.summary.link = p.Number, p.Link
		switch s.parse(&parser, &p) {
		case dot11.Malformed:
			s.summary.Wireless++
			s.summary.setAside(Malformed, p.Number)
		case dot11.Wireless:
			s.summary.Wireless++
			s.hear(&p)
		}
	}
	s.release(0)
	if s.summary.Packets > 0 {
		s.lastTime = p.Time
	}
	return nil
}

// parse sets the frame at hand.
func (s *scanner) parse(parser *dot11.Parser, p *packet.Packet) dot11.Kind {
	if p.Link == packet.LinkUnstated && s.isBody(p.Data) {
		s.frame.Frame = dot11.Headless(p.Data)
		return dot11.Wireless
	}
	return parser.Parse(p, &s.frame.Frame)
}
