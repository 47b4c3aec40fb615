package check

import (
	"fmt"
	"time"

	"github.com/bfconform/bfconform/internal/capture"
)

// A pair is an answer and the frame number of its announcement. It is verified if both are.
type pair struct {
	announcement int
	sighting
}

const exchangeRule = "As drivers and real frames show, an answer has the token, variant, feedback type and range of its announcement. " +
	"It has the Nc asked for in MU feedback and on a trigger, and in HE and EHT then also the Ng and the codebook."

func (s subject) fileMismatch(p pair, m mismatch) *Finding {
	f := s.file(observation{kind: kindExchange, variant: m.subfield, broken: s.Requirement("control"), inferred: true, describe: func() (string, []Fit) {
		return fmt.Sprintf("%s: the answer in frame %d has %s %v, but its announcement in frame %d has %v",
			s.Name, p.frame, subfieldNames[m.subfield], m.got, p.announcement, m.asked), nil
	}})
	if f.add(p.sighting); len(f.Announcements) < len(f.Frames) {
		f.Announcements = append(f.Announcements, p.announcement)
	}
	f.Rule, f.CIDs = exchangeRule, []int{}
	return f
}

const (
	// shortestSounding is an announcement, its NDP and the wait for an answer that does not come.
	shortestSounding = 200 * time.Microsecond
	// maxMissed is how many announcements may have been missed between one and a prompt answer.
	maxMissed = 8
	// habitual wrong tokens, if they are most of a station's answers, are no accidents of the capture.
	habitual  = 3
	maxDoubts = 1000
)

// tokenDoubts are a station's answers with another token than their announcement's. Such an answer
// may belong to an announcement that the sniffer missed, which only later frames can rule out.
type tokenDoubts struct {
	doubts  []tokenDoubt // the first ones
	wrong   int          // all of them
	firm    int          // those past the list that nothing excuses
	last    tokenDoubt   // waits for the next announcement if it has a format
	erratic bool         // the beamformer's tokens do not count up, so that any may have been missed
}

type tokenDoubt struct {
	pair
	format     *capture.Format
	got, asked int
	gap        time.Duration // 0 or less if the sniffer's clock does not tell
	// overdue is set if it may answer the sounding before, and skipped if it may answer a later one.
	overdue, skipped bool
}

func ahead(token, of int) int { return (token - of + tokens) % tokens }

func (t *tokenDoubts) doubt(p pair, r *capture.Report, s *sounding, overdue bool) {
	d := tokenDoubt{pair: p, format: r.Format, got: r.Token, asked: s.token, gap: r.Time.Sub(s.time), overdue: overdue}
	d.skipped = d.gap <= 0 || ahead(d.got, d.asked) <= min(int(d.gap/shortestSounding), maxMissed)
	t.last = d
}

// follow takes the next announcement, whose token shows which ones the beamformer has used meanwhile.
func (t *tokenDoubts) follow(before, next *sounding) {
	step := ahead(next.token, before.token)
	t.erratic = t.erratic || step > tokens/2 && next.variant == before.variant && next.time.Sub(before.time).Abs() < time.Second
	if d := &t.last; d.format != nil {
		missed := ahead(d.got, d.asked)
		d.skipped = missed < step && (missed <= maxMissed || d.gap <= 0)
		t.keep()
	}
}

func (t *tokenDoubts) keep() {
	if t.wrong++; len(t.doubts) < maxDoubts {
		t.doubts = append(t.doubts, t.last)
	} else if !t.last.overdue && !t.last.skipped {
		t.firm++
	}
	t.last = tokenDoubt{}
}

// settle files the wrong tokens that no missed frame explains.
func (t *tokenDoubts) settle(answers int, about func(*capture.Format) subject) {
	if t.last.format != nil {
		t.keep()
	}
	habit, unlisted := t.wrong >= habitual && 2*t.wrong > answers, t.firm
	if habit {
		unlisted = t.wrong - len(t.doubts)
	}
	var f *Finding
	for _, d := range t.doubts {
		if habit || !d.overdue && !d.skipped && !t.erratic {
			f = about(d.format).fileMismatch(d.pair, mismatch{tokenSubfield, d.got, d.asked})
		}
	}
	if f != nil {
		f.Count += unlisted
	}
}
