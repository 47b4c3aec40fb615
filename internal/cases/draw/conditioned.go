package draw

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// coarsestEntry is the rounding of entries that must leave the indices of compress unchanged.
const coarsestEntry = 1.0 / (1 << 11)

// A Matrix is V and its angle indices.
type Matrix struct {
	V        reference.Matrix
	Phi, Psi []int
}

// balancedAngle is the ψ that gives the last of n entries its even share.
func balancedAngle(n int) float64 { return math.Asin(1 / math.Sqrt(float64(n))) }

// Pairs is how many φ a matrix has. It also counts for shapes that no PHY has, so that a negative case can be otherwise valid.
func Pairs(nr, nc int) (n int) {
	for i := 1; i <= min(nc, nr-1); i++ {
		n += nr - i
	}
	return n
}

// WellConditioned returns a matrix of quantised angles, with columns of random phase: of those
// drawn that survive coarse arithmetic, the one whose smallest pivot is largest.
func WellConditioned(rng *rand.Rand, c reference.Codebook, nr, nc, draws int) (best Matrix, err error) {
	bestPivot := 0.0
	for range draws {
		phi, psi := Deal(rng, Pairs(nr, nc), 1<<c.PhiBits), balancedPsi(rng, c.PsiBits, nr, nc)
		pivot := smallestPivot(c, nr, nc, psi)
		if pivot <= bestPivot {
			continue
		}
		v, err := c.Decompress(nr, nc, phi, psi)
		if err != nil {
			return best, err
		}
		for i := range nc {
			turn := cmplx.Rect(1, 2*math.Pi*rng.Float64())
			for _, row := range v {
				row[i] *= turn
			}
		}
		if survivesRounding(c, v, phi, psi) {
			best, bestPivot = Matrix{v, phi, psi}, pivot
		}
	}
	if best.V == nil {
		return best, fmt.Errorf("no well conditioned %d×%d matrix for %+v", nr, nc, c)
	}
	return best, nil
}

// balancedPsi draws each ψ near the angle that would give its column entries of one size, and
// avoids an index that has come before where there is a free one nearby.
func balancedPsi(rng *rand.Rand, bits int, nr, nc int) (psi []int) {
	for i := 1; i <= min(nc, nr-1); i++ {
		for l := i + 1; l <= nr; l++ {
			balanced := balancedAngle(l - i + 1)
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
func smallestPivot(c reference.Codebook, nr, nc int, psi []int) float64 {
	smallest, lastRow := 1.0, 1.0
	for i := 1; i <= min(nc, nr-1); i++ {
		column, rest := psi[:nr-i], 1.0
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
	return protocol.Round(smallest, 9)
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
