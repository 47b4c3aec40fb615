package reference

import (
	"cmp"
	"fmt"
	"slices"
)

// MaxSegments is how many frames one report may be spread over.
const MaxSegments = 8

// A Segment is the part of a report that one frame carries.
type Segment struct {
	Remaining int
	First     bool // false in a PHY without that subfield
	Octets    []byte
}

// Segment cuts a report for frames that have room for maxOctets each. It fills every frame but
// the last, which is one of the cuts that the standard allows. The segments share report's memory.
func (p *PHY) Segment(report []byte, maxOctets int) ([]Segment, error) {
	if !p.Has(Remaining) {
		return nil, p.lacks("segments")
	}
	if err := checkOctets("report", len(report), 1); err != nil {
		return nil, err
	}
	if least := (len(report) + MaxSegments - 1) / MaxSegments; maxOctets < least {
		return nil, invalid("max_octets", maxOctets,
			fmt.Sprintf("%d or more, to fit %d octets into %d segments", least, len(report), MaxSegments))
	}
	parts := slices.Collect(slices.Chunk(report, min(maxOctets, len(report))))
	segments := make([]Segment, len(parts))
	for i, part := range parts {
		segments[i] = Segment{Remaining: len(parts) - 1 - i, First: i == 0 && p.Has(First), Octets: part}
	}
	return segments, nil
}

// Reassemble joins the segments of one report, given in any order.
func (p *PHY) Reassemble(segments []Segment) ([]byte, error) {
	if !p.Has(Remaining) {
		return nil, p.lacks("segments")
	}
	if err := checkRange("the count of segments", len(segments), 1, MaxSegments); err != nil {
		return nil, err
	}
	sorted := slices.SortedFunc(slices.Values(segments), func(a, b Segment) int { return cmp.Compare(b.Remaining, a.Remaining) })
	var report []byte
	for i, s := range sorted {
		if s.Remaining != len(sorted)-1-i {
			counts := make([]int, len(sorted))
			for j := range sorted {
				counts[j] = sorted[j].Remaining
			}
			return nil, invalid("remaining", counts, "a count down to 0 without a gap or a repeat")
		}
		if p.Has(First) && s.First != (i == 0) {
			return nil, invalid("first", fmt.Sprintf("%t with %d remaining", s.First, s.Remaining), "true on the first segment alone")
		}
		report = append(report, s.Octets...)
	}
	return report, nil
}
