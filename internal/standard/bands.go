package standard

import (
	"slices"
	"sync"

	"github.com/bfconform/bfconform/reference"
)

// Channel returns the plan of one width.
func Channel(p *reference.PHY, w reference.Width) (reference.Channel, bool) {
	for _, c := range p.Definition().Channels {
		if c.Width == w {
			return c, true
		}
	}
	return reference.Channel{}, false
}

// Widths lists the channel widths, the narrowest first.
func Widths(p *reference.PHY) (list []reference.Width) {
	for _, c := range p.Definition().Channels {
		list = append(list, c.Width)
	}
	return list
}

// Groupings lists the fixed values of Ng, the finest first.
func Groupings(p *reference.PHY) []int {
	return slices.DeleteFunc(slices.Sorted(slices.Values(p.Definition().Groupings)), func(ng int) bool { return ng == reference.Dynamic })
}

// WholeBand returns the band that spans a whole channel. It need not be valid: w and ng are not checked.
func WholeBand(p *reference.PHY, w reference.Width, ng int) reference.Band {
	c, _ := Channel(p, w)
	b := reference.Band{Width: w, Ng: ng, RUEnd: max(c.RUs-1, 0)}
	if partial := PartialBands(p, w); len(partial) > 0 {
		b.PartialBW = partial[len(partial)-1].PartialBW
	}
	return b
}

// PartialBands lists, at the finest Ng, the bands that Partial BW Info can choose. The last is the whole.
// Callers must not change the list.
func PartialBands(p *reference.PHY, w reference.Width) []reference.Band {
	key := channelKey{p, w}
	list, known := partials.Load(key)
	if !known {
		list = tryEveryPartialBW(p, w)
		partials.Store(key, list)
	}
	return list.([]reference.Band)
}

type channelKey struct {
	phy   *reference.PHY
	width reference.Width
}

var partials sync.Map

func tryEveryPartialBW(p *reference.PHY, w reference.Width) (list []reference.Band) {
	for _, subfield := range p.Definition().Control {
		if subfield.Member != reference.PartialBW {
			continue
		}
		for b := (reference.Band{Width: w, Ng: Groupings(p)[0]}); b.PartialBW < 1<<subfield.Bits; b.PartialBW++ {
			if _, err := p.Tones(b); err == nil {
				list = append(list, b)
			}
		}
	}
	return list
}

// RUBounds returns the start tone and the end tone of each RU, or nil where bands are not RUs.
func RUBounds(p *reference.PHY, w reference.Width, ng int) (rows [][2]reference.Subcarrier) {
	c, _ := Channel(p, w)
	for ru := range c.RUs {
		tones, err := p.Tones(reference.Band{Width: w, Ng: ng, RUStart: ru, RUEnd: ru})
		if err != nil {
			return nil
		}
		rows = append(rows, [2]reference.Subcarrier{tones[0], tones[len(tones)-1]})
	}
	return rows
}

// DeltaFactor returns Ng′/Ng, or 0 without an MU Exclusive report.
func DeltaFactor(p *reference.PHY) int {
	ng := Groupings(p)[0]
	tones, err := p.DeltaTones(WholeBand(p, Widths(p)[0], ng))
	if err != nil {
		return 0
	}
	quarter := len(tones) / 4 // away from the edge and from DC, where steps may be short
	return (tones[quarter+1].Index - tones[quarter].Index) / ng
}
