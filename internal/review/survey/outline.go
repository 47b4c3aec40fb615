package survey

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// An outline is what a list shows of itself, in spite of a few misprints.
type outline struct {
	tones     []reference.Subcarrier
	step      int
	low, high int // how far it reaches below DC and above it
	segmented bool
}

func outlineOf(tones []reference.Subcarrier) outline {
	n := len(tones)
	o := outline{tones: tones, step: max(pasted.UsualStep(tones), 1)}
	o.low, o.high = -min(tones[0].Index, tones[min(1, n-1)].Index), max(tones[n-1].Index, tones[max(n-2, 0)].Index)
	twice := n > 3 && tones[n/2] == tones[0] && tones[n/2-1] == tones[n-1]
	o.segmented = twice || tones[0].Segment != 0
	return o
}

// gapless reports whether the list skips nothing but DC.
func (o outline) gapless() bool {
	return o.step == 1 && len(o.tones) >= 2*(o.high-o.tones[len(o.tones)/2].Index+1)
}

// mirrored is for a list that has only the half above DC.
func (o outline) mirrored() outline {
	var below []reference.Subcarrier
	for _, t := range slices.Backward(o.tones) {
		below = append(below, reference.Subcarrier{Index: -t.Index, Segment: t.Segment})
	}
	return outlineOf(append(below, o.tones...))
}

// What a list of feedback looks like at the least.
const (
	fewestTones = 6
	widestStep  = 32
)

// regular reports whether most neighbours rise by one step, which a sequence of signs, a filter and
// the pilots of most channels do not.
func (o outline) regular() bool {
	even := 0
	for i := 1; i < len(o.tones); i++ {
		if o.tones[i].Index-o.tones[i-1].Index == o.step {
			even++
		}
	}
	distinct := len(rules.Difference(o.tones, nil))
	return distinct >= fewestTones && o.step <= widestStep && 2*even >= len(o.tones)-1
}

// A channel is one that a list may be for.
type channel struct {
	phy   *reference.PHY
	width reference.Width
}

func (c channel) edge() int {
	plan, _ := standard.PlanOf(c.phy.Definition().Channels, c.width)
	edge, _, _, _ := plan.Landmarks()
	return edge
}

// partialBW returns the Partial BW Info that chooses one RU of some size, counted from 1.
func (c channel) partialBW(tones, index int) (info int, ok bool) {
	whole := standard.WholeBand(c.phy, c.width, 0).PartialBW
	resolution := whole & 1 // set where a bit stands for 484 tones, and not for 242
	parts := tones / 242 >> resolution
	if parts == 0 || index < 1 || index > 8 {
		return 0, false
	}
	info = (1<<parts-1)<<(parts*(index-1)+1) | resolution
	return info, info&whole == info
}

// slack lets a list lose a number at an end.
func (o outline) slack() int { return 2 * o.step }

// fits reports whether the list ends where the channel does, on either side.
func (o outline) fits(c channel) bool {
	edge := c.edge()
	near := func(reach int) bool { return max(reach-edge, edge-reach) <= o.slack() }
	return (near(o.low) || near(o.high)) && o.segmented == strings.Contains(string(c.width), "+")
}

// spans reports whether the list is for the whole channel, and not an excerpt.
func (o outline) spans(c channel) bool {
	edge := c.edge()
	return min(o.low, o.high) >= edge-o.slack() && 2*len(o.tones)*o.step >= 3*edge
}

// likeness is the share that the list has in common with the nearest adopted one, from 0 to 1.
func (o outline) likeness(c channel) (best float64) {
	for _, ng := range standard.Groupings(c.phy) {
		band := standard.WholeBand(c.phy, c.width, ng)
		for _, list := range []func(reference.Band) ([]reference.Subcarrier, error){c.phy.Tones, c.phy.DeltaTones} {
			adopted, _ := list(band)
			if !isAbout(len(adopted), len(o.tones)) {
				continue
			}
			own := o.tones
			if own[0].Segment == 0 {
				adopted = unlabelled(adopted)
			}
			odd := len(rules.Difference(own, adopted)) + len(rules.Difference(adopted, own))
			best = max(best, 1-float64(odd)/float64(len(adopted)))
		}
	}
	return best
}

func unlabelled(tones []reference.Subcarrier) []reference.Subcarrier {
	for i := range tones {
		tones[i].Segment = 0
	}
	return tones
}

func channelsWhere(holds func(channel) bool) (list []channel) {
	for _, p := range standard.PHYs() {
		for _, width := range standard.Widths(p) {
			if c := (channel{p, width}); holds(c) {
				list = append(list, c)
			}
		}
	}
	return list
}

// channels returns those that the list fits, the likeliest first. Some end alike, as VHT's 80 MHz and
// HE's 20 MHz do, so likely leaves out those that are far less like the list than the first.
func (o outline) channels() (all, likely []channel) {
	all, likeness := channelsWhere(o.fits), map[channel]float64{}
	for _, c := range all {
		likeness[c] = o.likeness(c)
	}
	slices.SortStableFunc(all, func(a, b channel) int { return cmp.Compare(likeness[b], likeness[a]) })
	return all, slices.DeleteFunc(slices.Clone(all), func(c channel) bool { return likeness[all[0]] >= leastLikeness && likeness[c] < leastLikeness })
}

func physOf(channels []channel) (phys []*reference.PHY) {
	for _, c := range channels {
		phys = append(phys, c.phy)
	}
	return phys
}
