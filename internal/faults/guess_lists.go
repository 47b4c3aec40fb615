package faults

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

func subcarriersOf(v *values) []subcarrier {
	list := contiguous(v.Tones)
	for i, label := range v.Segments.Labels[:min(len(list), len(v.Segments.Labels))] {
		if label == "L" || label == "H" {
			list[i].Segment = reference.FrequencySegment(label[0])
		}
	}
	return list
}

// pairs returns the predicted and the received blocks of a clue, side by side.
func (g *guesser) pairs(f family, c Clue) (list [][2]block) {
	got := f.blocks(g.def.Channels, c.In.Band(), subcarriersOf(c.Got))
	for i, predicted := range f.blocks(g.def.Channels, c.In.Band(), subcarriersOf(c.Predicted)) {
		if len(predicted.list) > 0 {
			list = append(list, [2]block{predicted, got[i]})
		}
	}
	return list
}

// wrongPair returns the seed's first block that is not as predicted.
func (g *guesser) wrongPair(f family) (predicted, got block, found bool) {
	for _, pair := range g.pairs(f, g.Clue) {
		if !slices.Equal(pair[0].list, pair[1].list) {
			return pair[0], pair[1], len(pair[1].list) > 0
		}
	}
	return predicted, got, false
}

// lists looks for cells that are changed, added or dropped, and for a slip in the whole list.
func (g *guesser) lists() {
	deltas := g.Op == protocol.DeltaTones
	for _, f := range g.families(deltas) {
		var pairs [][2]block
		for _, c := range g.others {
			if f.holds(c.In.Band(), deltas) {
				pairs = append(pairs, g.pairs(f, c)...)
			}
		}
		g.droppedAndAdded(f, pairs)
		g.changedCells(f, pairs)
		if predicted, got, found := g.wrongPair(f); found {
			g.movedCell(f, predicted.list, got.list)
			g.wholeLists(f, predicted.list, got.list)
		}
	}
}

// mostRuns keeps the subcarriers that a guess names to what a sentence can hold.
const mostRuns = 8

// brief writes a set of subcarriers, unless that takes too many words.
func brief(list []subcarrier) (words string, short bool) {
	words = standard.BriefTones(list)
	return words, !strings.Contains(words, "…")
}

func (g *guesser) changedCells(f family, pairs [][2]block) {
	changed := map[subcarrier]subcarrier{}
	for _, pair := range pairs {
		for i, s := range pair[0].list {
			if len(pair[0].list) == len(pair[1].list) && pair[1].list[i] != s {
				changed[s] = pair[1].list[i]
			}
		}
	}
	if len(changed) == 0 || len(changed) > mostRuns {
		return
	}
	right := sortTones(slices.Collect(maps.Keys(changed)))
	replace := func(s subcarrier) subcarrier {
		if wrong, is := changed[s]; is {
			return wrong
		}
		return s
	}
	g.offerLists(f, func(b block, _ func() []subcarrier) []subcarrier { return mapped(b.list, replace) },
		"the list of subcarriers has", term.Join(mapped(right, replace)), "in place of", term.Join(right))
}

// droppedAndAdded takes for dropped only what no answer of the family has, since a range of RUs may
// lack a subcarrier for other reasons.
func (g *guesser) droppedAndAdded(f family, pairs [][2]block) {
	expected, seen, surplus, twice := map[subcarrier]bool{}, map[subcarrier]bool{}, map[subcarrier]bool{}, false
	for _, pair := range pairs {
		count := map[subcarrier]int{}
		for _, s := range pair[0].list {
			expected[s], count[s] = true, count[s]+1
		}
		for i, s := range pair[1].list {
			if seen[s], count[s] = true, count[s]-1; count[s] < 0 && pair[0].reaches(s) {
				surplus[s], twice = true, twice || i > 0 && pair[1].list[i-1] == s
			}
		}
	}
	dropped := slices.DeleteFunc(slices.Collect(maps.Keys(expected)), func(s subcarrier) bool { return seen[s] })
	added := slices.Collect(maps.Keys(surplus))
	missing, shortMissing := brief(dropped)
	extra, shortExtra := brief(added)
	var words string
	switch {
	case !shortMissing || !shortExtra || len(dropped)+len(added) == 0 || len(seen) == 0:
		return
	case len(added) == 0:
		words = "lacks " + missing
	case len(dropped) > 0:
		words = fmt.Sprintf("has %s in place of %s", extra, missing)
	default:
		words = fmt.Sprintf("has %s %s", extra, either(bit(twice), "twice", "too"))
	}
	edit := func(b block, _ func() []subcarrier) []subcarrier {
		more := slices.DeleteFunc(slices.Clone(added), func(s subcarrier) bool { return !b.reaches(s) || !twice && slices.Contains(b.list, s) })
		return sortTones(append(slices.DeleteFunc(slices.Clone(b.list), func(s subcarrier) bool { return expected[s] && !seen[s] }), more...))
	}
	// Each subcarrier that the words name must come from an answer that they account for.
	unshown := slices.Concat(dropped, added)
	for _, pair := range pairs {
		if slices.Equal(edit(pair[0], nil), pair[1].list) {
			unshown = slices.DeleteFunc(unshown, func(s subcarrier) bool {
				return twice || slices.Contains(pair[0].list, s) != slices.Contains(pair[1].list, s)
			})
		}
	}
	if len(unshown) == 0 {
		g.offerLists(f, edit, "the list of subcarriers", words)
	}
}

