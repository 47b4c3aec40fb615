package check

import (
	"encoding/binary"
	"slices"
	"time"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/dot11"
)

const (
	// An answer comes within promptly of its announcement or poll, and the sniffer may stamp it only
	// at its end: perOctet is for 6 Mb/s.
	promptly, perOctet = 2500 * time.Microsecond, 8 * time.Second / 6e6
	// longestSounding is how long after an announcement a poll, or an answer with its token, is taken
	// to belong to it.
	longestSounding = 50 * time.Millisecond
	// maxLinks bounds the beamformers that are followed, and their stations together.
	maxLinks = maxTransmitters
)

// A sounding is an announcement and the polls after it.
type sounding struct {
	*variant // nil before the first
	sighting
	token     int
	time      time.Time
	infos     []staInfo
	polled    time.Time // of the last poll or trigger; zero without one
	triggered bool
}

func (s *sounding) copyFrom(other *sounding, infos []staInfo) {
	*s, s.infos = *other, s.infos[:0]
	s.infos = append(s.infos, infos...)
}

type beamformer struct {
	latest    sounding // to anyone
	broadcast sounding
	byAID     map[int]*link
}

// A link is a station as one beamformer sounds it.
type link struct {
	Soundings
	station    dot11.Address
	beamformer *beamformer
	aid        int // 0 until the capture shows it
	latest     sounding
	answered   bool // latest is
	// The sounding before: its token, or -1, and whether it was answered.
	lastToken    int
	lastAnswered bool
	agreed       agreement // the last one, which the next sounding mostly repeats
	tokenDoubts
}

type agreement struct {
	format    *capture.Format
	variant   *variant
	info      staInfo
	triggered bool
}

// exchanges holds answers against their announcements, in one capture.
type exchanges struct {
	chooses     func(station, beamformer dot11.Address) bool
	subject     func(station dot11.Address, f *capture.Format) subject
	beamformers map[dot11.Address]*beamformer
	links       map[[2]dot11.Address]*link
	last        *link // an answer mostly follows its announcement
	lastKey     [2]dot11.Address
}

func (e *exchanges) beamformer(address dot11.Address) *beamformer {
	b := e.beamformers[address]
	if b == nil && len(e.beamformers) < maxLinks {
		b = &beamformer{byAID: map[int]*link{}}
		e.beamformers[address] = b
	}
	return b
}

func (e *exchanges) known(station, from dot11.Address) *link {
	if key := [2]dot11.Address{station, from}; e.last == nil || key != e.lastKey {
		e.last, e.lastKey = e.links[key], key
	}
	return e.last
}

// link returns nil for a station that is not followed.
func (e *exchanges) link(station, from dot11.Address) *link {
	l := e.known(station, from)
	if l != nil || len(e.links) == maxLinks || !e.chooses(station, from) {
		return l
	}
	if b := e.beamformer(from); b != nil {
		l = &link{Soundings: Soundings{Station: station.String(), Beamformer: from.String()}, station: station, beamformer: b, lastToken: -1}
		e.links[[2]dot11.Address{station, from}] = l
	}
	return l
}

func (l *link) tie(aid int) {
	if aid == l.aid || !isStation(aid) {
		return
	}
	byAID := l.beamformer.byAID
	if before := byAID[aid]; before != nil {
		before.aid = 0
	}
	delete(byAID, l.aid)
	l.aid, byAID[aid] = aid, l
}

func (e *exchanges) cue(c *capture.Cue) {
	switch c.Kind {
	case dot11.Announcement:
		e.announce(c)
	case dot11.Association:
		if l := e.link(c.RA, c.TA); l != nil {
			l.tie(int(binary.LittleEndian.Uint16(c.Body) & 0x7ff))
		}
	default:
		if b := e.beamformers[c.TA]; b != nil && c.Time.Sub(b.latest.time).Abs() <= longestSounding {
			b.latest.polled, b.latest.triggered = c.Time, b.latest.triggered || c.Kind == dot11.Trigger
		}
	}
}

