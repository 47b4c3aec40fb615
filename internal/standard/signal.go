package standard

import (
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// widestNull is the last of the nulls about DC in any PHY. HE and EHT above 20 MHz carry signal
// from ±3, although their reports start at ±4.
const widestNull = 2

// SignalSubcarriers lists every index of a channel that carries signal, pilots too, ascending. It is
// nil for a channel of two frequency segments, where an index does not name a subcarrier.
func SignalSubcarriers(p *reference.PHY, w reference.Width) (list []int) {
	plan, ok := PlanOf(p.Definition().Channels, w)
	if !ok || plan.Segmented {
		return nil
	}
	centres := plan.Centres
	if len(centres) == 0 {
		centres = []int{0}
	}
	edge, inner := slices.Max(plan.Part.Edges), min(plan.Part.Inner, widestNull+1)
	for _, centre := range centres {
		for k := -edge; k <= edge; k++ {
			if max(k, -k) >= inner {
				list = append(list, centre+k)
			}
		}
	}
	return list
}
