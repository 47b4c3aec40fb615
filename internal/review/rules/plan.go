package rules

import (
	"cmp"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// Facts are all that the rules know about a list of subcarriers. Those of a channel that is made
// of parts describe one part, and are mirrored about its DC.
type Facts struct {
	Ng        int      // the spacing of the list: Ng′ for delta SNRs
	Inner     int      // the subcarrier in use that is nearest to DC
	Edges     []int    // the outermost subcarrier, and any other beside which a step may be short
	Pilots    []int    // those that this list must skip
	AllPilots []int    // whether they are skipped or not
	Nulls     []int    // unused subcarriers between Inner and the edge
	Centres   []int    // of the parts
	RUs       [][2]int // the edges of the 26-tone RUs, where they are known
	// Segmented is set where there is one part in each frequency segment.
	Segmented bool

	// Part, if set, is the list of one part, whose width is PartWidth.
	Part      []reference.Subcarrier
	PartWidth reference.Width
	// Covers, if set, is the first and last subcarrier of each range of partial feedback.
	Covers [][2]reference.Subcarrier
}

// FactsOf returns the facts of one of the channels, for a list that is spaced by ng.
func FactsOf(channels []reference.Channel, width reference.Width, ng int) (Facts, bool) {
	p, ok := standard.PlanOf(channels, width)
	f := Facts{Ng: ng, Inner: p.Part.Inner, Edges: slices.Clone(p.Part.Edges), AllPilots: p.Part.Pilots, Centres: p.Centres, Segmented: p.Segmented}
	if p.Part.Width != width {
		f.PartWidth = p.Part.Width
	}
	if ng == 1 {
		f.Pilots = p.Part.Pilots
	}
	return f, ok
}

// A stretch is a run of subcarriers in use, both ends included.
type stretch struct{ from, to position }

// A plan is Facts laid out over the whole channel.
type plan struct {
	Facts
	step      position
	reach     position // from a centre to its edge
	centres   []position
	stretches []stretch // ascending
	anchors   set       // beside these a step may be short
	pilots    set
	nulls     set
}

func newPlan(f Facts) *plan {
	p := &plan{Facts: f, step: position(f.Ng), reach: position(slices.Max(f.Edges)), centres: []position{0}}
	if f.Segmented {
		p.centres = []position{-segmentCentre, segmentCentre}
	} else if len(f.Centres) > 0 {
		p.centres = newSet(convert(f.Centres, func(c int) position { return position(c) }))
	}
	p.pilots, p.nulls = p.aroundCentres(f.Pilots), p.aroundCentres(f.Nulls)
	for _, centre := range p.centres {
		for k := centre - p.reach; k <= centre+p.reach; k++ {
			if !p.inUse(k) || !p.covers(k) {
				continue
			}
			if last := len(p.stretches) - 1; last >= 0 && p.stretches[last].to == k-1 {
				p.stretches[last].to = k
			} else {
				p.stretches = append(p.stretches, stretch{k, k})
			}
		}
	}
	anchors := p.aroundCentres(f.Edges)
	for _, s := range p.stretches {
		anchors = append(anchors, s.from, s.to)
	}
	p.anchors = newSet(anchors)
	return p
}

func (p *plan) aroundCentres(offsets []int) set {
	var list []position
	for _, centre := range p.centres {
		for _, k := range offsets {
			list = append(list, centre-position(k), centre+position(k))
		}
	}
	return newSet(list)
}

func abs[T ~int](k T) T { return max(k, -k) }

// centreOf returns the nearest centre.
func (p *plan) centreOf(k position) position {
	return slices.MinFunc(p.centres, func(a, b position) int { return cmp.Compare(abs(k-a), abs(k-b)) })
}

// edge is the channel's outermost index, in its own frequency segment.
func (p *plan) edge() int { return (slices.Max(p.centres) + p.reach).subcarrier().Index }

func (p *plan) inUse(k position) bool {
	offset := abs(k - p.centreOf(k))
	return offset >= position(p.Inner) && offset <= p.reach && !p.nulls.has(k)
}

func (p *plan) covers(k position) bool {
	return len(p.Covers) == 0 || slices.ContainsFunc(p.Covers, func(c [2]reference.Subcarrier) bool {
		return positionOf(c[0]) <= k && k <= positionOf(c[1])
	})
}

// forbids returns the rule that keeps a subcarrier out of the list, or "".
func (p *plan) forbids(k position) Rule {
	switch {
	case abs(k.subcarrier().Index) > p.edge(), p.inUse(k) && !p.covers(k):
		return Band
	case !p.inUse(k):
		return Nulls
	case p.pilots.has(k):
		return Pilots
	}
	return ""
}

func (p *plan) allows(k position) bool { return p.forbids(k) == "" }

// stretchAt returns the index of the first stretch that does not end before k.
func (p *plan) stretchAt(k position) int {
	i, _ := slices.BinarySearchFunc(p.stretches, k, func(s stretch, k position) int { return cmp.Compare(s.to, k) })
	return i
}

// onward returns the subcarrier one step from k, past any pilots.
func (p *plan) onward(k, step position) position {
	for k += step; p.pilots.has(k); {
		k += step
	}
	return k
}

// follows reports whether b may come right after a.
func (p *plan) follows(a, b position) bool {
	if a >= b || !p.allows(a) || !p.allows(b) {
		return false
	}
	i, j := p.stretchAt(a), p.stretchAt(b)
	next := p.onward(a, p.step)
	if i != j {
		return j == i+1 && next > p.stretches[i].to && p.onward(b, -p.step) < p.stretches[j].from
	}
	return b == next || b < next && (p.anchors.has(a) || p.anchors.has(b))
}

// symmetric reports whether the list must mirror itself, which partial feedback need not.
func (p *plan) symmetric() bool {
	for i, s := range p.stretches {
		if s.from != -p.stretches[len(p.stretches)-1-i].to {
			return false
		}
	}
	return true
}