func (e *exchanges) announce(c *capture.Cue) {
	var (
		l *link
		b *beamformer
	)
	if !c.RA.IsGroup() {
		l = e.link(c.RA, c.TA)
	}
	if l != nil {
		b = l.beamformer
	} else if b = e.beamformer(c.TA); b == nil {
		return
	}
	s, v := &b.latest, variants[c.Body[0]&3]
	*s = sounding{variant: v, sighting: sighting{c.Frame, c.RightFCS}, token: int(c.Body[0] >> 2), time: c.Time, infos: v.staInfos(s.infos[:0], c.Body[1:])}
	switch {
	case l != nil:
		if len(s.infos) == 1 {
			l.tie(s.infos[0].Read(v.aid))
		}
		l.sound(s, s.infos)
	case c.RA.IsGroup():
		b.broadcast.copyFrom(s, s.infos)
		for i, info := range s.infos {
			if l := b.byAID[info.Read(v.aid)]; l != nil {
				l.sound(s, s.infos[i:i+1])
			}
		}
	}
}

// sound begins a sounding in which one of some STA Infos is the station's.
func (l *link) sound(s *sounding, infos []staInfo) {
	// A second sniffer's copy, or a second try, is the same sounding.
	again := l.latest.variant == s.variant && l.latest.token == s.token && !s.time.IsZero() && s.time.Sub(l.latest.time).Abs() <= promptly &&
		slices.Equal(l.latest.infos, infos)
	if !again {
		if l.latest.variant != nil {
			l.follow(&l.latest, s)
			l.lastToken, l.lastAnswered = l.latest.token, l.answered
		}
		l.Announced++
		l.answered = false
	}
	l.latest.copyFrom(s, infos)
}

// answer takes a frame of feedback. Only the first that follows an announcement is held against it.
func (e *exchanges) answer(r *capture.Report) {
	if len(e.beamformers) == 0 || !r.HasConfig() || !slices.ContainsFunc(variants[:], func(v *variant) bool { return v != nil && v.phy == r.PHY.Name() }) {
		return
	}
	l := e.known(r.TA, r.RA)
	if l == nil || l.aid == 0 { // a broadcast that it answers must have been for it
		b := e.beamformers[r.RA]
		if b != nil && b.broadcast.variant != nil && (l == nil || l.latest.frame < b.broadcast.frame) && b.timing(&b.broadcast, r) != unrelated {
			if l = e.link(r.TA, r.RA); l != nil {
				l.sound(&b.broadcast, b.broadcast.infos)
			}
		}
	}
	if l == nil || l.latest.variant == nil || l.answered || r.Retry && r.Token == l.lastToken && r.Token != l.latest.token {
		return
	}
	s, b := &l.latest, l.beamformer
	timing := b.timing(s, r)
	if timing == unrelated {
		return
	}
	l.answered = true
	l.Answered++
	switch p := (pair{s.frame, sighting{r.Frame, r.RightFCS && s.verified}}); {
	case r.Token != s.token:
		l.doubt(p, r, s, r.Token == l.lastToken && (timing == polled || !l.lastAnswered))
	case timing != late || l.lastToken != s.token: // a token that never changes does not tell which sounding it is
		triggered := b.latest.frame == s.frame && b.latest.triggered
		var same agreement
		if len(s.infos) == 1 {
			if same = (agreement{r.Format, s.variant, s.infos[0], triggered}); same == l.agreed {
				return
			}
		}
		for _, m := range s.mismatches(s.infos, r.Format, triggered) {
			e.subject(r.TA, r.Format).fileMismatch(p, m)
			same = agreement{}
		}
		l.agreed = same
	}
}

// A timing is how an answer follows an announcement.
type timing int

const (
	unrelated timing = iota
	direct
	polled
	late // with the announcement's token, but after no poll that was heard
)

func (b *beamformer) timing(s *sounding, r *capture.Report) timing {
	window, gap := promptly+time.Duration(len(r.Octets))*perOctet, r.Time.Sub(s.time).Abs()
	switch current := b.latest.frame == s.frame; {
	case current && !b.latest.polled.IsZero() && r.Time.Sub(b.latest.polled).Abs() <= window:
		return polled
	case gap <= window && (current || r.Token == s.token):
		return direct
	case gap <= longestSounding && r.Token == s.token:
		return late
	}
	return unrelated
}

// finish settles the doubts, and returns the count of each station that was sounded.
func (e *exchanges) finish() []Soundings {
	var links []*link
	for _, l := range e.links {
		if l.Announced > 0 {
			links = append(links, l)
		}
	}
	slices.SortFunc(links, func(a, b *link) int { return a.compare(b.Soundings) })
	list := make([]Soundings, len(links))
	for i, l := range links {
		l.settle(l.Answered, func(f *capture.Format) subject { return e.subject(l.station, f) })
		list[i] = l.Soundings
	}
	return list
}
