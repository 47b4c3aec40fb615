package main

import (
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type band struct {
	reference.Band
	tones []reference.Subcarrier
	whole bool // the widest of its width and Ng
}

func allBands(p *reference.PHY) (bands []band) {
	widest := map[reference.Band]int{}
	for b := range p.Bands() {
		tones, _ := p.Tones(b)
		key := reference.Band{Width: b.Width, Ng: b.Ng}
		if i, ok := widest[key]; !ok || len(tones) > len(bands[i].tones) {
			widest[key] = len(bands)
		}
		bands = append(bands, band{Band: b, tones: tones})
	}
	for _, i := range widest {
		bands[i].whole = true
	}
	return bands
}

func byCountOfTones(a, b band) int { return len(a.tones) - len(b.tones) }

func (g *generator) bandsWhere(keep func(band) bool) []band {
	return slices.DeleteFunc(slices.Clone(g.bands), func(b band) bool { return !keep(b) })
}

func (g *generator) wholeBands() []band { return g.bandsWhere(func(b band) bool { return b.whole }) }

// coarsestBands has, for each width, the whole band with the fewest subcarriers that are not in doubt.
func (g *generator) coarsestBands() (bands []reference.Band) {
	for _, channel := range g.def.Channels {
		candidates := slices.DeleteFunc(g.wholeBands(), func(b band) bool {
			ids := cases.Requirements(g.def.Name, protocol.Tones, &protocol.FromBand(g.phy, b.Band).Settings)
			return b.Width != channel.Width || slices.Contains(ids, g.def.Name+"-tones-misprinted")
		})
		bands = append(bands, slices.MinFunc(candidates, byCountOfTones).Band)
	}
	return bands
}

// single reports whether a band is one RU or one part of a channel.
func (g *generator) single(b band) bool {
	return !b.whole && b.RUStart == b.RUEnd && bits.OnesCount(uint(b.PartialBW>>1)) <= 1
}

// pair reports whether a band is two RUs side by side, which tell a wrong start from a wrong end.
func (b band) pair() bool { return b.RUEnd == b.RUStart+1 }

// straddling reports whether a band is one of a few that join parts of a channel: two RUs or more
// around each centre of a channel or of its halves, all but an end, or a pattern of parts.
func (g *generator) straddling(b band) bool {
	if b.whole || g.single(b) {
		return false
	}
	if g.phy.Has(reference.PartialBW) {
		bitmap := b.PartialBW >> 1
		return bitmap < 0x10 || slices.Contains([]int{0xf0, 0x18, 0x3c, 0xa5, 0xc3, 0x7f, 0xfe}, bitmap)
	}
	last := g.channel(b.Width).RUs - 1
	centred := func(from, to int) bool { return b.RUStart+b.RUEnd == from+to && b.RUEnd-b.RUStart <= 2 }
	halves := g.channel(b.Width).Part != "" && (centred(0, last/2) || centred(last/2+1, last) ||
		b.RUStart == 0 && b.RUEnd == last/2 || b.RUStart == last/2+1 && b.RUEnd == last)
	return halves || centred(0, last) || b.RUEnd-b.RUStart == last-1
}

func (g *generator) channel(w reference.Width) reference.Channel {
	return g.def.Channels[slices.IndexFunc(g.def.Channels, func(c reference.Channel) bool { return c.Width == w })]
}

// fewestTones is enough for all the angles of a matrix to differ, even at 2 bits each.
const fewestTones = 8

// smallBand keeps the files small. It is in the narrowest channel, which most devices claim.
func (g *generator) smallBand(book cases.Book) reference.Band {
	candidates := g.bandsWhere(func(b band) bool {
		return b.Width == g.def.Channels[0].Width && len(b.tones) >= fewestTones && cases.Settled(g.phy, book.Config(b.Band, g.shapes[0]))
	})
	return slices.MinFunc(candidates, byCountOfTones).Band
}

// smallConfig is the plainest configuration with a book.
func (g *generator) smallConfig(book cases.Book) reference.Config {
	return book.Config(g.smallBand(book), g.shapes[0])
}
