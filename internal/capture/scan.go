package capture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/capture/packet"
	"github.com/bfconform/bfconform/reference"
)

// Options narrow a scan. An empty list of addresses chooses all.
type Options struct {
	TA, RA    []dot11.Address
	Either    []dot11.Address // as transmitter or as receiver
	IgnoreFCS bool            // read frames whose FCS is wrong
}

func (o *Options) chooses(f *dot11.Action) bool {
	return (len(o.TA) == 0 || slices.Contains(o.TA, f.TA)) &&
		(len(o.RA) == 0 || slices.Contains(o.RA, f.RA)) &&
		(len(o.Either) == 0 || slices.Contains(o.Either, f.TA) || slices.Contains(o.Either, f.RA))
}

// The feedback frames that are counted but not decoded.
var (
	// The action code is provisional: the EDMG document does not give it, and this is ns-3's.
	edmgFeedback = reference.Frame{Category: 20, Action: 4}
	htFeedback   = reference.Frame{Category: 7, Action: 6}
)

type scanner struct {
	Options
	assembler
	summary  *Summary
	dialects []*dialect
	file     int
	err      error // of visit

	// The frame at hand, kept here so that an unsegmented report allocates nothing.
	report  Report
	segment [1]Segment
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
func ScanFiles(ctx context.Context, files Files, o Options, visit func(*Report) error) (summaries []*Summary, err error) {
	s := newScanner(o, visit)
	for i, path := range files.Paths {
		var in *Input
		if in, err = Open(ctx, path, files.Progress); err != nil {
			break
		}
		in.OnWait, s.file = files.OnWait, i
		err = s.scan(in)
		_ = in.Close() // it was only read
		if err != nil {
			break
		}
		if summaries = append(summaries, s.summary); s.err != nil || ctx.Err() != nil {
			break
		}
	}
	s.finish()
	return summaries, cmp.Or(s.err, err)
}

func newScanner(o Options, visit func(*Report) error) *scanner {
	s := &scanner{Options: o, dialects: dialects()}
	s.stations = map[link]*station{}
	s.emit = func(r *Report) {
		if s.err == nil {
			s.err = visit(r)
		}
	}
	return s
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
	summary := &Summary{Name: in.Name}
	s.summary = summary
	var (
		parser dot11.Parser
		p      packet.Packet
		action dot11.Action
	)
	for s.err == nil {
		if end := packets.Next(&p); end != nil {
			summary.end(end)
			break
		}
		summary.Packets = p.Number
		kind := parser.Parse(&p, &action)
		if kind == dot11.NotWireless {
			summary.otherLink = p.Link
			continue
		}
		summary.Wireless++
		switch kind {
		case dot11.Malformed:
			summary.setAside(Malformed, p.Number)
		case dot11.ActionFrame:
			s.action(&p, &action)
		}
	}
	return nil
}

func (s *scanner) action(p *packet.Packet, f *dot11.Action) {
	var kind reference.Frame
	if len(f.Body) >= 2 {
		kind = reference.Frame{Category: f.Body[0], Action: f.Body[1]}
	}
	i := slices.IndexFunc(s.dialects, func(d *dialect) bool { return d.frame == kind })
	unreadable := f.Protected || p.Cut && len(f.Body) < 2
	reason := Reason("")
	switch {
	case i < 0 && kind != edmgFeedback && kind != htFeedback && !unreadable:
		return
	case !s.chooses(f):
		s.summary.Filtered++
		return
	case f.FCS == dot11.FCSBad && !s.IgnoreFCS:
		reason = BadFCS
	case f.Protected:
		reason = Protected
	case p.Cut:
		reason = Cut
	case kind == edmgFeedback:
		reason = EDMG
	case kind == htFeedback:
		reason = HT
	default:
		reason = s.feedback(s.dialects[i], p, f)
	}
	if reason != "" {
		s.summary.setAside(reason, p.Number)
	}
}

// feedback passes a frame on, or returns why it must be set aside.
func (s *scanner) feedback(d *dialect, p *packet.Packet, f *dot11.Action) Reason {
	r := s.read(d, p, f)
	if f.FCS == dot11.FCSDoubtful || f.FCS == dot11.FCSBad {
		// A report that lacks just what was taken for a wrong FCS came without one.
		if r.Layout != nil && r.Extra() == len(f.Body)-len(f.Untrimmed) {
			f.Body = f.Untrimmed
			r = s.read(d, p, f)
		} else if !s.IgnoreFCS {
			return BadFCS
		}
	}
	if f.MoreFragments && (r.Layout == nil || r.Extra() < 0) {
		return Fragmented
	}
	s.summary.Feedback++
	if r.State == Incomplete {
		s.add(r)
	} else {
		s.deliver(r)
	}
	return ""
}

// read returns the report of one frame. It is Incomplete if its control field lets it be assembled.
func (s *scanner) read(d *dialect, p *packet.Packet, f *dot11.Action) *Report {
	control, octets, ok := d.split(f.Body[2:])
	s.segment[0] = Segment{
		Segment: reference.Segment{Remaining: d.remaining.Read(control), First: d.first.Read(control) != 0, Octets: octets},
		Reception: Reception{
			File: s.file, Frame: p.Number, Time: p.Time, Retry: f.Retry, Sequence: f.Sequence, Interface: p.Interface, Signal: f.Signal,
		},
		Control: control, Fragment: f.Fragment,
	}
	r := &s.report
	*r = Report{
		State: Incomplete, Reception: s.segment[0].Reception, TA: f.TA, RA: f.RA,
		Token: d.token.Read(control), Timestamp: d.timestamp.Read(control), Segments: s.segment[:], Octets: octets,
	}
	switch segment := &s.segment[0]; {
	case d.first.Bits > 0 && !segment.First && segment.Remaining == reference.MaxSegments-1 && len(control) >= d.length[0]:
		r.Format, r.State = d.unread(), Null
	case !ok:
		r.Format, r.State = d.unread(), ShortControl
		r.control.BitmapPresent = len(control) >= d.length[0] // then only the bitmap is missing
	default:
		if r.Format = d.format(control); r.Err != nil {
			r.State = InvalidControl
		}
	}
	return r
}

func (s *Summary) end(err error) {
	switch {
	case errors.Is(err, io.EOF):
	case errors.Is(err, io.ErrUnexpectedEOF):
		s.BrokenOff = true
	case errors.Is(err, errInterrupted):
		s.Err = fmt.Errorf("interrupted after frame %d of %s; the result covers the frames up to there", s.Packets, s.Name)
	default:
		s.Err = fmt.Errorf("%s is damaged after frame %d: %w; the result covers the frames up to there, and pcapfix may recover the rest", s.Name, s.Packets, err)
	}
}
