package main

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

func (g *generator) dynamicGrouping() {
	if g.def.CheckDynamic == nil {
		return
	}
	for _, channel := range g.def.Channels {
		band := reference.Band{Width: channel.Width}
		for _, book := range g.books {
			name := fmt.Sprint("mixed", channel.Width, bookName(book))
			tones := cases.DynamicTones(g.phy, channel.Width, cases.Pick[int](g.rng(name)))
			g.addReport(g.draw("mixed", book.Config(band, cases.Shape{Nr: 3, Nc: 2}), tones...), "distances in the wrong order, place or width")
		}
		plain := g.books[0].Config(band, g.shapes[0])
		for distance := 2; distance <= 32; distance *= 2 {
			g.addReport(g.draw(fmt.Sprint("distance-", distance), plain, g.stepping(channel.Width, distance)...), "a wrong code for this distance, or for the 1 beside an edge")
		}
		g.dynamicRefusals(plain)
	}
	small, rng := g.smallConfig(g.books[0]), g.rng("dynamic padding")
	for seen := map[string]bool{}; len(seen) < 8 && g.err == nil; {
		tones := cases.DynamicTones(g.phy, small.Width, cases.Pick[int](rng))
		if name := paddingName(g.draw("", small, tones...).layout); !seen[name] {
			seen[name] = true
			g.addPadded(g.draw(name, small, tones...))
		}
	}
}

// stepping walks up the channel in steps of distance, and in shorter ones where it must.
func (g *generator) stepping(w reference.Width, distance int) []int {
	at := cases.Ng2Tones(g.phy, w)[0]
	return cases.DynamicTones(g.phy, w, func(choices []int) int {
		from := at
		at = choices[0]
		for _, k := range choices {
			if k-from <= distance {
				at = k
			}
		}
		return at
	})
}

// dynamicRefusals breaks each rule alone, starting from the whole Ng 2 list.
func (g *generator) dynamicRefusals(c reference.Config) {
	all := cases.Ng2Tones(g.phy, c.Width)
	edge := all[len(all)-1]
	without := func(from, to int) []int {
		return slices.DeleteFunc(slices.Clone(all), func(k int) bool { return from <= k && k <= to })
	}
	with := func(k int) []int { return slices.Sorted(slices.Values(append(slices.Clone(all), k))) }
	for _, broken := range []struct {
		name, why string
		tones     []int
		sendable  bool // as distances from the lower edge
	}{
		{"no-lower-edge", "the lower edge is missing", all[1:], false},
		{"no-upper-edge", "the upper edge is missing", all[:len(all)-1], true},
		{"no-minus-2", "subcarrier −2 is missing", without(-4, -2), true},
		{"no-plus-2", "subcarrier 2 is missing", without(2, 4), true},
		{"off-the-list", "subcarrier 11 is not in the Ng 2 list", with(11), true},
		{"on-dc", "subcarrier 0 is not in the Ng 2 list", with(0), true},
		{"past-the-edge", "the last subcarrier is beyond the edge", with(edge + 1), true},
		{"distance-0", "subcarrier 10 comes twice", with(10), false},
		{"distance-6", "10 and 16 are 6 apart", without(12, 14), false},
		{"distance-64", "10 and 74 are 64 apart, whose code 6 is reserved", without(12, 72), true},
		{"distance-128", "10 and 138 are 128 apart, whose code 7 is reserved", without(12, 136), true},
	} {
		r := g.draw("refuse-"+broken.name, c, broken.tones...)
		d := draft{Name: r.name, Op: protocol.Encode, In: g.encodeIn(r), Refusal: broken.why,
			Catches: "a missing check of dynamic subcarriers", Topics: []string{"dynamic-grouping", "refuse-values"}}
		g.add(d)
		if !broken.sendable {
			continue
		}
		d.Op, d.In = protocol.Decode, protocol.FromConfig(g.phy, r.layout.Config())
		d.In.Hex = make([]byte, r.layout.Size().Octets)
		for f := range r.layout.Fields() {
			if f.Kind == reference.DistanceField {
				standard.SetBits(d.In.Hex, f.Offset, f.Bits, bits.TrailingZeros(uint(broken.tones[f.Index+1]-broken.tones[f.Index])))
			}
		}
		g.add(d)
	}
}
