package faults

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A matrixEdit changes a whole V.
type matrixEdit struct {
	words string
	apply func(v reference.Matrix) reference.Matrix
}

func transposed(v reference.Matrix) reference.Matrix {
	t := zeros(len(v[0]), len(v))
	for l, row := range v {
		for i, entry := range row {
			t[i][l] = entry
		}
	}
	return t
}

func eachEntry(edit func(v reference.Matrix, l, i int) complex128) func(reference.Matrix) reference.Matrix {
	return func(v reference.Matrix) reference.Matrix {
		w := zeros(len(v), len(v[0]))
		for l, row := range w {
			for i := range row {
				row[i] = edit(v, l, i)
			}
		}
		return w
	}
}

// A region is some entries of V. l and i count from 0.
type region struct {
	words string
	holds func(v reference.Matrix, l, i int) bool
}

func regions(nr, nc int) []region {
	list := []region{{"V", func(reference.Matrix, int, int) bool { return true }}}
	for column := range nc {
		list = append(list, region{fmt.Sprintf("column %d of V", column+1), func(_ reference.Matrix, _, i int) bool { return i == column }})
	}
	for row := range nr {
		list = append(list, region{fmt.Sprintf("row %d of V", row+1), func(_ reference.Matrix, l, _ int) bool { return l == row }})
	}
	list = append(list,
		region{"the last column of V", func(v reference.Matrix, _, i int) bool { return i == len(v[0])-1 }},
		region{"the last row of V", func(v reference.Matrix, l, _ int) bool { return l == len(v)-1 }},
		region{"each column of V after the first", func(_ reference.Matrix, _, i int) bool { return i > 0 }},
		region{"every second column of V", func(_ reference.Matrix, _, i int) bool { return i%2 == 1 }})
	for at := range nr * nc {
		list = append(list, region{fmt.Sprintf("row %d, column %d of V", at/nc+1, at%nc+1), func(_ reference.Matrix, l, i int) bool { return l == at/nc && i == at%nc }})
	}
	return list
}

// matrixEdits returns the signs, scales and exchanges of entries that are tried on the seed's shape.
func (g *guesser) matrixEdits() (list []matrixEdit) {
	nr, nc := *g.In.Nr, *g.In.Nc
	type slip struct {
		words string
		apply func(z complex128) complex128
	}
	times := func(by complex128) func(complex128) complex128 {
		return func(z complex128) complex128 { return z * by }
	}
	slips := []slip{
		{"is conjugated", cmplx.Conj}, {"has the wrong sign", times(-1)}, {"is 0", times(0)},
		{"is multiplied by j", times(1i)}, {"is multiplied by −j", times(-1i)},
		{"has its real and imaginary parts exchanged", func(z complex128) complex128 { return complex(imag(z), real(z)) }},
		{"has real parts of the wrong sign", func(z complex128) complex128 { return -cmplx.Conj(z) }},
		{"loses its imaginary parts", func(z complex128) complex128 { return complex(real(z), 0) }},
	}
	for bits := 5; bits <= 10; bits++ {
		for words, round := range inOrder(map[string]func(float64) float64{"rounded": math.Round, "rounded down": math.Floor, "rounded towards 0": math.Trunc}) {
			cut := func(x float64) float64 { return math.Ldexp(round(math.Ldexp(x, bits)), -bits) }
			list = append(list, matrixEdit{fmt.Sprintf("V is %s to %d bits after the point, which is too coarse", words, bits), eachEntry(func(v reference.Matrix, l, i int) complex128 {
				return complex(cut(real(v[l][i])), cut(imag(v[l][i])))
			})})
		}
	}
	if gain := g.gain(); gain > 0 {
		slips = append(slips, slip{"is multiplied by " + number(gain), times(complex(gain, 0))})
	}
	for _, r := range regions(nr, nc) {
		for _, s := range slips {
			list = append(list, matrixEdit{r.words + " " + s.words, eachEntry(func(v reference.Matrix, l, i int) complex128 {
				if r.holds(v, l, i) {
					return s.apply(v[l][i])
				}
				return v[l][i]
			})})
		}
	}
	add := func(words string, entry func(v reference.Matrix, l, i int) complex128) {
		list = append(list, matrixEdit{words, eachEntry(entry)})
	}
	root := func(n int) complex128 { return complex(math.Sqrt(float64(n)), 0) }
	list = append(list, matrixEdit{"V is transposed", transposed}, matrixEdit{"V is transposed and conjugated", func(v reference.Matrix) reference.Matrix {
		return mappedRows(transposed(v), cmplx.Conj)
	}})
	add("the entries of V are stored by column and taken by row", func(v reference.Matrix, l, i int) complex128 {
		at := l*len(v[0]) + i
		return v[at%len(v)][at/len(v)]
	})
	add("V is divided by √Nc", func(v reference.Matrix, l, i int) complex128 { return v[l][i] / root(len(v[0])) })
	add("V is divided by √Nr", func(v reference.Matrix, l, i int) complex128 { return v[l][i] / root(len(v)) })
	add("each column of V is turned so that its first entry is real, not its last", func(v reference.Matrix, l, i int) complex128 {
		return v[l][i] * cmplx.Rect(1, -cmplx.Phase(v[0][i]))
	})
	add("the columns of V are in reverse order", func(v reference.Matrix, l, i int) complex128 { return v[l][len(v[0])-1-i] })
	add("the rows of V are in reverse order", func(v reference.Matrix, l, i int) complex128 { return v[len(v)-1-l][i] })
	for b := range nr {
		for a := range b {
			other := func(i, count int) int {
				if b < count && (i == a || i == b) {
					return a + b - i
				}
				return i
			}
			add(fmt.Sprintf("rows %d and %d of V are exchanged", a+1, b+1), func(v reference.Matrix, l, i int) complex128 { return v[other(l, len(v))][i] })
			if b < nc {
				add(fmt.Sprintf("columns %d and %d of V are exchanged", a+1, b+1), func(v reference.Matrix, l, i int) complex128 { return v[l][other(i, len(v[0]))] })
			}
		}
	}
	return list
}

