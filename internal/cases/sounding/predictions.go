package sounding

import (
	"math"
	"math/cmplx"

	"github.com/bfconform/bfconform/reference"
)

// The ways in which a right beamformee may predict the SNR of a stream.
const (
	// direct is ‖H·v‖² of the reported column.
	direct = iota
	// zeroForcing is the SNR behind a zero-forcing receiver. MMSE and successive cancellation lie
	// between this and direct.
	zeroForcing
	// unquantised is direct without what quantisation spilt outside the strongest modes.
	unquantised
	// singular is the stream's singular value where the column is near its vector, and else direct.
	singular
	ways
)

// maxStreams is that of every PHY.
const maxStreams = 8

// A prediction is, in dB, the SNR of each stream in each way.
type prediction [ways][maxStreams]float64

func (r *Request) predict(place int, v reference.Matrix) (p prediction) {
	m, nc := r.modesAt(place), r.config.Nc
	var gram [maxStreams][maxStreams]complex128 // (H·V)ᴴ·H·V
	var kept, keptGain, own [maxStreams]float64
	for j, power := range m.power {
		var c [maxStreams]complex128
		for i := range nc {
			c[i] = m.along(j, v, i)
			for k := range i + 1 {
				gram[i][k] += complex(power, 0) * cmplx.Conj(c[i]) * c[k]
			}
			if j < nc {
				kept[i], keptGain[i] = kept[i]+squared(c[i]), keptGain[i]+power*squared(c[i])
			}
		}
		if j < nc {
			own[j] = squared(c[j])
		}
	}
	inverse, near := inverseDiagonal(&gram, nc), 1-r.allowedLoss(m)
	for i := range nc {
		p[direct][i] = decibels(real(gram[i][i]))
		p[zeroForcing][i] = -decibels(inverse[i])
		p[unquantised][i] = decibels(keptGain[i] / max(kept[i], floor))
		if p[singular][i] = p[direct][i]; own[i] >= near {
			p[singular][i] = decibels(m.power[i])
		}
	}
	return p
}

// inverseDiagonal returns the diagonal of the inverse of a Hermitian matrix, of which the lower half
// is given, through its Cholesky factor.
func inverseDiagonal(a *[maxStreams][maxStreams]complex128, n int) (diagonal [maxStreams]float64) {
	var l [maxStreams][maxStreams]complex128
	for i := range n {
		for j := range i + 1 {
			sum := a[i][j]
			for k := range j {
				sum -= l[i][k] * cmplx.Conj(l[j][k])
			}
			if j < i {
				l[i][j] = sum * complex(1/real(l[j][j]), 0)
			} else {
				l[i][i] = complex(math.Sqrt(max(real(sum), floor)), 0)
			}
		}
	}
	for column := range n {
		var x [maxStreams]complex128 // a column of the inverse of l
		x[column] = 1
		for i := column; i < n; i++ {
			for k := column; k < i; k++ {
				x[i] -= l[i][k] * x[k]
			}
			x[i] *= complex(1/real(l[i][i]), 0)
			diagonal[column] += squared(x[i])
		}
	}
	return diagonal
}

// A span is the values, in dB, that right predictions give.
type span struct{ low, high float64 }

var emptySpan = span{math.Inf(1), math.Inf(-1)}

func (s span) with(db float64) span { return span{min(s.low, db), max(s.high, db)} }

func (s span) plus(db float64) span { return span{s.low + db, s.high + db} }

// saturated is the span as a subfield can carry it.
func (s span) saturated(format reference.SNRFormat) span {
	lowest, highest := format.Range()
	return span{min(max(s.low, lowest), highest), min(max(s.high, lowest), highest)}
}

func (s span) widened(by float64) span { return span{s.low - by, s.high + by} }

func (s span) has(db float64) bool { return s.low <= db && db <= s.high }
