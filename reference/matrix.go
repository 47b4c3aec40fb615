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

// Compress returns the angle indices of a matrix with orthonormal columns of any phase.
func (c Codebook) Compress(v Matrix) (phi, psi []int, err error) {
	if err := cmp.Or(v.check(), c.check()); err != nil {
		return nil, nil, err
	}
	nr, nc := len(v), len(v[0])
	var w [maxNr][maxNr]complex128
	for l := range v {
		copy(w[l][:], v[l])
	}
	k := pairs(nr, nc)
	indices := make([]int, 2*k)
	phi, psi = indices[:0:k], indices[k:k]
	// Each step clears one column, after which only the later ones matter.
	for i := range min(nc, nr-1) {
		_, last := polar(w[nr-1][i])
		for l := i; l < nr; l++ {
			w[l][i] *= cmplx.Conj(last)
		}
		var length [maxNr]float64
		length[nr-1] = real(w[nr-1][i])
		for l := i; l < nr-1; l++ {
			var turn complex128
			length[l], turn = polar(w[l][i])
			for j := i + 1; j < nc; j++ {
				w[l][j] *= cmplx.Conj(turn)
			}
			phi = append(phi, c.quantizePhi(cmplx.Phase(turn)))
		}
		for l := i + 1; l < nr; l++ {
			var g complex128 // cos ψ + j sin ψ
			length[i], g = polar(complex(length[i], length[l]))
			for j := i + 1; j < nc; j++ {
				w[i][j], w[l][j] = scale(real(g), w[i][j])+scale(imag(g), w[l][j]), scale(real(g), w[l][j])-scale(imag(g), w[i][j])
			}
			psi = append(psi, quantize(cmplx.Phase(g), psiSpan, c.PsiBits))
		}
	}
	return phi, psi, nil
}

// polar returns the length of z, and the number of length 1 that has its phase.
func polar(z complex128) (length float64, turn complex128) {
	const tiny = 1e-150 // whose square would lose digits
	if length = math.Sqrt(real(z)*real(z) + imag(z)*imag(z)); length < tiny {
		return length, cmplx.Rect(1, cmplx.Phase(z))
	}
	return length, complex(real(z)/length, imag(z)/length)
}

func scale(x float64, z complex128) complex128 { return complex(x*real(z), x*imag(z)) }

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
