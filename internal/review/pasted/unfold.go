package pasted

import (
	"cmp"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// unfold writes out the ±. A list that is all ± may run towards DC or away from it, and keeps its
// order, misprints included. One with only some ± has no order of its own, and is sorted.
func unfold(entries []entry) []reference.Subcarrier {
	var list, mirrored []reference.Subcarrier
	direction := 0
	for i, e := range entries {
		list = append(list, e.subcarrier())
		if e.bothSigns && e.value != 0 {
			mirrored = append(mirrored, reference.Subcarrier{Index: -e.value, Segment: e.segment})
		}
		if i > 0 && e.segment == entries[i-1].segment {
			direction += cmp.Compare(e.value, entries[i-1].value)
		}
	}
	if len(mirrored) == 0 {
		return list
	}
	allMirrored := len(mirrored) == len(list)
	if direction < 0 {
		slices.Reverse(list)
	} else {
		slices.Reverse(mirrored)
	}
	list = append(mirrored, list...)
	slices.SortStableFunc(list, func(a, b reference.Subcarrier) int {
		bySegment := cmp.Compare(b.Segment, a.Segment) // 'L' comes after 'H' in the alphabet
		if allMirrored {
			return bySegment
		}
		return cmp.Or(bySegment, cmp.Compare(a.Index, b.Index))
	})
	return list
}
