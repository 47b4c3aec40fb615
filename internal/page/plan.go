package page

import (
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// A plan is the landmarks of a channel, or of one frequency segment of it.
type plan struct {
	edge      int   // the outermost subcarrier
	dcs       []int // the centre, and that of each part
	pilots    []int
	segmented bool
}

// planOf returns the zero plan for a width that the PHY does not have.
func planOf(channels []reference.Channel, width reference.Width) plan {
	i := slices.IndexFunc(channels, func(c reference.Channel) bool { return c.Width == width })
	if i < 0 {
		return plan{}
	}
	c := channels[i]
	p := plan{dcs: []int{0}}
	if c.Part == "" {
		for _, k := range c.Pilots {
			p.pilots = append(p.pilots, -k, k)
		}
		for _, k := range c.Edges {
			p.edge = max(p.edge, k)
		}
		return p
	}
	part := planOf(slices.Delete(slices.Clone(channels), i, i+1), c.Part)
	if len(c.Centres) == 0 {
		part.segmented = true
		return part
	}
	for _, centre := range c.Centres {
		p.edge, p.dcs = max(p.edge, centre+part.edge), append(p.dcs, centre)
		for _, k := range part.pilots {
			p.pilots = append(p.pilots, centre+k)
		}
	}
	return p
}
