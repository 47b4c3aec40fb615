package rules

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// A position puts the subcarriers of every channel on one line. The segments of 80+80 MHz lie far
// apart on it, so that they are judged like the halves of 160 MHz.
type position int

// segmentCentre is beyond any index that can be read.
const segmentCentre position = 1 << 24

func positionOf(s reference.Subcarrier) position {
	switch s.Segment {
	case reference.Lower:
		return position(s.Index) - segmentCentre
	case reference.Higher:
		return position(s.Index) + segmentCentre
	}
	return position(s.Index)
}

func (k position) subcarrier() reference.Subcarrier {
	switch {
	case k < -segmentCentre/2:
		return reference.Subcarrier{Index: int(k + segmentCentre), Segment: reference.Lower}
	case k > segmentCentre/2:
		return reference.Subcarrier{Index: int(k - segmentCentre), Segment: reference.Higher}
	}
	return reference.Subcarrier{Index: int(k)}
}

func (k position) String() string { return k.subcarrier().String() }

// negated is the subcarrier that is printed with the other sign.
func (k position) negated() position { return k - 2*position(k.subcarrier().Index) }

func positions(list []reference.Subcarrier) []position { return convert(list, positionOf) }

func subcarriers(list []position) []reference.Subcarrier { return convert(list, position.subcarrier) }

func convert[A, B any](list []A, f func(A) B) []B {
	out := make([]B, len(list))
	for i, a := range list {
		out[i] = f(a)
	}
	return out
}

func filter(list []position, keep func(position) bool) []position {
	return slices.DeleteFunc(slices.Clone(list), func(k position) bool { return !keep(k) })
}

// A set is ascending and has no repeats.
type set []position

func newSet(list []position) set { return slices.Compact(slices.Sorted(slices.Values(list))) }

func (s set) has(k position) bool {
	_, found := slices.BinarySearch(s, k)
	return found
}

func (s set) without(other set) set { return filter(s, func(k position) bool { return !other.has(k) }) }

// Difference returns the subcarriers of a that b lacks, ascending.
func Difference(a, b []reference.Subcarrier) []reference.Subcarrier {
	return subcarriers(newSet(positions(a)).without(newSet(positions(b))))
}

func brief(list []position) string { return standard.BriefTones(subcarriers(list)) }