// reaches reports whether a subcarrier would lie within the block's range, which is open at a channel's edge.
func (b block) reaches(s subcarrier) bool {
	return (b.start <= 0 || byFrequency(b.list[0], s) <= 0) && (b.end >= b.lastRU || byFrequency(s, b.list[len(b.list)-1]) <= 0)
}

// movedCell looks for one subcarrier that stands elsewhere in its list.
func (g *guesser) movedCell(f family, predicted, got []subcarrier) {
	first := 0
	for first < min(len(predicted), len(got))-1 && predicted[first] == got[first] {
		first++
	}
	for _, s := range []subcarrier{predicted[first], got[first]} {
		if to := slices.Index(got, s); to >= 0 && len(got) == len(predicted) {
			g.offerLists(f, func(b block, _ func() []subcarrier) []subcarrier {
				from := slices.Index(b.list, s)
				if from < 0 || to >= len(b.list) {
					return b.list
				}
				return slices.Insert(slices.Delete(b.list, from, from+1), to, s)
			}, fmt.Sprintf("subcarrier %v stands in place %d of the list, not in place %d", s, to+1, slices.Index(predicted, s)+1))
		}
	}
}

func (g *guesser) wholeLists(f family, predicted, got []subcarrier) {
	offer := func(edit func(list []subcarrier) []subcarrier, words ...string) {
		g.offerLists(f, func(b block, _ func() []subcarrier) []subcarrier { return edit(b.list) }, words...)
	}
	offer(reversed, "the list of subcarriers runs from the highest down")
	for first := range 2 {
		offer(func(list []subcarrier) []subcarrier { return contiguous(places(first + len(list))[first:]) },
			fmt.Sprint("the subcarriers are counted from ", first, ", and not given by their indices"))
	}
	if fewer := len(predicted) - len(got); fewer > 0 {
		offer(func(list []subcarrier) []subcarrier { return list[min(fewer, len(list)):] }, "the list lacks its first", counted(fewer, "subcarrier"))
		offer(func(list []subcarrier) []subcarrier { return list[:max(len(list)-fewer, 0)] }, "the list lacks its last", counted(fewer, "subcarrier"))
		offer(func(list []subcarrier) []subcarrier { return list[:min(len(got), len(list))] }, "the list is cut off after", counted(len(got), "subcarrier"))
		offer(func(list []subcarrier) []subcarrier { return list[1:max(len(list)-1, 1)] }, "the list lacks its first and its last subcarrier")
	}
	for words, relabel := range inOrder(map[string]func(reference.FrequencySegment) reference.FrequencySegment{
		"the segments L and H are exchanged": func(s reference.FrequencySegment) reference.FrequencySegment {
			return reference.Lower + reference.Higher - s
		},
		"every subcarrier is marked L":   func(reference.FrequencySegment) reference.FrequencySegment { return reference.Lower },
		"no subcarrier is marked L or H": func(reference.FrequencySegment) reference.FrequencySegment { return 0 },
	}) {
		if predicted[0].Segment != 0 {
			offer(func(list []subcarrier) []subcarrier {
				return mapped(list, func(s subcarrier) subcarrier { return subcarrier{Index: s.Index, Segment: relabel(s.Segment)} })
			}, words)
		}
	}
	for _, by := range slices.Compact([]int{got[0].Index - predicted[0].Index, got[len(got)-1].Index - predicted[len(predicted)-1].Index}) {
		shift := func(which string, below, above int, words string) {
			offer(func(list []subcarrier) []subcarrier {
				return renumbered(func(k int) int { return k + below*bit(k < 0) + above*bit(k >= 0) })(nil, band{}, list)
			}, which, "is", fmt.Sprint(max(by, -by)), words)
		}
		if off := either(by, "too high", "too low"); by != 0 {
			shift("every subcarrier below DC", by, 0, off)
			shift("every subcarrier above DC", 0, by, off)
			shift("every subcarrier", by, by, off)
			shift("every subcarrier", -by, by, either(by, "too far from DC", "too near to DC"))
			shift("every subcarrier", by, -by, either(by, "too near to DC", "too far from DC"))
		}
	}
}
