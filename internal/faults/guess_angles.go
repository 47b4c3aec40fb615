package faults

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A selection is some of the angles, such as "ψ of column 2".
type selection struct {
	words string
	holds func(site) bool
}

// selections returns the ways to choose angles of the seed, the widest first.
func (g *guesser) selections() []selection {
	order, _ := g.p.AngleOrder(protocol.Or(g.In.Nr), protocol.Or(g.In.Nc)) // none outside a matrix
	parts := []selection{{"", func(site) bool { return true }}}
	if len(order) > 0 {
		columns := order[len(order)-1].Column
		for i := 1; i <= columns; i++ {
			parts = append(parts, selection{fmt.Sprint(" of column ", i), func(s site) bool { return s.Column == i }})
		}
		parts = append(parts,
			selection{" after the first column", func(s site) bool { return s.Column > 1 }},
			selection{" of the last column that has angles", func(s site) bool { return s.Column == s.columns }})
	}
	var list []selection
	for _, part := range parts {
		list = append(list,
			selection{"φ" + part.words, func(s site) bool { return !s.Psi && part.holds(s) }},
			selection{"ψ" + part.words, func(s site) bool { return s.Psi && part.holds(s) }},
			selection{"each angle" + part.words, part.holds})
	}
	for _, a := range order {
		list = append(list, selection{a.String(), func(s site) bool { return s.Angle == a }})
	}
	return list
}

func bookName(feedback reference.Feedback, information int) string {
	return fmt.Sprint(strings.ToUpper(string(feedback)), " codebook ", information)
}

// codebooks looks for other widths of the angles, in the seed's codebook or in all.
func (g *guesser) codebooks() {
	feedback, information := reference.Feedback(g.In.Feedback), protocol.Or(g.In.Codebook)
	right, err := g.p.Codebook(feedback, information)
	if err != nil {
		return
	}
	ops := slices.Concat(reportOps, sendingAngles, receivingAngles)
	for _, other := range []reference.Feedback{reference.SU, reference.MU} {
		for i, book := range g.def.Codebooks[other] {
			if book != right {
				g.offer(ops, func(m *model) { m.def.Codebooks[feedback][information], m.def.Codebooks[other][i] = book, right },
					"%s have changed places", strings.Join(slices.Sorted(slices.Values([]string{bookName(feedback, information), bookName(other, i)})), " and "))
			}
		}
	}
	const reach = 3
	for phi := max(right.PhiBits-reach, 1); phi <= right.PhiBits+reach; phi++ {
		for psi := max(right.PsiBits-reach, 1); psi <= right.PsiBits+reach; psi++ {
			var own, all []string
			for i, bits := range [][2]int{{phi, right.PhiBits}, {psi, right.PsiBits}} {
				if name, more := either(i, "ψ", "φ"), bits[0]-bits[1]; more != 0 {
					own = append(own, fmt.Sprintf("%s has %s, not %d", name, counted(bits[0], "bit"), bits[1]))
					all = append(all, fmt.Sprintf("%s has %s too %s", name, counted(more, "bit"), either(more, "many", "few")))
				}
			}
			if own == nil {
				continue
			}
			g.offer(ops, func(m *model) { m.def.Codebooks[feedback][information] = codebook{PhiBits: phi, PsiBits: psi} },
				"in %s, %s", bookName(feedback, information), strings.Join(own, ", and "))
			g.offer(ops, onCodebooks(func(books map[reference.Feedback][]codebook, f reference.Feedback, i int) codebook {
				return codebook{PhiBits: books[f][i].PhiBits + phi - right.PhiBits, PsiBits: books[f][i].PsiBits + psi - right.PsiBits}
			}), "%s", strings.Join(all, ", and "))
		}
	}
}

// A turn is a change of an angle, with its opposite if it has one.
type turn struct {
	words       string
	apply, undo radianEdit
}

