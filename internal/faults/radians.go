package faults

import (
	"math"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A site is where an angle stands. Outside a matrix it has only its kind and its bits.
type site struct {
	reference.Angle
	columns int // of the matrix that have angles
	bits    int
}

func (s site) span() float64 {
	if s.Psi {
		return math.Pi / 2
	}
	return 2 * math.Pi
}

func (s site) levels() float64 { return math.Ldexp(1, s.bits) }
func (s site) step() float64   { return s.span() / s.levels() }

// sitesOf returns where the i-th φ or ψ of a request or of its answer stands.
func sitesOf(p *reference.PHY, in *values) func(psi bool, i int) site {
	c, _ := p.Codebook(reference.Feedback(in.Feedback), protocol.Or(in.Codebook)) // a bad one is refused below
	nr := protocol.Or(in.Nr)
	columns := min(protocol.Or(in.Nc), nr-1)
	return func(psi bool, i int) site {
		s, below := site{Angle: reference.Angle{Psi: psi}, columns: columns, bits: c.PhiBits}, 0
		if psi {
			s.bits, below = c.PsiBits, 1
		}
		for column := 1; column <= columns; column++ {
			if i < nr-column {
				s.Row, s.Column = column+i+below, column
				break
			}
			i -= nr - column
		}
		return s
	}
}

type (
	// A radianEdit changes an angle.
	radianEdit func(s site, radians float64) float64
	// An indexEdit changes the index k that an angle was given.
	indexEdit func(s site, radians float64, k int) int
)

func (edit radianEdit) where(holds func(site) bool) radianEdit {
	return func(s site, radians float64) float64 {
		if holds(s) {
			return edit(s, radians)
		}
		return radians
	}
}

func onPhi(edit radianEdit) radianEdit { return edit.where(func(s site) bool { return !s.Psi }) }
func onPsi(edit radianEdit) radianEdit { return edit.where(func(s site) bool { return s.Psi }) }

// editLists replaces each entry of v's lists of φ and of ψ.
func editLists(p *reference.PHY, in, v *values, edit func(s site, i int, x float64) float64) {
	at := sitesOf(p, in)
	for kind, list := range []*[]float64{&v.Phi.List, &v.Psi.List} {
		i := -1
		*list = mapped(*list, func(x float64) float64 {
			i++
			return edit(at(kind == 1, i), i, x)
		})
	}
}

func editRadians(p *reference.PHY, in, v *values, edits ...radianEdit) {
	for _, edit := range edits {
		editLists(p, in, v, func(s site, _ int, x float64) float64 { return edit(s, x) })
	}
}

func editIndices(p *reference.PHY, radians, indices *values, edits ...indexEdit) {
	for _, edit := range edits {
		editLists(p, radians, indices, func(s site, i int, k float64) float64 {
			return float64(edit(s, anglesOf(radians, s.Psi).List[i], int(k)))
		})
	}
}

func anglesOf(v *values, psi bool) *protocol.Angles {
	if psi {
		return &v.Psi
	}
	return &v.Phi
}

// withinSpan saturates ψ, as a quantiser does.
var withinSpan = onPsi(func(s site, x float64) float64 { return min(max(x, 0), s.span()) })

func onQuantize(edit radianEdit) change {
	return before(func(p *reference.PHY, in *values) { editRadians(p, in, in, edit, withinSpan) }, protocol.AngleQuantize)
}

// onDequantize changes the angles that indices stand for, in V too.
func onDequantize(edit radianEdit) change {
	return together(after(func(p *reference.PHY, in, out *values) { editRadians(p, in, out, edit) }, protocol.AngleDequantize), onV(edit))
}

// onIndices changes the indices that angles are given, in compress too.
func onIndices(edit indexEdit) change {
	return together(
		after(func(p *reference.PHY, in, out *values) { editIndices(p, in, out, edit) }, protocol.AngleQuantize),
		func(m *model) { m.analysis.indices = append(m.analysis.indices, edit) })
}
