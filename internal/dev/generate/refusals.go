package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// refuse adds a negative case. It must break one rule and be otherwise valid, or else an
// implementation could pass it for the wrong reason.
func (g *generator) refuse(op, name string, in *values, why string, topics ...string) {
	g.add(draft{Name: "refuse/" + name, Op: op, In: in, Refusal: why, Catches: "a missing check", Topics: topics})
}

func signedName(n int) string {
	if n < 0 {
		return fmt.Sprint("minus-", -n)
	}
	return fmt.Sprint(n)
}

func (g *generator) refusals() {
	g.configRefusals()
	g.valueRefusals()
	g.lengthRefusals()
	g.controlRefusals()
}

// A flaw makes a configuration invalid.
type flaw struct {
	name, why string
	ops       []string
	config    reference.Config
	topics    []string
}

var (
	configOps = []string{protocol.Size, protocol.Encode, protocol.Decode, protocol.ControlEncode}
	bandOps   = append([]string{protocol.Tones, protocol.DeltaTones}, configOps...)
	shapeOps  = append([]string{protocol.AngleOrder, protocol.Compress, protocol.Decompress}, configOps...)
	bookOps   = append([]string{protocol.AngleQuantize, protocol.AngleDequantize, protocol.Compress, protocol.Decompress}, configOps...)
)

func (g *generator) configRefusals() {
	for _, f := range slices.Concat(g.bandFlaws(), g.shapeAndBookFlaws()) {
		for _, op := range f.ops {
			// More columns than rows cannot be orthonormal, which would be a second flaw.
			if slices.Contains(protocol.OpsOf(g.phy), op) && (op != protocol.Compress || f.config.Nc <= f.config.Nr) {
				g.refuse(op, f.name, g.flawedIn(op, f.config), f.why, append(f.topics, "refuse-config")...)
			}
		}
	}
}

func (g *generator) bandFlaws() (flaws []flaw) {
	add := func(name, why string, band reference.Band, topics ...string) {
		flaws = append(flaws, flaw{name, why, bandOps, g.books[0].Config(band, g.shapes[0]), topics})
	}
	small := g.smallBand(g.books[0])
	for _, w := range []reference.Width{"20", "60", "80+80", "320", "540", "2160"} {
		if b := small; !slices.ContainsFunc(g.def.Channels, func(c reference.Channel) bool { return c.Width == w }) {
			b.Width = w
			add("width-"+string(w), fmt.Sprintf("the PHY has no width %s", w), b)
		}
	}
	for _, ng := range []int{0, 1, 2, 3, 6, 8, 16, 32} {
		if b := small; !slices.Contains(g.def.Groupings, ng) {
			b.Ng = ng
			add(fmt.Sprint("ng-", ng), fmt.Sprintf("the PHY has no Ng %d", ng), b, fmt.Sprint("no-ng", ng))
		}
	}
	for _, whole := range g.wholeBands() {
		b := whole.Band
		if g.phy.Has(reference.RUStart) {
			b.RUStart, b.RUEnd = whole.RUEnd, whole.RUEnd+1
			add(fmt.Sprintf("%s-ng%d-past-last-ru", b.Width, b.Ng), fmt.Sprintf("the last RU is %d", whole.RUEnd), b)
			b.RUStart, b.RUEnd = 4, 3
			add(fmt.Sprintf("%s-ng%d-reversed-rus", b.Width, b.Ng), "the range of RUs is reversed", b)
		}
		if g.phy.Has(reference.PartialBW) {
			b.PartialBW &= 1
			add(fmt.Sprintf("%s-ng%d-no-part", b.Width, b.Ng), "Partial BW Info chooses nothing", b)
		}
	}
	return flaws
}

func (g *generator) shapeAndBookFlaws() (flaws []flaw) {
	largest := g.def.MaxNr
	for _, s := range []struct {
		cases.Shape
		why string
	}{
		{cases.Shape{Nr: largest + 1, Nc: 1}, fmt.Sprintf("Nr is at most %d", largest)},
		{cases.Shape{Nr: 2, Nc: 0}, "Nc is at least 1"},
		{cases.Shape{Nr: 2, Nc: 3}, "Nc is at most Nr"},
		{cases.Shape{Nr: largest, Nc: largest + 1}, "Nc is at most Nr"},
	} {
		flaws = append(flaws, flaw{name: shapeName(s.Shape), why: s.why, ops: shapeOps, config: g.books[0].Config(g.smallBand(g.books[0]), s.Shape)})
	}
	for _, feedback := range []reference.Feedback{reference.SU, reference.MU, reference.CQI} {
		c := g.smallConfig(g.books[0])
		c.Feedback = feedback
		if !slices.Contains(g.def.Feedbacks, feedback) {
			flaws = append(flaws, flaw{name: string(feedback), why: fmt.Sprintf("the PHY has no %s feedback", feedback), ops: bookOps, config: c})
		}
		for count := len(g.def.Codebooks[feedback]); count > 0 && c.Codebook < 3; {
			c.Codebook = max(count, c.Codebook+1)
			flaws = append(flaws, flaw{name: fmt.Sprintf("%s%d", feedback, c.Codebook), why: fmt.Sprintf("the PHY has no codebook %d", c.Codebook), ops: bookOps, config: c})
		}
	}
	return flaws
}

// flawedIn returns a request for an invalid configuration, with values that an implementation
// without the check would take: zeros, in lists as long as the configuration suggests.
func (g *generator) flawedIn(op string, c reference.Config) *values {
	shape, n := cases.Shape{Nr: c.Nr, Nc: c.Nc}, draw.Pairs(c.Nr, c.Nc)
	in := bookIn(cases.Book{Feedback: c.Feedback, Information: c.Codebook})
	switch op {
	case protocol.Tones, protocol.DeltaTones:
		return protocol.FromBand(g.phy, c.Band)
	case protocol.AngleOrder:
		return withShape(new(values), shape)
	case protocol.AngleQuantize, protocol.AngleDequantize:
		in.Phi.List, in.Psi.List = []float64{1}, []float64{1}
		return in
	case protocol.Decompress:
		in.Phi.List, in.Psi.List = make([]float64, n), make([]float64, n)
		return withShape(in, shape)
	case protocol.Compress:
		in.V.One = orthonormal(c.Nr, c.Nc)
		return withShape(in, shape)
	case protocol.ControlEncode:
		return protocol.FromControl(g.phy, plainControl(c))
	}
	return g.flawedReportIn(op, c)
}

func (g *generator) flawedReportIn(op string, c reference.Config) *values {
	in, band := protocol.FromConfig(g.phy, c), c.Band
	if _, err := g.phy.Tones(band); err != nil {
		band = g.smallBand(g.books[0])
	}
	tones, _ := g.phy.Tones(band)
	n := draw.Pairs(c.Nr, c.Nc)
	switch op {
	case protocol.Encode:
		in.Phi.Rows, in.Psi.Rows = zeros[int](len(tones), n), zeros[int](len(tones), n)
		if !g.def.MatricesOnly {
			in.SNR = make([]float64, c.Nc)
		}
		if deltaTones, err := g.phy.DeltaTones(band); err == nil && c.Feedback == reference.MU {
			in.DeltaSNR = zeros[float64](len(deltaTones), c.Nc)
		}
	case protocol.Decode:
		// Long enough for whatever the implementation makes of the configuration.
		in.Hex = make([]byte, c.Nc+max(2*n*len(tones), 192))
	}
	return in
}

func zeros[T any](rows, length int) [][]T {
	list := make([][]T, rows)
	for i := range list {
		list[i] = make([]T, length)
	}
	return list
}
