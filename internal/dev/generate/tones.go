package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/printed"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

func (g *generator) tones() {
	for _, b := range g.bands {
		if !b.whole && !g.single(b) && !b.pair() && !g.straddling(b) {
			continue
		}
		d := draft{
			Name: cases.BandName(g.phy, b.Band), Op: protocol.Tones, In: protocol.FromBand(g.phy, b.Band),
			Catches: "a subcarrier that is missing, extra or misplaced", Topics: g.rangeTopics(b),
		}
		if g.single(b) {
			d.Catches = "a wrong start or end of this part of the channel"
		}
		g.usePrintedTones(&d, b.Band)
		g.add(d)
		if g.def.DeltaTones != nil && (b.whole || g.straddling(b)) {
			d := draft{Name: d.Name, Op: protocol.DeltaTones, In: d.In, Catches: "delta SNRs on the wrong subcarriers"}
			table := printed.DeltaTones(g.def.Name)
			if row, ok := findRow(table, b.Width, 2*b.Ng); ok {
				d.Origin, d.Source, d.Out = vectors.Printed, table.Source, rowOut(row)
			}
			g.add(d)
		}
	}
}

func (g *generator) rangeTopics(b band) []string {
	if !g.phy.Has(reference.RUStart) {
		return nil
	}
	topics := []string{"tones"}
	if g.single(b) || b.pair() {
		topics = []string{"ru-bounds"}
	}
	if !b.whole {
		topics = append(topics, "partial-band")
	}
	// A range crosses the DC of its channel, or of one of its 80 MHz halves.
	for _, centre := range append([]int{0}, g.channel(b.Width).Centres...) {
		for i := range b.tones[1:] {
			if b.tones[i].Index < centre && centre < b.tones[i+1].Index {
				return append(topics, "tones-dc")
			}
		}
	}
	return topics
}

func findRow(table printed.Table[printed.ToneRow], w reference.Width, ng int) (printed.ToneRow, bool) {
	for _, row := range table.Rows {
		if row.Width == w && row.Ng == ng {
			return row, true
		}
	}
	return printed.ToneRow{}, false
}

func rowOut(row printed.ToneRow) *values {
	return &values{Tones: row.Tones, Segments: protocol.Segments{Labels: row.Segments}}
}

// usePrintedTones takes the answer from the document's tables, where it has them.
func (g *generator) usePrintedTones(d *draft, b reference.Band) {
	table := printed.Tones(g.def.Name)
	if row, ok := findRow(table, b.Width, b.Ng); ok {
		d.Origin, d.Source = vectors.Printed, table.Source
		if fix, misprinted := corrections[fmt.Sprintf("%s/%s", g.def.Name, d.Name)]; misprinted {
			row.Tones = fix.apply(row.Tones)
			d.Source += ", corrected: " + fix.what
			d.Catches = "the misprinted list, copied as it stands"
		}
		d.Out = rowOut(row)
	}
	supersets, bounds := printed.Supersets(g.def.Name), printed.RUBounds(g.def.Name)
	row, _ := findRow(supersets, b.Width, b.Ng)
	for _, rus := range bounds.Rows {
		if rus.Width == b.Width && rus.Ng == b.Ng {
			from, to := position(row, rus.Bounds[b.RUStart][0]), position(row, rus.Bounds[b.RUEnd][1])+1
			if row.Tones = row.Tones[from:to]; row.Segments != nil {
				row.Segments = row.Segments[from:to]
			}
			d.Origin, d.Source, d.Out = vectors.Printed, bounds.Source+", and its superset", rowOut(row)
		}
	}
}

func position(row printed.ToneRow, cell printed.Cell) int {
	from := max(slices.Index(row.Segments, string(rune(cell.Segment))), 0)
	return from + slices.Index(row.Tones[from:], cell.Index)
}

func (g *generator) angleOrders() {
	table := printed.AngleOrders()
	for _, row := range table.Rows {
		if row.Nr <= g.def.MaxNr {
			g.add(draft{
				Name: fmt.Sprintf("%dx%d", row.Nr, row.Nc), Op: protocol.AngleOrder, Origin: vectors.Printed, Source: table.Source,
				Catches: "an angle that is missing, extra or out of turn",
				In:      &values{Settings: protocol.Settings{Nr: new(row.Nr), Nc: new(row.Nc)}}, Out: &values{Angles: row.Angles},
			})
		}
	}
}
