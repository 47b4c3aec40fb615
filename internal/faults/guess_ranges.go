package faults

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// ruBounds looks for a wrong start tone or end tone of an RU.
func (g *guesser) ruBounds() {
	if !g.p.Has(reference.RUStart) {
		return
	}
	for _, f := range g.families(g.Op == protocol.DeltaTones) {
		predicted, got, found := g.wrongPair(f)
		if !found || f.widths == nil {
			continue
		}
		start, end := got.list[0], got.list[len(got.list)-1]
		starts := fmt.Sprintf("RU %d starts at subcarrier %v, not %v", predicted.start, start, predicted.list[0])
		ends := fmt.Sprintf("RU %d ends at subcarrier %v, not %v", predicted.end, end, predicted.list[len(predicted.list)-1])
		for i, words := range []string{starts, ends, starts + ", and " + ends} {
			g.offerLists(f, func(b block, superset func() []subcarrier) []subcarrier {
				from, to := b.list[0], b.list[len(b.list)-1]
				if i != 1 && b.start == predicted.start {
					from = start
				}
				if i != 0 && b.end == predicted.end {
					to = end
				}
				if from == b.list[0] && to == b.list[len(b.list)-1] {
					return b.list
				}
				// What another fault has done within the range stays.
				outside := slices.DeleteFunc(superset(), func(s subcarrier) bool {
					return byFrequency(b.list[0], s) <= 0 && byFrequency(s, b.list[len(b.list)-1]) <= 0
				})
				all := slices.Compact(sortTones(slices.Concat(outside, b.list, []subcarrier{from, to})))
				return slices.DeleteFunc(all, func(s subcarrier) bool { return byFrequency(s, from) < 0 || byFrequency(to, s) < 0 })
			}, words)
		}
	}
}
