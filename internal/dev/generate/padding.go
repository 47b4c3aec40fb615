package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// padding finds, for each kind of feedback, a small report for every length of padding that can occur.
func (g *generator) padding() {
	bands := slices.Clone(g.bands)
	slices.SortStableFunc(bands, byCountOfTones)
	seenBand, seenPadding := map[[3]int]bool{}, map[string]bool{}
	for _, b := range bands {
		// Only these remainders, and the Ng that CQI needs, decide the padding.
		key := [3]int{len(b.tones) % 8, (b.RUEnd - b.RUStart) % 4, b.Ng}
		if seenBand[key] {
			continue
		}
		seenBand[key] = true
		for c := range cases.Configs(g.phy, b.Band) {
			layout, err := g.phy.Layout(c)
			if !g.check(err) {
				return
			}
			if name := paddingName(layout); !seenPadding[name] {
				seenPadding[name] = true
				g.addPadded(g.draw(name, c))
			}
		}
	}
}

func paddingName(l *reference.Layout) string {
	size := l.Size()
	name := fmt.Sprintf("padding-%s-%d", l.Config().Feedback, -size.ReportBits&7)
	if size.MUExclusiveBits%8 != 0 {
		name += fmt.Sprintf("-and-%d", -size.MUExclusiveBits&7)
	}
	return name
}

func (g *generator) addPadded(r report) {
	g.addReport(r, "padding that is missing, too long or not zero", "padding")
	in, padded := g.decodeIn(r), false
	for f := range r.layout.Fields() {
		if f.Kind == reference.PaddingField {
			standard.SetBits(in.Hex, f.Offset, f.Bits, 1<<f.Bits-1)
			padded = true
		}
	}
	if padded {
		g.add(draft{Name: r.name + "-dirty", Op: protocol.Decode, In: in, Topics: []string{"padding-ignored"},
			Catches: "a receiver that refuses padding of ones, or lets it into a value"})
	}
}
