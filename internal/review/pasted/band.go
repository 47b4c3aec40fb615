package pasted

import (
	"github.com/bfconform/bfconform/reference"
)

// UsualStep returns the commonest distance between the neighbours of a list, or 0 if it has none.
func UsualStep(tones []reference.Subcarrier) (step int) {
	seen := map[int]int{}
	for i := 1; i < len(tones); i++ {
		gap := tones[i].Index - tones[i-1].Index
		gap = max(gap, -gap)
		if seen[gap]++; seen[gap] > seen[step] {
			step = gap
		}
	}
	return step
}

// BondedWidth reads NCB: it returns the width of so many bonded channels, in a PHY that bonds them.
func BondedWidth(p *reference.PHY, ncb int) (reference.Width, bool) {
	channels := p.Definition().Channels
	for _, c := range channels {
		if len(c.Edges) == ncb && len(channels[len(channels)-1].Edges) > 1 {
			return c.Width, true
		}
	}
	return "", false
}
