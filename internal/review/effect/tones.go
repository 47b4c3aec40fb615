package effect

import (
	"cmp"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// Lists holds proposed lists of subcarriers by their band.
type Lists map[reference.Band][]reference.Subcarrier

type lister = func(reference.Band) ([]reference.Subcarrier, error)

// OfLists is the effect of new lists for the matrices and for the delta SNRs. Feedback for a part
// of the channel follows the list of the whole, and delta SNRs that share the matrices' list follow it.
func OfLists(p *reference.PHY, tones, deltaTones Lists) *Effect {
	d := p.Definition()
	d.Tones = replacing(p, d.Tones, tones)
	if standard.DeltaFactor(p) == 1 && len(deltaTones) == 0 {
		deltaTones = tones
	}
	if d.DeltaTones != nil {
		d.DeltaTones = replacing(p, d.DeltaTones, deltaTones)
	}
	return compareLists(p, reference.New(d))
}

// OfBounds is the effect of new start and end tones. One that is not in the superset chooses the
// subcarriers that lie within it.
func OfBounds(p *reference.PHY, whole reference.Band, superset []reference.Subcarrier, rows [][2]reference.Subcarrier) *Effect {
	lists := Lists{}
	for b := range p.Bands() {
		if b.Width == whole.Width && b.Ng == whole.Ng && b.RUEnd < len(rows) {
			lists[b] = between(superset, rows[b.RUStart][0], rows[b.RUEnd][1])
		}
	}
	return OfLists(p, lists, nil)
}

func replacing(p *reference.PHY, adopted lister, proposed Lists) lister {
	wholes := wholeBands(p)
	return func(b reference.Band) ([]reference.Subcarrier, error) {
		old, err := adopted(b)
		if list, ok := proposed[b]; ok && err == nil {
			return list, nil
		}
		for _, whole := range wholes {
			if list, ok := proposed[whole]; ok && err == nil && whole.Width == b.Width && whole.Ng == b.Ng {
				oldWhole, _ := adopted(whole)
				return follow(old, oldWhole, list), nil
			}
		}
		return old, err
	}
}

// follow carries a change of the whole list over to a part of it: place by place where the whole
// keeps its length, and otherwise by what falls between the part's subcarriers, which may have gaps.
func follow(part, oldWhole, newWhole []reference.Subcarrier) (list []reference.Subcarrier) {
	if len(oldWhole) != len(newWhole) {
		inPart := func(i int) bool {
			if i < 0 || i == len(oldWhole) {
				return false
			}
			_, found := slices.BinarySearchFunc(part, oldWhole[i], byFrequency)
			return found
		}
		return slices.DeleteFunc(slices.Clone(newWhole), func(s reference.Subcarrier) bool {
			i, found := slices.BinarySearchFunc(oldWhole, s, byFrequency)
			return !inPart(i) || !found && !inPart(i-1)
		})
	}
	for _, s := range part {
		if i, found := slices.BinarySearchFunc(oldWhole, s, byFrequency); found {
			s = newWhole[i]
		}
		list = append(list, s)
	}
	return list
}

func byFrequency(a, b reference.Subcarrier) int {
	return cmp.Or(cmp.Compare(b.Segment, a.Segment), cmp.Compare(a.Index, b.Index)) // 'L' sorts after 'H'
}

func between(list []reference.Subcarrier, first, last reference.Subcarrier) []reference.Subcarrier {
	return slices.DeleteFunc(slices.Clone(list), func(s reference.Subcarrier) bool {
		return byFrequency(s, first) < 0 || byFrequency(s, last) > 0
	})
}

// A listChange is one band's list before and after.
type listChange struct {
	band     reference.Band
	what     string
	old, new []reference.Subcarrier
}

func compareLists(before, after *reference.PHY) *Effect {
	var changed []reference.Band
	var worst listChange
	seen, matrices := map[[3]int]bool{}, false
	for b := range before.Bands() {
		c := listChange{band: b, what: "matrices"}
		c.old, _ = before.Tones(b)
		if c.new, _ = after.Tones(b); slices.Equal(c.old, c.new) {
			c.what = "delta SNRs of each stream"
			c.old, _ = before.DeltaTones(b)
			if c.new, _ = after.DeltaTones(b); slices.Equal(c.old, c.new) {
				continue
			}
		} else {
			matrices = true
		}
		// Bands with equally long lists have equally long reports.
		if key := [3]int{b.Ng, len(c.old), len(c.new)}; !seen[key] {
			seen[key], changed = true, append(changed, b)
		}
		if worst.old == nil || cmp.Or(cmp.Compare(c.resized(), worst.resized()), cmp.Compare(len(c.old), len(worst.old))) > 0 {
			worst = c
		}
	}
	if len(changed) == 0 {
		return None()
	}
	e := compare(before, after, changed, func(c reference.Config) bool {
		return c.Feedback == reference.MU || matrices && c.Feedback == reference.SU
	})
	where := standard.DescribeBand(before, worst.band)
	if worst.resized() > 0 {
		e.Interop = Unreadable
		return e.because("at %s, one side sends %d %s where the other expects %d", where, len(worst.new), worst.what, len(worst.old))
	}
	moved := 0
	for i := range worst.old {
		if worst.old[i] != worst.new[i] {
			moved++
		}
	}
	return e.because("at %s, they put %d of the %d %s on different subcarriers", where, moved, len(worst.old), worst.what)
}

func (c listChange) resized() int { return max(len(c.new)-len(c.old), len(c.old)-len(c.new)) }
