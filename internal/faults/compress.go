package faults

import (
	"math"
	"math/cmplx"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// An analysis takes V apart into its angles step by step, with room for mistakes.
type analysis struct {
	slips   slip
	angles  []radianEdit
	indices []indexEdit
}

// A slip is a step of the analysis that is left out or done another way.
type slip uint

const (
	unturned slip = 1 << iota
	onlyFirstTurned
	lastUnturned
	turnedBackwards
	turnedByFirstRow
	phasesKept
	phasesDoubled
	rotationsKept
	rotationsTransposed
	// realParts takes ψ from real parts and not from magnitudes, which differs only after another slip.
	realParts
)

func slipping(s slip) change { return func(m *model) { m.analysis.slips |= s } }

func inCompress(edit radianEdit) change {
	return func(m *model) { m.analysis.angles = append(m.analysis.angles, edit) }
}

func (a *analysis) layers() []layer {
	if a.slips == 0 && a.angles == nil && a.indices == nil {
		return nil
	}
	return layersOf(after(a.compress, protocol.Compress))
}

func (a *analysis) has(s slip) bool { return a.slips&s != 0 }

// sense is 1 for a step that is done right, 0 if it is left out and −1 if it is done backwards.
func (a *analysis) sense(leftOut, backwards slip) float64 {
	switch {
	case a.has(leftOut):
		return 0
	case a.has(backwards):
		return -1
	}
	return 1
}

func (a *analysis) turned(v reference.Matrix) reference.Matrix {
	by := v[len(v)-1]
	if a.has(turnedByFirstRow) {
		by = v[0]
	}
	turns := identity(len(by), len(by))
	for i, entry := range by {
		if spared := a.has(onlyFirstTurned) && i > 0 || a.has(lastUnturned) && i == len(by)-1; !spared {
			turns[i][i] = cmplx.Rect(1, -a.sense(unturned, turnedBackwards)*cmplx.Phase(entry))
		}
	}
	return product(v, turns)
}

func (a *analysis) compress(p *reference.PHY, in, out *values) {
	v, nr, length := a.turned(in.Matrix()), *in.Nr, cmplx.Abs
	if a.has(realParts) {
		length = func(z complex128) float64 { return real(z) }
	}
	angles := &values{Settings: in.Settings}
	for i := range min(*in.Nc, nr-1) {
		d := identity(nr, nr)
		for l := i; l < nr-1; l++ {
			angles.Phi.List = append(angles.Phi.List, cmplx.Phase(v[l][i]))
			d[l][l] = cmplx.Rect(1, -a.sense(phasesKept, phasesDoubled)*cmplx.Phase(v[l][i]))
		}
		v = product(d, v)
		for l := i + 1; l < nr; l++ {
			psi := math.Atan2(length(v[l][i]), length(v[i][i]))
			angles.Psi.List, v = append(angles.Psi.List, psi), product(givens(nr, l, i, a.sense(rotationsKept, rotationsTransposed)*psi), v)
		}
	}
	editRadians(p, in, angles, a.angles...)
	editRadians(p, in, angles, withinSpan)
	if indices, err := oracle.Answer(p, protocol.AngleQuantize, angles); err == nil {
		editIndices(p, angles, indices, a.indices...)
		*out = *indices
	}
}