// gain returns by how much the largest wrong entry of the seed's V is scaled, or 0.
func (g *guesser) gain() (gain float64) {
	entries := func(v *values) []complex128 {
		return slices.Concat(protocol.ToMatrix(slices.Concat(append(v.V.Each, v.V.One)...))...)
	}
	predicted, got, largest := entries(g.Predicted), entries(g.Got), 0.0
	for i := range min(len(predicted), len(got)) {
		if size := cmplx.Abs(predicted[i]); size > largest && math.Abs(cmplx.Abs(got[i])-size) > protocol.AngleTolerance {
			largest, gain = size, tidy(cmplx.Abs(got[i])/size, protocol.AngleTolerance)
		}
	}
	return gain
}

// matrices looks for a slip in the building of V, or in V once it is built.
func (g *guesser) matrices() {
	for _, e := range g.matrixEdits() {
		g.offer(receivingAngles, after(func(_ *reference.PHY, _, out *values) {
			out.V.One = protocol.FromMatrix(e.apply(out.Matrix()))
		}, protocol.Decompress), "%s", e.words)
	}
	g.offer(receivingAngles, func(m *model) { m.recipe.backwards = true }, "the factors of V are multiplied from the last column to the first")
	type factors = []reference.Matrix
	for words, edit := range inOrder(map[string]func(f factors) factors{
		"the factors of %s are multiplied in reverse order": reversed[reference.Matrix],
		"the last rotation of %s is left out":               func(f factors) factors { return f[:len(f)-1] },
		"the first rotation of %s is left out":              func(f factors) factors { return slices.Delete(f, 1, 2) },
		"only the first rotation of %s is applied":          func(f factors) factors { return f[:2] },
		"the rotations and phases of %s are left out":       func(factors) factors { return nil },
		"the phases of %s are applied one row too low": func(f factors) factors {
			d := identity(len(f[0]), len(f[0]))
			for l := range d[1:] {
				d[l+1][l+1] = f[0][l][l]
			}
			return append(factors{d}, f[1:]...)
		},
		"the last phase of %s is left out": func(f factors) factors {
			f[0][len(f[0])-2][len(f[0])-2] = 1
			return f
		},
	}) {
		for which, holds := range inOrder(map[string]func(int) bool{
			"each column": func(int) bool { return true }, "each column after the first": func(i int) bool { return i > 0 },
			"the first column": func(i int) bool { return i == 0 }, fmt.Sprint("the column numbered ", *g.In.Nc): func(i int) bool { return i == *g.In.Nc-1 },
		}) {
			g.offer(receivingAngles, onFactors(func(i int, f factors) factors {
				if holds(i) {
					return edit(f)
				}
				return f
			}), "in building V, "+words, which)
		}
	}
	g.listOrders()
}

// analyses looks for a slip in taking V apart, or in V before that.
func (g *guesser) analyses() {
	for _, e := range g.matrixEdits() {
		g.offer(sendingAngles, before(func(_ *reference.PHY, in *values) {
			in.V.One = protocol.FromMatrix(e.apply(in.Matrix()))
		}, protocol.Compress), "before compression, %s", e.words)
	}
	for words, s := range inOrder(map[string]slip{
		"only the first column is turned to make its last entry real":        onlyFirstTurned,
		"the last column is not turned to make its last entry real":          lastUnturned,
		"each column is turned by the phase of its last entry, not against":  turnedBackwards,
		"each column is turned to make its first entry real, not its last":   turnedByFirstRow,
		"the phases φ are not taken out of V before it is rotated":           phasesKept,
		"the phases φ are multiplied into V, where they should be taken out": phasesDoubled,
		"V is not rotated by each ψ before the next angle is taken":          rotationsKept,
		"V is rotated the wrong way by each ψ":                               rotationsTransposed,
	}) {
		g.offer(sendingAngles, slipping(s), "in compression, %s", words)
		g.offer(sendingAngles, slipping(s|realParts), "in compression, %s", words)
	}
	g.listOrders()
}
