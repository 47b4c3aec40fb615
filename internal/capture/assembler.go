package capture

import (
	"bytes"
	"container/list"
	"slices"

	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/reference"
)

const (
	// Past either bound, the stations that have been silent longest lose their segments.
	maxHeldOctets = 8 << 20
	maxAssemblies = 4096
	// maxAge is how many newer reports of its station a segment outlives. Tokens come round after
	// 64, and a segment of an earlier round must not complete a report of this one.
	maxAge = 32
)

type link struct {
	ta, ra dot11.Address
	phy    *reference.PHY
}

// A station is a link on which segments have been seen.
type station struct {
	link
	assemblies []*assembly
	reports    int
	place      *list.Element
}

// An assembler turns segments into reports.
type assembler struct {
	emit     func(*Report)
	stations map[link]*station
	byAge    list.List // of *station, the longest silent first
	// doubtful is complete, but its last segment came early and may be left from an earlier
	// sounding. It waits to see whether its station's next frame replaces that segment.
	doubtful *assembly

	heldOctets, assemblies, arrivals int
}

// add takes a report that holds the one segment of a frame.
func (m *assembler) add(r *Report) {
	s := &r.Segments[0]
	st := m.stations[link{r.TA, r.RA, r.PHY}]
	var a *assembly
	if st != nil {
		if i := slices.IndexFunc(st.assemblies, func(a *assembly) bool { return a.matches(r) }); i >= 0 {
			a = st.assemblies[i]
		}
		if a != m.doubtful && slices.Contains(st.assemblies, m.doubtful) {
			m.settle()
		}
	}
	if s.First && s.Remaining == 0 && (a == nil || !a.continues(s)) {
		if st != nil {
			m.age(st, a)
		}
		r.measure()
		m.deliver(r)
		return
	}
	if st == nil {
		st = &station{link: link{r.TA, r.RA, r.PHY}}
		st.place, m.stations[st.link] = m.byAge.PushBack(st), st
	}
	if a == nil {
		a = &assembly{head: Report{Format: r.Format, TA: r.TA, RA: r.RA, Token: r.Token, Timestamp: r.Timestamp}, touched: st.reports}
		st.assemblies = append(st.assemblies, a)
		m.assemblies++
		m.age(st, nil)
	}
	a.touched = st.reports
	m.byAge.MoveToBack(st.place)
	m.place(a, r)
	for m.heldOctets > maxHeldOctets || m.assemblies > maxAssemblies {
		m.dropOldest()
	}
}

func (m *assembler) place(a *assembly, r *Report) {
	s := r.Segments[0]
	repeat := a.delivered[s.Remaining] == fingerprint(&s)
	if a.holds(&s) || repeat && s.Retry {
		return
	}
	if a == m.doubtful {
		if s.First || a.pieces[s.Remaining] == nil || a.pieces[s.Remaining] == a.top() {
			m.settle()
		}
		m.doubtful = nil
	}
	m.abandon(a, a.stale(&s))
	s.Control, s.Octets = bytes.Clone(s.Control), bytes.Clone(s.Octets)
	m.arrivals++
	a.pieces[s.Remaining] = &piece{Segment: s, arrival: m.arrivals, repeat: repeat}
	m.heldOctets += len(s.Octets)
	if !a.complete() {
		return
	}
	m.settle()
	if m.doubtful = a; a.pieces[0].arrival >= a.top().arrival {
		m.settle()
	}
}

// deliver passes a report on, after any that was completed before it.
func (m *assembler) deliver(r *Report) {
	m.settle()
	m.emit(r)
}

// settle passes on the report that is complete, if there is one.
func (m *assembler) settle() {
	a := m.doubtful
	if a == nil {
		return
	}
	m.doubtful = nil
	r, _ := a.take(everyPiece)
	m.heldOctets -= len(r.Octets)
	clear(a.delivered[:])
	for i := range r.Segments {
		a.delivered[r.Segments[i].Remaining] = fingerprint(&r.Segments[i])
	}
	r.measure()
	m.emit(r)
}

func everyPiece(*piece) bool { return true }

// abandon passes the chosen pieces on as an incomplete report.
func (m *assembler) abandon(a *assembly, chosen func(*piece) bool) {
	r, onlyRepeats := a.take(chosen)
	if r == nil {
		return
	}
	m.heldOctets -= len(r.Octets)
	if r.State = Incomplete; !onlyRepeats {
		m.emit(r)
	}
}

// age counts a new report of a station, and closes the assemblies that are too old or that the
// new report has superseded.
func (m *assembler) age(st *station, superseded *assembly) {
	st.reports++
	m.close(st, func(a *assembly) bool { return a == superseded || st.reports-a.touched > maxAge })
}

func (m *assembler) close(st *station, chosen func(*assembly) bool) {
	st.assemblies = slices.DeleteFunc(st.assemblies, func(a *assembly) bool {
		if !chosen(a) {
			return false
		}
		if a == m.doubtful {
			m.settle()
		}
		m.abandon(a, everyPiece)
		m.assemblies--
		return true
	})
	if len(st.assemblies) == 0 {
		delete(m.stations, st.link)
		m.byAge.Remove(st.place)
	}
}

func (m *assembler) dropOldest() {
	m.close(m.byAge.Front().Value.(*station), func(*assembly) bool { return true })
}

// finish passes on all that is still held.
func (m *assembler) finish() {
	for m.byAge.Len() > 0 {
		m.dropOldest()
	}
}
