package standard

import (
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// A Plan is how a channel is laid out: as one part, or as copies of a part.
type Plan struct {
	Part    reference.Channel // the channel itself, if it is not made of parts
	Centres []int             // of the copies
	// Segmented is set where there is one part in each frequency segment.
	Segmented bool
}

// PlanOf returns the plan of one of the channels, or the zero plan and false.
func PlanOf(channels []reference.Channel, width reference.Width) (Plan, bool) {
	i := slices.IndexFunc(channels, func(c reference.Channel) bool { return c.Width == width })
	if i < 0 {
		return Plan{}, false
	}
	c := channels[i]
	if c.Part == "" {
		return Plan{Part: c}, true
	}
	part, ok := PlanOf(slices.Delete(slices.Clone(channels), i, i+1), c.Part)
	return Plan{part.Part, c.Centres, len(c.Centres) == 0}, ok
}

// Landmarks returns, for the channel or for each of its frequency segments, the outermost
// subcarrier, the centres of the whole and of each part, and the pilots.
func (p Plan) Landmarks() (edge int, dcs, pilots []int, segmented bool) {
	centres := p.Centres
	if len(centres) == 0 {
		centres = []int{0}
	}
	for _, centre := range centres {
		for _, k := range p.Part.Edges {
			edge = max(edge, centre+k)
		}
		for _, k := range p.Part.Pilots {
			pilots = append(pilots, centre-k, centre+k)
		}
	}
	return edge, append([]int{0}, p.Centres...), pilots, p.Segmented
}
