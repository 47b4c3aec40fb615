package main

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

const (
	// matrixDecimals keeps the columns orthonormal to any tolerance that an implementation would use.
	matrixDecimals = 9
	// coarsestEntry is the rounding of entries that must leave the indices of compress unchanged.
	coarsestEntry = 1.0 / (1 << 11)
	matrixDraws   = 300
)

func (g *generator) matrices() {
	for _, book := range g.books {
		for _, shape := range g.shapes {
			name := shapeName(shape) + "-" + bookName(book)
			rng := g.rng("matrix/" + name)
			in := withShape(bookIn(book), shape)
			n := pairs(shape.Nr, shape.Nc)
			in.Phi, in.Psi = protocol.FromIndices(cases.Deal(rng, n, 1<<book.PhiBits)), protocol.FromIndices(cases.Deal(rng, n, 1<<book.PsiBits))
			g.add(draft{Name: name, Op: protocol.Decompress, In: in, Catches: "a rotation or a phase that is misplaced, reversed or lost"})

			in = withShape(bookIn(book), shape)
			v, err := wellConditioned(rng, book.Codebook, shape)
			if g.check(err) {
				in.V.One = protocol.FromMatrix(v)
				cases.RoundMatrix(in.V.One, matrixDecimals)
				g.add(draft{Name: name, Op: protocol.Compress, In: in, Catches: "columns that are not turned first, or angles taken in the wrong order"})
			}
		}
	}
}

// pairs also counts for shapes that no PHY has, so that a negative case can be otherwise valid.
func pairs(nr, nc int) (n int) {
	for i := 1; i <= min(nc, nr-1); i++ {
		n += nr - i
	}
	return n
}

// wellConditioned returns a matrix of quantised angles, with columns of random phase: of those
// drawn that survive coarse arithmetic, the one whose smallest pivot is largest.
func wellConditioned(rng *rand.Rand, c reference.Codebook, s cases.Shape) (best reference.Matrix, err error) {
	bestPivot := 0.0
	for range matrixDraws {
		phi, psi := cases.Deal(rng, pairs(s.Nr, s.Nc), 1<<c.PhiBits), balancedPsi(rng, c.PsiBits, s)
		pivot := smallestPivot(c, s, psi)
		if pivot <= bestPivot {
			continue
		}
		v, err := c.Decompress(s.Nr, s.Nc, phi, psi)
		if err != nil {
			return nil, err
		}
		for i := range s.Nc {
			turn := cmplx.Rect(1, 2*math.Pi*rng.Float64())
			for _, row := range v {
				row[i] *= turn
			}
		}
		if survivesRounding(c, v, phi, psi) {
			best, bestPivot = v, pivot
		}
	}
	if best == nil {
		return nil, fmt.Errorf("no well conditioned %s matrix for %+v", shapeName(s), c)
	}
	return best, nil
}

// balancedPsi draws each ψ near the angle that would give its column entries of one size, and
// avoids an index that has come before where there is a free one nearby.
func balancedPsi(rng *rand.Rand, bits int, s cases.Shape) (psi []int) {
	for i := 1; i <= min(s.Nc, s.Nr-1); i++ {
		for l := i + 1; l <= s.Nr; l++ {
			balanced := math.Asin(1 / math.Sqrt(float64(l-i+1)))
			draw := func() int { return int(math.Ldexp(balanced*(0.6+0.8*rng.Float64())/(math.Pi/2), bits)) }
			k := draw()
			for try := 0; try < 20 && slices.Contains(psi, k); try++ {
				k = draw()
			}
			psi = append(psi, k)
		}
	}
	return psi
}

// smallestPivot is the size of the smallest entry from which compression takes a phase.
func smallestPivot(c reference.Codebook, s cases.Shape, psi []int) float64 {
	smallest, lastRow := 1.0, 1.0
	for i := 1; i <= min(s.Nc, s.Nr-1); i++ {
		column, rest := psi[:s.Nr-i], 1.0
		for j, k := range slices.Backward(column) {
			angle, _ := c.Psi(k)
			sin, cos := math.Sincos(angle)
			if j == len(column)-1 {
				smallest, lastRow = min(smallest, lastRow*sin), lastRow*cos
			}
			smallest, rest = min(smallest, rest*sin, rest*cos), rest*cos
		}
		psi = psi[len(column):]
	}
	return cases.Round(smallest, 9)
}

func survivesRounding(c reference.Codebook, v reference.Matrix, phi, psi []int) bool {
	for _, round := range []func(float64) float64{math.Round, math.Floor, math.Trunc} {
		coarse := func(x float64) float64 { return round(x/coarsestEntry) * coarsestEntry }
		w := make(reference.Matrix, len(v))
		for l, row := range v {
			for _, entry := range row {
				w[l] = append(w[l], complex(coarse(real(entry)), coarse(imag(entry))))
			}
		}
		gotPhi, gotPsi, err := c.Compress(w)
		if err != nil || !slices.Equal(gotPhi, phi) || !slices.Equal(gotPsi, psi) {
			return false
		}
	}
	return true
}
