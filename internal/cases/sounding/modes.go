package sounding

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// modes are the singular value decomposition of one subcarrier's H, strongest first.
type modes struct {
	power []float64        // the squares of the singular values
	rows  reference.Matrix // each is a right singular vector, conjugated
}

const (
	// orthogonal is the squared cosine below which two rows count as orthogonal.
	orthogonal = 1e-20
	maxSweeps  = 30
)

// modesOf is Jacobi's one-sided method: it rotates pairs of rows until all are orthogonal. gonum has
// no complex decomposition.
func modesOf(h protocol.Matrix) *modes {
	rows := protocol.ToMatrix(h)
	for sweep, rotated := 0, true; rotated && sweep < maxSweeps; sweep++ {
		rotated = false
		for i := range rows {
			for j := range i {
				rotated = makeOrthogonal(rows[j], rows[i]) || rotated
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b []complex128) int { return cmp.Compare(norm(b), norm(a)) })
	m := &modes{make([]float64, len(rows)), rows}
	for i, row := range rows {
		m.power[i] = max(norm(row), floor)
		scale := complex(1/math.Sqrt(m.power[i]), 0)
		for l := range row {
			row[l] *= scale
		}
	}
	return m
}

func makeOrthogonal(a, b []complex128) (rotated bool) {
	var product complex128
	for l := range a {
		product += a[l] * cmplx.Conj(b[l])
	}
	normA, normB := norm(a), norm(b)
	if squared(product) <= orthogonal*normA*normB || min(normA, normB) < floor {
		return false
	}
	size := math.Sqrt(squared(product))
	zeta := (normB - normA) / (2 * size)
	tan := math.Copysign(1, zeta) / (math.Abs(zeta) + math.Sqrt(1+zeta*zeta))
	cos := 1 / math.Sqrt(1+tan*tan)
	sin := product * complex(cos*tan/size, 0)
	for l := range a {
		a[l], b[l] = complex(cos, 0)*a[l]-sin*b[l], cmplx.Conj(sin)*a[l]+complex(cos, 0)*b[l]
	}
	return true
}

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func norm(row []complex128) (sum float64) {
	for _, z := range row {
		sum += squared(z)
	}
	return sum
}

// vectors returns the first nc right singular vectors as the columns of a matrix.
func (m *modes) vectors(nc int) reference.Matrix {
	v, entries := make(reference.Matrix, len(m.rows[0])), make([]complex128, len(m.rows[0])*nc)
	for l := range v {
		v[l] = entries[l*nc : (l+1)*nc]
		for i := range nc {
			v[l][i] = cmplx.Conj(m.rows[i][l])
		}
	}
	return v
}

// along returns the component of column i of v along mode j.
func (m *modes) along(j int, v reference.Matrix, i int) (sum complex128) {
	for l, row := range v {
		sum += m.rows[j][l] * row[i]
	}
	return sum
}

// best is the largest ‖H·V‖² that nc streams can have.
func (m *modes) best(nc int) (sum float64) {
	for _, power := range m.power[:nc] {
		sum += power
	}
	return sum
}

// gain is ‖H·V‖².
func (m *modes) gain(v reference.Matrix) (sum float64) {
	for j, power := range m.power {
		for i := range v[0] {
			sum += power * squared(m.along(j, v, i))
		}
	}
	return sum
}