// turns are the offsets, scales and signs that are tried where the angles themselves cannot be seen.
func turns() (list []turn) {
	shift := func(words string, by func(site) float64) {
		for _, sign := range []float64{1, -1} {
			list = append(list, turn{
				fmt.Sprintf("is %s too %s", words, either(sign, "high", "low")),
				func(s site, x float64) float64 { return x + sign*by(s) }, func(s site, x float64) float64 { return x - sign*by(s) },
			})
		}
	}
	scale := func(words string, by func(site) float64) {
		list = append(list, turn{words, func(s site, x float64) float64 { return x * by(s) }, func(s site, x float64) float64 { return x / by(s) }})
	}
	constant := func(x float64) func(site) float64 { return func(site) float64 { return x } }
	scale("has the wrong sign", constant(-1))
	shift("one step", site.step)
	shift("half a step", func(s site) float64 { return s.step() / 2 })
	shift("a quarter step", func(s site) float64 { return s.step() / 4 })
	shift("π", constant(math.Pi))
	shift("π/2", constant(math.Pi/2))
	scale("is doubled", constant(2))
	scale("is halved", constant(0.5))
	scale("is 4 times too large", constant(4))
	scale("is 4 times too small", constant(0.25))
	scale("is multiplied by 180/π", constant(180/math.Pi))
	scale("is multiplied by π/180", constant(math.Pi/180))
	scale("is stretched by 2^b/(2^b − 1)", func(s site) float64 { return s.levels() / (s.levels() - 1) })
	scale("is shrunk by (2^b − 1)/2^b", func(s site) float64 { return (s.levels() - 1) / s.levels() })
	complement := func(_ site, x float64) float64 { return math.Pi/2 - x }
	return append(list,
		turn{"becomes π/2 less itself, as when sine and cosine are exchanged", complement, complement},
		turn{"has its 2^b values spread from one end of its range to the other",
			func(s site, x float64) float64 { return (x/s.step() - 0.5) * s.span() / (s.levels() - 1) },
			func(s site, x float64) float64 { return (x/s.span()*(s.levels()-1) + 0.5) * s.step() }},
		turn{words: "is taken as 0", apply: func(site, float64) float64 { return 0 }})
}

// angleSample gathers φ or ψ from the answers, in radians or in steps. Steps come only from the seed's codebook.
func (g *guesser) angleSample(psi, inSteps bool) *sample {
	own := sitesOf(g.p, g.In)(psi, 0)
	s, tolerance := newSample(" rad", protocol.AngleTolerance), protocol.AngleTolerance
	if inSteps {
		s, tolerance = newSample(" steps", protocol.AngleTolerance/own.step()), protocol.AngleTolerance/own.step()
		s.show = func(x float64) string { return "index " + number(tidy(x-0.5, tolerance)) }
	}
	for _, c := range g.others {
		unit := 1.0
		if inSteps {
			if unit = own.step(); sitesOf(g.p, c.In)(psi, 0) != own {
				continue
			}
		}
		predicted, got := anglesOf(c.Predicted, psi).List, anglesOf(c.Got, psi).List
		for i := range min(len(predicted), len(got)) {
			s.add(predicted[i]/unit, got[i]/unit, math.Abs(got[i]-predicted[i]) > protocol.AngleTolerance)
		}
	}
	return s
}

// dequantizers looks for a map of the angles that indices stand for.
func (g *guesser) dequantizers() {
	selections := g.selections()
	for _, which := range selections {
		for _, t := range turns() {
			wrong := onDequantize(t.apply.where(which.holds))
			g.offer(receivingAngles, wrong, "when dequantised, %s %s", which.words, t.words)
			if undo := t.undo.where(which.holds); t.undo != nil && g.Op == protocol.AngleDequantize {
				g.offer(slices.Concat(receivingAngles, sendingAngles), together(wrong, onQuantize(undo), inCompress(undo)),
					"when dequantised, %s %s, and the reverse when quantised", which.words, t.words)
			}
		}
	}
	at := sitesOf(g.p, g.In)
	for i, which := range selections[:3] {
		for _, m := range bitMaps(max(at(false, 0).bits, at(true, 0).bits)) {
			edit := radianEdit(func(s site, x float64) float64 { return (m.apply(x/s.step(), s.bits) + 0.5) * s.step() })
			g.offer(receivingAngles, onDequantize(edit.where(which.holds)), "when dequantised, the index of %s %s", which.words, m.words)
		}
		if i == 2 || g.Op != protocol.AngleDequantize {
			continue
		}
		own := at(i == 1, 0)
		for _, m := range g.angleSample(own.Psi, true).maps(0) {
			edit := radianEdit(func(s site, x float64) float64 { return m.apply(x/s.step(), s.bits) * s.step() })
			g.offer(receivingAngles, onDequantize(edit.where(func(s site) bool { return s.Psi == own.Psi && s.bits == own.bits })),
				"when dequantised from %d bits, %s %s", own.bits, which.words, m.words)
			g.offer(receivingAngles, onDequantize(edit.where(which.holds)), "when dequantised, %s %s", which.words, m.words)
		}
		for _, m := range g.angleSample(own.Psi, false).maps(0) {
			edit := radianEdit(func(s site, x float64) float64 { return m.apply(x, s.bits) })
			g.offer(receivingAngles, onDequantize(edit.where(which.holds)), "when dequantised, %s %s", which.words, m.words)
		}
	}
}
