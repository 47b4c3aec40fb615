package reference

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
)

// A Matrix is a beamforming feedback matrix V: Nr rows of Nc entries.
type Matrix [][]complex128

// orthonormalSlack admits a matrix that was computed in fixed point.
const orthonormalSlack = 1e-2

// Decompress returns the nr×nc matrix that angle indices stand for: the product over the columns i
// of D(i) and then G(l,i)ᵀ for l = i+1 … Nr. phi and psi are ordered by column and then by row.
func (c Codebook) Decompress(nr, nc int, phi, psi []int) (Matrix, error) {
	if err := checkShape(nr, nc, maxNr); err != nil {
		return nil, err
	}
	k := pairs(nr, nc)
	if err := cmp.Or(checkLength("phi", len(phi), k), checkLength("psi", len(psi), k)); err != nil {
		return nil, err
	}
	v := newMatrix(nr, nc)
	for i := range nc {
		v[i][i] = 1
	}
	// The factors are applied to the first Nc columns of the identity, rightmost first.
	for i := min(nc, nr-1) - 1; i >= 0; i-- {
		k -= nr - 1 - i
		for l := nr - 1; l > i; l-- {
			angle, err := c.Psi(psi[k+l-i-1])
			if err != nil {
				return nil, at("psi", k+l-i-1, err)
			}
			v.rotate(l, i, -angle)
		}
		for l := i; l < nr-1; l++ {
			angle, err := c.Phi(phi[k+l-i])
			if err != nil {
				return nil, at("phi", k+l-i, err)
			}
			v.turnRow(l, angle)
		}
	}
	return v, nil
}

// Compress returns the angle indices of a matrix with orthonormal columns of any phase.
func (c Codebook) Compress(v Matrix) (phi, psi []int, err error) {
	if err := v.check(); err != nil {
		return nil, nil, err
	}
	nr, nc := len(v), len(v[0])
	w := newMatrix(nr, nc)
	for l := range v {
		copy(w[l], v[l])
	}
	for i := range min(nc, nr-1) {
		w.turnColumn(i, -cmplx.Phase(w[nr-1][i]))
		for l := i; l < nr-1; l++ {
			angle := cmplx.Phase(w[l][i])
			w.turnRow(l, -angle)
			k, err := c.QuantizePhi(angle)
			if err != nil {
				return nil, nil, err
			}
			phi = append(phi, k)
		}
		for l := i + 1; l < nr; l++ {
			angle := math.Atan2(cmplx.Abs(w[l][i]), cmplx.Abs(w[i][i]))
			w.rotate(l, i, angle)
			k, err := c.QuantizePsi(angle)
			if err != nil {
				return nil, nil, err
			}
			psi = append(psi, k)
		}
	}
	return phi, psi, nil
}

func newMatrix(nr, nc int) Matrix {
	entries := make([]complex128, nr*nc)
	v := make(Matrix, nr)
	for l := range v {
		v[l] = entries[l*nc : (l+1)*nc : (l+1)*nc]
	}
	return v
}

// rotate multiplies from the left by the Givens rotation G(l,i).
func (v Matrix) rotate(l, i int, psi float64) {
	s, c := math.Sincos(psi)
	sin, cos := complex(s, 0), complex(c, 0)
	for j := range v[i] {
		v[i][j], v[l][j] = cos*v[i][j]+sin*v[l][j], cos*v[l][j]-sin*v[i][j]
	}
}

func (v Matrix) turnRow(l int, phi float64) {
	turn := cmplx.Rect(1, phi)
	for j := range v[l] {
		v[l][j] *= turn
	}
}

func (v Matrix) turnColumn(i int, phase float64) {
	turn := cmplx.Rect(1, phase)
	for l := range v {
		v[l][i] *= turn
	}
}

func (v Matrix) check() error {
	if len(v) == 0 {
		return checkShape(0, 0, maxNr)
	}
	nc := len(v[0])
	if err := checkShape(len(v), nc, maxNr); err != nil {
		return err
	}
	for l, row := range v {
		if len(row) != nc {
			return checkLength(fmt.Sprintf("v[%d]", l), len(row), nc)
		}
	}
	for i := range nc {
		for j := i; j < nc; j++ {
			var product, want complex128
			for _, row := range v {
				product += cmplx.Conj(row[i]) * row[j]
			}
			if i == j {
				want = 1
			}
			if off := cmplx.Abs(product - want); math.IsNaN(off) || off > orthonormalSlack {
				return invalid(fmt.Sprintf("the product of columns %d and %d of v", i+1, j+1),
					fmt.Sprintf("%.3g", product), "that of orthonormal columns")
			}
		}
	}
	return nil
}
