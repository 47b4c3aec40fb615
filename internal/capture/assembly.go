package capture

import (
	"bytes"
	"hash/crc32"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// A piece is a segment that waits for the others. It owns its octets.
type piece struct {
	Segment
	arrival int // counts through all files, as frame numbers do not
	// repeat marks a copy of a segment of the report that was last completed.
	repeat bool
}

// An assembly gathers the segments that one station sends under one token.
type assembly struct {
	head      Report                        // without segments
	pieces    [reference.MaxSegments]*piece // by Remaining
	delivered [reference.MaxSegments]uint64 // the fingerprints of the report that was last completed
	touched   int                           // the station's count of reports when a piece last came
}

func fingerprint(s *Segment) uint64 {
	return uint64(len(s.Octets)+1)<<32 | uint64(crc32.ChecksumIEEE(s.Octets))
}

func (a *assembly) matches(r *Report) bool {
	return a.head.Token == r.Token && a.head.Timestamp == r.Timestamp && a.head.control == r.control
}

// top returns the piece that comes first in the report, or nil.
func (a *assembly) top() *piece {
	for _, p := range slices.Backward(a.pieces[:]) {
		if p != nil {
			return p
		}
	}
	return nil
}

func (a *assembly) octets() (n int) {
	for _, p := range a.pieces {
		if p != nil {
			n += len(p.Octets)
		}
	}
	return n
}

// holds reports whether s is a copy of a piece.
func (a *assembly) holds(s *Segment) bool {
	p := a.pieces[s.Remaining]
	return p != nil && p.First == s.First && bytes.Equal(p.Octets, s.Octets)
}

// continues reports whether s, although it is marked first, can only be a later segment of this
// report: a first segment of its length would leave the report short.
func (a *assembly) continues(s *Segment) bool {
	top := a.top()
	return top != nil && top.First && top.Remaining > s.Remaining && a.pieces[s.Remaining] == nil &&
		len(s.Octets)*(s.Remaining+1) < a.head.Size.Octets
}

// stale returns a test for the pieces that s shows to be left from an earlier sounding.
func (a *assembly) stale(s *Segment) func(*piece) bool {
	top, rival := a.top(), a.pieces[s.Remaining]
	switch {
	case top == nil, a.continues(s):
		return func(*piece) bool { return false }
	case s.First && (top.First || top.Remaining >= s.Remaining):
		return func(*piece) bool { return true }
	case s.First:
		return func(p *piece) bool { return p.repeat }
	case rival != nil && rival.arrival < top.arrival:
		return func(p *piece) bool { return p.arrival < top.arrival }
	}
	return func(*piece) bool { return rival != nil || top.First && top.Remaining < s.Remaining }
}

// complete reports whether no segment can be missing.
func (a *assembly) complete() bool {
	top := a.top()
	if top == nil || slices.Contains(a.pieces[:top.Remaining], nil) {
		return false
	}
	lacking := a.head.Size.Octets - a.octets()
	if a.head.PHY.Has(reference.First) {
		return top.First || a.head.Layout != nil && lacking == 0
	}
	// Without a First subfield, only the length tells: an earlier segment would be no shorter.
	return lacking < len(top.Octets) || top.Remaining == reference.MaxSegments-1
}

// take removes the chosen pieces and returns them as a report, or nil if there are none.
func (a *assembly) take(chosen func(*piece) bool) (r *Report, onlyRepeats bool) {
	onlyRepeats, latest := true, 0
	for i, p := range slices.Backward(a.pieces[:]) {
		if p == nil || !chosen(p) {
			continue
		}
		if r == nil {
			r = new(a.head)
		}
		if p.arrival > latest {
			r.Reception, latest = p.Reception, p.arrival
		}
		r.Segments, r.Octets = append(r.Segments, p.Segment), append(r.Octets, p.Octets...)
		a.pieces[i], onlyRepeats = nil, onlyRepeats && p.repeat
	}
	return r, onlyRepeats
}
