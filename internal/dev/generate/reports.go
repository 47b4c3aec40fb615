package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A report is a configuration with values.
type report struct {
	name   string
	layout *reference.Layout
	values *reference.Report
}

// draw returns a report named for its group of cases and its configuration.
func (g *generator) draw(group string, c reference.Config, dynamicTones ...int) report {
	if dynamicTones != nil {
		c.Ng, c.Matrices = reference.Dynamic, len(dynamicTones)-1
	}
	name := group + "/" + cases.ConfigName(g.phy, c)
	layout, err := g.phy.Layout(c)
	if !g.check(err) {
		return report{name, new(reference.Layout), new(reference.Report)}
	}
	return report{name, layout, draw.Report(g.rng(name), g.phy, layout, dynamicTones)}
}

func (g *generator) encodeIn(r report) *values { return cases.EncodeIn(g.phy, r.layout, r.values) }

func (g *generator) decodeIn(r report) *values {
	octets, err := r.layout.Encode(r.values)
	g.check(err)
	return cases.DecodeIn(g.phy, r.layout.Config(), octets)
}

func (g *generator) addCodec(r report, catches string, topics ...string) {
	g.add(draft{Name: r.name, Op: protocol.Encode, In: g.encodeIn(r), Catches: catches, Topics: topics})
	g.add(draft{Name: r.name, Op: protocol.Decode, In: g.decodeIn(r), Catches: catches, Topics: topics})
}

// addReport asks for a report's size, encoding and decoding.
func (g *generator) addReport(r report, catches string, topics ...string) {
	g.add(draft{Name: r.name, Op: protocol.Size, In: protocol.FromConfig(g.phy, r.layout.Config()), Catches: catches, Topics: topics})
	g.addCodec(r, catches, topics...)
}

func (g *generator) reportShapes() {
	for _, book := range g.books {
		band := g.smallBand(book)
		for _, shape := range g.shapes {
			g.addReport(g.draw("shape", book.Config(band, shape)), "angles in the wrong order, width or bit order for this shape and codebook")
		}
	}
}

// reportBands takes the shapes that devices really have in turn, so that one that claims a single
// width and Ng still meets several.
func (g *generator) reportBands() {
	shapes := []cases.Shape{{Nr: 2, Nc: 1}, {Nr: 3, Nc: 2}, {Nr: 2, Nc: 2}, {Nr: 4, Nc: 1}}
	for i, b := range g.wholeBands() {
		for j, book := range g.books {
			if c := book.Config(b.Band, shapes[(i+j)%len(shapes)]); cases.Settled(g.phy, c) {
				g.addReport(g.draw("band", c), "a wrong count of subcarriers at this width and Ng")
			}
		}
	}
	finest := g.books[len(g.def.Codebooks[reference.SU])-1]
	for _, b := range g.coarsestBands() {
		for _, shape := range g.shapes {
			if shape.Nr <= 4 {
				g.addReport(g.draw("common", finest.Config(b, shape)), "a fault in a path of its own for a common width and shape")
			}
		}
	}
	for _, b := range g.bands {
		const catches = "a wrong count of subcarriers in this part of the channel"
		if g.single(b) || g.straddling(b) && len(b.tones) < 128 {
			g.addReport(g.draw("part", g.books[0].Config(b.Band, shapes[0])), catches, "report-layout", "partial-band")
		}
	}
}

// reportSNRs puts every code, and both saturations, through the codec: an implementation may code
// the SNRs of a report apart from those of snr_encode.
func (g *generator) reportSNRs() {
	if g.def.MatricesOnly {
		return
	}
	format, c := g.def.SNRs[reference.AverageSNR], g.smallConfig(g.books[0])
	c.Nr, c.Nc = g.def.MaxNr, g.def.MaxNr
	c.Band = slices.MinFunc(g.bandsWhere(func(b band) bool { return b.Width == c.Width }), byCountOfTones).Band
	for codes := range slices.Chunk(upTo(1<<format.Bits), c.Nc) {
		r := g.draw(fmt.Sprintf("snr-codes-%d-%d", codes[0], codes[len(codes)-1]), c)
		for i, code := range codes {
			r.values.SNR[i], _ = format.Decode(code)
		}
		g.addCodec(r, "a single wrong SNR code in a report")
	}
	for _, book := range g.books {
		c := g.smallConfig(book)
		c.Nc = 2
		r := g.draw("saturation", c)
		r.values.SNR = []float64{-10.25, 54}
		copy(r.values.DeltaSNR, []float64{-9, 8, -30, 30})
		g.add(draft{Name: r.name, Op: protocol.Encode, In: g.encodeIn(r), Topics: []string{"snr-saturation"},
			Catches: "an SNR beyond its range that wraps around or is refused"})

		r = g.draw("between-codes", g.smallConfig(book))
		r.values.SNR[0] = 6.6
		copy(r.values.DeltaSNR, []float64{-2.4})
		g.add(draft{Name: r.name, Op: protocol.Encode, In: g.encodeIn(r), Catches: "a measured SNR that is refused, or takes neither neighbour"})
	}
}

func (g *generator) largestConfig(book cases.Book) reference.Config {
	return book.Config(slices.MaxFunc(g.bands, byCountOfTones).Band, g.shapes[len(g.shapes)-1])
}

func (g *generator) largestReport() {
	const catches = "a buffer or a counter too small for the largest report"
	// The finest SU codebook too: MU may be unclaimed, or provisional.
	for i, book := range g.books {
		if i+1 == len(g.books) || g.books[i+1].Feedback != book.Feedback {
			g.addReport(g.draw("largest", g.largestConfig(book)), catches)
		}
	}
	if g.def.CheckDynamic != nil {
		c := g.largestConfig(g.books[len(g.books)-1])
		g.addReport(g.draw("largest", c, cases.Ng2Tones(g.phy, c.Width)...), catches)
	}
}

func (g *generator) cqi() {
	if _, has := g.def.SNRs[reference.CQISNR]; !has {
		return
	}
	const catches = "CQIs read as angles, or in the wrong order, width or offset"
	for _, b := range g.bandsWhere(func(b band) bool { return cases.CQIConfig(b.Band, 1).Band == b.Band }) {
		if g.straddling(b) {
			g.addReport(g.draw("cqi", cases.CQIConfig(b.Band, 3)), catches)
		}
		for streams := 1; b.whole && streams <= g.def.MaxNr; streams++ {
			g.addReport(g.draw("cqi", cases.CQIConfig(b.Band, streams)), catches)
		}
	}
}
