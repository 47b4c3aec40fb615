package standard

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/reference"
)

// shownRuns keeps a set of subcarriers to a line or two.
const shownRuns = 8

// BriefTones writes a set of subcarriers in a few words, such as "±25, ±53, ±127 to ±129".
func BriefTones(list []reference.Subcarrier) string {
	all := slices.Compact(slices.SortedFunc(slices.Values(list), byFrequency))
	var pairs, lone []reference.Subcarrier
	for _, k := range all {
		if _, mirrored := slices.BinarySearchFunc(all, reference.Subcarrier{Index: -k.Index, Segment: k.Segment}, byFrequency); !mirrored {
			lone = append(lone, k)
		} else if k.Index >= 0 {
			pairs = append(pairs, k)
		}
	}
	words := append(runs(pairs, "±"), runs(lone, "")...)
	if len(words) > shownRuns {
		return fmt.Sprintf("%s, … (%d in all)", strings.Join(words[:shownRuns-2], ", "), len(all))
	}
	return strings.Join(words, ", ")
}

// ToneRuns writes a whole list in its order, with each progression as "-58 to -2 by 4".
func ToneRuns(list []reference.Subcarrier) string { return strings.Join(runs(list, ""), ", ") }

// Subcarriers makes indices into the subcarriers of a channel that has one frequency segment.
func Subcarriers(indices []int) []reference.Subcarrier {
	list := make([]reference.Subcarrier, len(indices))
	for i, k := range indices {
		list[i].Index = k
	}
	return list
}

func byFrequency(a, b reference.Subcarrier) int {
	rank := map[reference.FrequencySegment]int{reference.Lower: -1, reference.Higher: 1}
	return cmp.Or(cmp.Compare(rank[a.Segment], rank[b.Segment]), cmp.Compare(a.Index, b.Index))
}

func runs(list []reference.Subcarrier, sign string) (words []string) {
	name := func(k reference.Subcarrier) string {
		if k.Index == 0 {
			return k.String()
		}
		return sign + k.String()
	}
	step := func(i int) int { return list[i+1].Index - list[i].Index }
	for i := 0; i < len(list); i++ {
		last := i
		for last+1 < len(list) && list[last+1].Segment == list[i].Segment && step(last) == step(i) {
			last++
		}
		switch {
		case last >= i+2 && step(i) == 1:
			words, i = append(words, name(list[i])+" to "+name(list[last])), last
		case last >= i+4:
			words, i = append(words, fmt.Sprintf("%s to %s by %d", name(list[i]), name(list[last]), step(i))), last
		default:
			words = append(words, name(list[i]))
		}
	}
	return words
}
