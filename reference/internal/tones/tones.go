// Package tones holds the steps from which the PHYs build their lists of subcarriers.
package tones

import (
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// Steps returns from, from+step, … as far as to.
func Steps(from, to, step int) []int {
	var list []int
	for k := from; k <= to; k += step {
		list = append(list, k)
	}
	return list
}

// Outward returns the upper half of a channel: from its innermost subcarrier in steps of ng and
// then the edge, and on from each edge to the next. Ng 1 skips the pilots.
func Outward(c reference.Channel, ng int) []int {
	var upper []int
	from := c.Inner
	for _, edge := range c.Edges {
		upper = append(append(upper, Steps(from, edge-1, ng)...), edge)
		from = edge + ng
	}
	return SkipPilots(c, ng, upper)
}

// SkipPilots removes the channel's pilots at Ng 1. Grouped lists keep them.
func SkipPilots(c reference.Channel, ng int, upper []int) []int {
	return slices.DeleteFunc(upper, func(k int) bool { return ng == 1 && slices.Contains(c.Pilots, k) })
}

// Mirror returns a whole ascending list from its upper half.
func Mirror(upper []int) []int {
	list := make([]int, 0, 2*len(upper))
	for _, k := range slices.Backward(upper) {
		list = append(list, -k)
	}
	return append(list, upper...)
}

// Place moves a list to a centre, in a frequency segment or, with zero, in none.
func Place(list []int, centre int, segment reference.FrequencySegment) []reference.Subcarrier {
	placed := make([]reference.Subcarrier, len(list))
	for i, k := range list {
		placed[i] = reference.Subcarrier{Index: centre + k, Segment: segment}
	}
	return placed
}

// Find returns the channel of a width.
func Find(channels []reference.Channel, w reference.Width) reference.Channel {
	for _, c := range channels {
		if c.Width == w {
			return c
		}
	}
	return reference.Channel{}
}

// A Table holds a list for each width and Ng.
type Table map[key][]reference.Subcarrier

type key struct {
	width reference.Width
	ng    int
}

// NewTable builds every list from a rule for the upper half of a channel. A channel that is made
// of parts gets a copy of its part's list for each, lowest first.
func NewTable(channels []reference.Channel, groupings []int, upper func(c reference.Channel, ng int) []int) Table {
	t := Table{}
	for _, c := range channels {
		for _, ng := range groupings {
			if c.Part == "" {
				t[key{c.Width, ng}] = Place(Mirror(upper(c, ng)), 0, 0)
			} else {
				t[key{c.Width, ng}] = Copies(c, Mirror(upper(Find(channels, c.Part), ng)))
			}
		}
	}
	return t
}

// Copies repeats the list of a channel's part across the channel.
func Copies(c reference.Channel, part []int) []reference.Subcarrier {
	if len(c.Centres) == 0 {
		return append(Place(part, 0, reference.Lower), Place(part, 0, reference.Higher)...)
	}
	var list []reference.Subcarrier
	for _, centre := range c.Centres {
		list = append(list, Place(part, centre, 0)...)
	}
	return list
}

// List returns the list of a band's width and Ng, in the form that a Definition asks for.
func (t Table) List(b reference.Band) ([]reference.Subcarrier, error) {
	return t[key{b.Width, b.Ng}], nil
}
