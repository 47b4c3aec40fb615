package capture

import (
	"slices"

	"github.com/bfconform/bfconform/internal/capture/dot11"
)

const (
	// maxStripped is the most octets that a sniffer is taken to strip from each segment.
	maxStripped  = 16
	maxAlignment = 8
)

// vet takes the sniffer's share out of a report whose length is wrong and whose frames have no
// right FCS to vouch for it, or returns why those frames must be set aside.
func (r *Report) vet(ignoreFCS bool) Reason {
	if r.State == Whole && r.Extra() == 0 {
		return ""
	}
	var h *habit
	for i := range r.Segments {
		if s := &r.Segments[i]; s.cut {
			return Cut
		} else if s.open != nil {
			h = s.open
		}
	}
	if h == nil {
		return ""
	}
	if h.spoilsFCS() {
		if !ignoreFCS {
			return BadFCS
		}
		r.trimSegments(dot11.FCSLength)
	}
	if r.State != Whole && r.State != Short || r.Extra() == 0 {
		return ""
	}
	n := len(r.Segments)
	each, even := r.Extra()/n, r.Extra()%n == 0
	certain, seen := h.surplus[each]
	faithful := h.exact > 0 && len(h.surplus) == 0
	// What follows an uncut report does no harm, but the same after every segment is the sniffer's.
	switch known := even && (certain || seen && n > 1); {
	case known && each < 0:
		return Stripped
	case known:
		r.trimSegments(each)
	case n == 1:
	// A sniffer that leaves some frames as they are may yet pad others to a word.
	case r.Extra() > 0 && (even || each < maxAlignment || !faithful && each <= dot11.MaxTrailer),
		r.Extra() < 0 && !faithful && even && -each <= maxStripped:
		r.State = Altered
	}
	return ""
}

// trimSegments removes octets from the end of each segment.
func (r *Report) trimSegments(octets int) {
	parts := make([][]byte, len(r.Segments))
	for i := range r.Segments {
		s := &r.Segments[i]
		s.Octets = s.Octets[:max(len(s.Octets)-octets, 0)]
		parts[i] = s.Octets
	}
	if r.Octets = slices.Concat(parts...); r.State == Whole || r.State == Short || r.State == UnknownLayout {
		r.measure()
	}
}
