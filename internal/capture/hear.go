package capture

import (
	"slices"

	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/capture/packet"
	"github.com/bfconform/bfconform/reference"
)

// The feedback frames that are counted but not decoded.
var (
	// The action code is provisional: the EDMG document does not give it, and this is ns-3's.
	edmgFeedback = reference.Frame{Category: 20, Action: 4}
	htFeedback   = reference.Frame{Category: 7, Action: 6}
)

// minProtected is the shortest encrypted body that can hold the matrices of a whole channel:
// category, action, control field and VHT's smallest report, between CCMP's header and its MIC.
const minProtected = 8 + 2 + 3 + 13 + 8

// feedbackKind returns the dialect of an Action frame's body, or why it is feedback without one.
func (s *scanner) feedbackKind(body []byte) (*dialect, Reason) {
	if len(body) < 2 {
		return nil, ""
	}
	kind := reference.Frame{Category: body[0], Action: body[1]}
	switch i := slices.IndexFunc(s.dialects, func(d *dialect) bool { return d.frame == kind }); {
	case i >= 0:
		return s.dialects[i], ""
	case kind == edmgFeedback:
		return nil, EDMG
	case kind == htFeedback:
		return nil, HT
	}
	return nil, ""
}

// isBody reports whether hex text gives feedback from the category on.
func (s *scanner) isBody(octets []byte) bool {
	d, aside := s.feedbackKind(octets)
	if d == nil {
		return aside != ""
	}
	// A category whose low bits are 0 can also be read as Frame Control: EHT's as a Trigger frame's.
	if octets[0]&3 == 0 {
		control, _, ok := d.split(octets[2:])
		return ok && d.format(WordOf(control)).Err == nil && (s.summary.Wireless == 0 || s.frame.Headless)
	}
	return true
}

// hear learns from the frame at hand and, if it matters, takes it as soon as its end is clear.
func (s *scanner) hear(p *packet.Packet) {
	f := &s.frame
	f.habit, f.size, f.dialect, f.aside, f.format, f.due = s.habits.of(p, &f.Frame), len(p.Data), nil, "", nil, f.FixedLength()
	matters := s.recognise(f)
	if matters || !f.habit.settled() {
		f.habit.learn(f)
	}
	if matters {
		f.Reception = Reception{
			File: len(s.summaries) - 1, Frame: p.Number, Time: p.Time, Retry: f.Flags().Retry(), RightFCS: f.fcsAt >= 0,
			Interface: p.Interface, InterfaceName: p.InterfaceName, Signal: f.Frame.Signal,
		}
		if len(s.waiting.frames) == 0 && f.clear() {
			s.take(f)
			return
		}
		s.waiting.enter(f)
	}
	s.release(s.habits.patience)
}

func (s *scanner) release(patience int) {
	for f := s.waiting.leave(patience); f != nil; f = s.waiting.leave(patience) {
		s.take(f)
	}
}

// recognise reports whether a frame matters to the scan, and notes what feedback says of itself.
func (s *scanner) recognise(f *heard) bool {
	if !f.IsAction() {
		cue, _ := f.Cue()
		if cue == dot11.Announcement && !f.Damaged {
			s.summary.announced(f.TA().Individual(), f.RA())
		}
		return cue != dot11.NoCue && s.OnCue != nil
	}
	body := f.Octets[f.BodyStart():]
	switch {
	case f.Flags().WEP():
		f.aside = Protected
	case len(body) < 2 && (f.Lost > 0 || f.AtLimit):
		f.aside = Cut
	default:
		f.dialect, f.aside = s.feedbackKind(body)
	}
	if f.dialect != nil {
		if f.format, f.due = f.dialect.uncut(body[2:]); f.format != nil {
			f.due += f.BodyStart() + 2
		}
	} else if f.aside == "" || f.aside == Protected && len(body)+f.Lost < minProtected && !f.AtLimit {
		return false
	}
	if !s.Chooses(f.TA(), f.RA()) {
		s.summary.Filtered++
		return false
	}
	return true
}

// take passes a frame on, or sets it aside.
func (s *scanner) take(f *heard) {
	if !f.IsAction() {
		s.cue(f)
		return
	}
	header, start := dot11.Frame{Octets: f.Octets, Headless: f.Headless}, f.BodyStart() // which trimming may not leave
	end, reason := f.trim(s.IgnoreFCS)
	body := f.Octets[min(start, len(f.Octets)):]
	switch {
	case f.aside == Protected && reason == "" && len(body) < minProtected:
		return
	case reason == BadFCS:
	case f.aside != "":
		reason = f.aside
	case reason == "" && len(body) < 2:
		return
	case reason == "":
		reason = s.feedback(f, &header, body[2:], end)
	}
	if reason != "" {
		s.summary.setAside(reason, f.Reception.Frame)
	}
}

func (s *scanner) cue(f *heard) {
	end, reason := f.trim(s.IgnoreFCS)
	if end.open != nil && end.open.spoilsFCS() {
		if !s.IgnoreFCS {
			return
		}
		f.Octets = f.Octets[:len(f.Octets)-dot11.FCSLength]
	}
	if kind, body := f.Cue(); kind != dot11.NoCue && reason == "" {
		c := &s.cueAtHand
		c.Kind, c.Reception, c.TA, c.RA, c.Body = kind, f.Reception, f.TA().Individual(), f.RA(), body
		s.OnCue(c)
	}
}

// feedback passes on what follows the Action field, or returns why it must be set aside.
func (s *scanner) feedback(f *heard, header *dot11.Frame, field []byte, end ending) Reason {
	r, segment := &s.report, &s.segment[0]
	segment.Reception, segment.ending = f.Reception, end
	segment.Sequence, segment.Fragment = header.Sequence()
	r.Reception, r.TA, r.RA, r.Segments = segment.Reception, header.TA(), header.RA(), s.segment[:]
	f.dialect.read(field, r)
	if header.Flags().MF() && (r.Layout == nil || r.Extra() < 0) {
		return Fragmented
	}
	s.summary.Feedback++
	if s.OnSegment != nil && (end.open == nil || !end.open.spoilsFCS() || s.IgnoreFCS) {
		s.OnSegment(r)
	}
	if r.State == Incomplete {
		s.add(r)
	} else {
		s.deliver(r)
	}
	return ""
}
