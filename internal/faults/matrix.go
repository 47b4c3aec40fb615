package faults

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A recipe builds V as the standard writes it, from whole factors, with room for mistakes.
type recipe struct {
	angles []radianEdit
	// columns change what column i contributes, left to right: D(i) and then its G(l,i)ᵀ.
	columns   []func(i int, factors []reference.Matrix) []reference.Matrix
	backwards bool // the columns contribute from right to left
}

func onV(edit radianEdit) change {
	return func(m *model) { m.recipe.angles = append(m.recipe.angles, edit) }
}

func onFactors(edit func(i int, factors []reference.Matrix) []reference.Matrix) change {
	return func(m *model) { m.recipe.columns = append(m.recipe.columns, edit) }
}

func (r *recipe) layers() []layer {
	if r.angles == nil && r.columns == nil && !r.backwards {
		return nil
	}
	return layersOf(after(r.rebuild, protocol.Decompress))
}

func (r *recipe) rebuild(p *reference.PHY, in, out *values) {
	angles, err := oracle.Answer(p, protocol.AngleDequantize, in)
	if err != nil {
		return
	}
	editRadians(p, in, angles, r.angles...)
	nr, nc, k := *in.Nr, *in.Nc, 0
	var columns [][]reference.Matrix
	for i := range min(nc, nr-1) {
		factors := []reference.Matrix{identity(nr, nr)}
		for l := i + 1; l < nr; l, k = l+1, k+1 {
			factors[0][l-1][l-1] = cmplx.Rect(1, angles.Phi.List[k])
			factors = append(factors, givens(nr, l, i, -angles.Psi.List[k]))
		}
		for _, edit := range r.columns {
			factors = edit(i, factors)
		}
		columns = append(columns, factors)
	}
	if r.backwards {
		slices.Reverse(columns)
	}
	v := identity(nr, nc)
	for _, factor := range slices.Backward(slices.Concat(columns...)) {
		v = product(factor, v)
	}
	out.V.One = protocol.FromMatrix(v)
}

func zeros(nr, nc int) reference.Matrix {
	return slices.AppendSeq(make(reference.Matrix, 0, nr), slices.Chunk(make([]complex128, nr*nc), nc))
}

func identity(nr, nc int) reference.Matrix {
	m := zeros(nr, nc)
	for i := range nc {
		m[i][i] = 1
	}
	return m
}

func givens(n, l, i int, psi float64) reference.Matrix {
	g := identity(n, n)
	sin, cos := complex(math.Sin(psi), 0), complex(math.Cos(psi), 0)
	g[i][i], g[i][l], g[l][i], g[l][l] = cos, sin, -sin, cos
	return g
}

// product is quick where a is mostly zeros, as every factor of V is.
func product(a, b reference.Matrix) reference.Matrix {
	sums := zeros(len(a), len(b[0]))
	for l, row := range a {
		for k, entry := range row {
			for j := 0; entry != 0 && j < len(b[k]); j++ {
				sums[l][j] += entry * b[k][j]
			}
		}
	}
	return sums
}

func init() {
	const topic = "matrix"
	const mend = "For each column multiply, left to right, D(i) and then G(l,i)ᵀ for l = i+1 to Nr. G has sin ψ at (i,l) and −sin ψ at (l,i)."
	negated := func(_ site, x float64) float64 { return -x }
	type factors = []reference.Matrix
	add(everyPHY, topic, "sine-in-wrong-cell", "a rotation's sine is in the wrong cell", mend, onV(onPsi(negated)))
	add(everyPHY, topic, "rotation-overwritten", "each rotation of a column overwrites the one before it", mend,
		onFactors(func(_ int, f factors) factors { return factors{f[0], f[len(f)-1]} }))
	add(everyPHY, topic, "rotations-reversed", "the rotations of a column are multiplied from the last row up", mend,
		onFactors(func(_ int, f factors) factors { return append(f[:1:1], reversed(f[1:])...) }))
	add(everyPHY, topic, "phases-after-rotations", "the phases of a column are multiplied in after its rotations", mend,
		onFactors(func(_ int, f factors) factors { return append(f[1:], f[0]) }))
	add(everyPHY, topic, "v-conjugated", "V is conjugated", "D(i) holds e^{+jφ}.",
		together(onV(onPhi(negated)), before(func(_ *reference.PHY, in *values) {
			in.V.One = mappedRows(in.V.One, func(entry [2]float64) [2]float64 { return [2]float64{entry[0], -entry[1]} })
		}, protocol.Compress)))
	add(everyPHY, topic, "columns-not-turned", "columns are compressed without being turned first",
		"Multiply each column by the phase that makes its last entry real and not negative.", slipping(unturned), slipping(unturned|realParts))
}
