package faults

import (
	"math"
	"math/cmplx"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A recipe builds V as the standard writes it, from whole factors, with room for mistakes.
type recipe struct {
	phi, psi angleEdit
	// factors returns what a column contributes, left to right, from D(i) and its G(l,i)ᵀ.
	factors func(d reference.Matrix, rotations []reference.Matrix) []reference.Matrix
	used    bool
}

func onV(edit func(*recipe)) change {
	return func(m *model) {
		if r := &m.recipe; !r.used {
			*r = recipe{unchanged, unchanged, func(d reference.Matrix, g []reference.Matrix) []reference.Matrix {
				return append([]reference.Matrix{d}, g...)
			}, true}
			after(r.rebuild, protocol.Decompress)(m)
		}
		edit(&m.recipe)
	}
}

func (r *recipe) rebuild(p *reference.PHY, in, out *values) {
	angles, err := oracle.Answer(p, protocol.AngleDequantize, in)
	if err != nil {
		return
	}
	editRadians(p, in, angles, r.phi, r.psi)
	nr, nc, k := *in.Nr, *in.Nc, 0
	v := identity(nr, nr)
	for i := range min(nc, nr-1) {
		d := identity(nr, nr)
		var rotations []reference.Matrix
		for l := i + 1; l < nr; l, k = l+1, k+1 {
			d[l-1][l-1] = cmplx.Rect(1, angles.Phi.List[k])
			rotations = append(rotations, givens(nr, l, i, -angles.Psi.List[k]))
		}
		for _, factor := range r.factors(d, rotations) {
			v = product(v, factor)
		}
	}
	out.V.One = protocol.FromMatrix(product(v, identity(nr, nc)))
}

func identity(nr, nc int) reference.Matrix {
	m := make(reference.Matrix, nr)
	for l := range m {
		if m[l] = make([]complex128, nc); l < nc {
			m[l][l] = 1
		}
	}
	return m
}

func givens(n, l, i int, psi float64) reference.Matrix {
	g := identity(n, n)
	sin, cos := complex(math.Sin(psi), 0), complex(math.Cos(psi), 0)
	g[i][i], g[i][l], g[l][i], g[l][l] = cos, sin, -sin, cos
	return g
}

func product(a, b reference.Matrix) reference.Matrix {
	return mapped(a, func(row []complex128) []complex128 {
		sums := make([]complex128, len(b[0]))
		for k, entry := range row {
			for j := range sums {
				sums[j] += entry * b[k][j]
			}
		}
		return sums
	})
}

// compressUnturned takes each φ as it stands, although the last row is not real.
func compressUnturned(p *reference.PHY, in, out *values) {
	v, nr := in.Matrix(), *in.Nr
	angles := &values{Settings: in.Settings}
	for i := range min(*in.Nc, nr-1) {
		d := identity(nr, nr)
		for l := i; l < nr-1; l++ {
			angles.Phi.List = append(angles.Phi.List, cmplx.Phase(v[l][i]))
			d[l][l] = cmplx.Rect(1, -cmplx.Phase(v[l][i]))
		}
		v = product(d, v)
		for l := i + 1; l < nr; l++ {
			psi := math.Atan2(cmplx.Abs(v[l][i]), cmplx.Abs(v[i][i]))
			angles.Psi.List, v = append(angles.Psi.List, psi), product(givens(nr, l, i, psi), v)
		}
	}
	if indices, err := oracle.Answer(p, protocol.AngleQuantize, angles); err == nil {
		*out = *indices
	}
}

func init() {
	const topic = "matrix"
	const mend = "For each column multiply, left to right, D(i) and then G(l,i)ᵀ for l = i+1 to Nr. G has sin ψ at (i,l) and −sin ψ at (l,i)."
	negated := func(x, _ float64) float64 { return -x }
	withFactors := func(factors func(d reference.Matrix, g []reference.Matrix) []reference.Matrix) change {
		return onV(func(r *recipe) { r.factors = factors })
	}
	add(everyPHY, topic, "sine-in-wrong-cell", "a rotation's sine is in the wrong cell", mend, onV(func(r *recipe) { r.psi = negated }))
	add(everyPHY, topic, "rotation-overwritten", "each rotation of a column overwrites the one before it", mend,
		withFactors(func(d reference.Matrix, g []reference.Matrix) []reference.Matrix {
			return []reference.Matrix{d, g[len(g)-1]}
		}))
	add(everyPHY, topic, "rotations-reversed", "the rotations of a column are multiplied from the last row up", mend,
		withFactors(func(d reference.Matrix, g []reference.Matrix) []reference.Matrix { return reversed(append(g, d)) }))
	add(everyPHY, topic, "phases-after-rotations", "the phases of a column are multiplied in after its rotations", mend,
		withFactors(func(d reference.Matrix, g []reference.Matrix) []reference.Matrix { return append(g, d) }))
	add(everyPHY, topic, "v-conjugated", "V is conjugated", "D(i) holds e^{+jφ}.",
		together(onV(func(r *recipe) { r.phi = negated }), before(func(_ *reference.PHY, in *values) {
			in.V.One = mappedRows(in.V.One, func(entry [2]float64) [2]float64 { return [2]float64{entry[0], -entry[1]} })
		}, protocol.Compress)))
	add(everyPHY, topic, "columns-not-turned", "columns are compressed without being turned first",
		"Multiply each column by the phase that makes its last entry real and not negative.", after(compressUnturned, protocol.Compress))
}
