package draw

import (
	"math"
	"math/cmplx"
	"math/rand/v2"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Kind is a family of channels.
type Kind string

// The kinds of channel.
const (
	// Fading is the usual one. V turns slowly, the gain swings 6 dB each way, and the streams lie apart.
	Fading Kind = "fading"
	// Sweep is Fading, under the name that the cases of a sweep have.
	Sweep Kind = "sweep"
	// Weak has an SNR whose code is negative.
	Weak Kind = "weak"
	// Deep swings so far that the delta SNRs saturate.
	Deep Kind = "deep"
	// Fast turns V so fast that, without grouping, a slip by the count of the pilots shows.
	Fast Kind = "fast"
)

// How fast V turns: the phase between two antennas, in radians.
const (
	// turnInGroup lets any subcarrier of a group, or a mean over several groups, stand for it.
	turnInGroup = 0.3
	// turnInStep, from one subcarrier to the next, leaves room for smoothing.
	turnInStep, fastTurnInStep = 0.075, 0.12
	// turnInBand is enough to take φ through its wrap.
	turnInBand = 3 * math.Pi
	// calmEdge is the subcarriers over which a fast channel comes to rest, since smoothing is one-sided there.
	calmEdge = 12
)

// Levels, in dB.
const (
	// fadingSwing puts the mean of the powers 1.9 dB above the mean of the dB values, which is beyond the
	// tolerance and not yet a split of the power. deepSwing puts it 4.5 dB above.
	fadingSwing, deepSwing, weakSwing = 6, 10, 2
	weakLevel                         = 18
	// streamGap is between neighbouring streams; the first is ripple further above the second on average.
	streamGap, ripple = 4.5, 2.5
	// spareGap is down to the stream of a spare receive antenna, so that a device may ignore that antenna
	// and an iteration from any start leaves it behind at once.
	spareGap = 20
)

// spareMixing, in radians, is how much of the last stream a spare antenna receives.
const spareMixing = 0.2

// channelDecimals rounds h far below the noise.
const channelDecimals = 1

// fine is a codebook whose steps are too small to matter.
var fine = reference.Codebook{PhiBits: 12, PsiBits: 10}

// Channel returns H = U·Σ·Vᴴ for n subcarriers. It changes by place in the list and not by index, so
// that it has no step at DC.
func Channel(rng *rand.Rand, kind Kind, c reference.Config, n int) protocol.MatrixList {
	antennas := c.Nc
	if c.Nc < c.Nr && kind != Fast && kind != Weak && rng.IntN(3) == 0 {
		antennas++
	}
	turns := turning(kind, c.Ng, n)
	u, v, levels := receiveMixing(rng, c.Nc, antennas), newSteering(rng, c.Nr, antennas, turns[n-1]), newLevels(rng, kind, c, n)
	h, entries := make(protocol.MatrixList, n), make([][2]float64, n*antennas*c.Nr)
	weights := make([]complex128, antennas)
	for k, turn := range turns {
		vectors := v.at(turn)
		for j := range weights {
			// The common phase leaves the antennas turning as little as they can, and the last one not real.
			weights[j] = cmplx.Rect(math.Exp(levels.at(k, j)*math.Ln10/20), v.direction*turn/2)
		}
		h[k] = make(protocol.Matrix, antennas)
		for a := range antennas {
			h[k][a], entries = entries[:c.Nr:c.Nr], entries[c.Nr:]
			for l := range c.Nr {
				var sum complex128
				for j, weight := range weights {
					sum += u[a][j] * weight * cmplx.Conj(vectors[l][j])
				}
				h[k][a][l] = [2]float64{real(sum), imag(sum)}
			}
		}
		protocol.RoundMatrix(h[k], channelDecimals)
	}
	return h
}

// turning returns how far V has turned at each subcarrier.
func turning(kind Kind, ng, n int) []float64 {
	turns := make([]float64, n)
	for k := 1; k < n; k++ {
		step := min(turnInGroup/float64(ng), turnInStep, turnInBand/float64(n))
		if kind == Fast {
			step = fastTurnInStep * min(float64(min(k, n-k))/calmEdge, 1)
		}
		turns[k] = turns[k-1] + step
	}
	return turns
}

func between(rng *rand.Rand, low, high float64) float64 { return low + (high-low)*rng.Float64() }

func sign(rng *rand.Rand) float64 { return float64(2*rng.IntN(2) - 1) }

// receiveMixing returns U. It mixes the streams well, so that no row of H is a singular vector.
func receiveMixing(rng *rand.Rand, streams, antennas int) reference.Matrix {
	mixing := reference.Matrix{{1}}
	if streams > 1 {
		mixing = newSteering(rng, streams, streams, 0).at(0)
	}
	u := make(reference.Matrix, antennas)
	for a := range u {
		if u[a] = make([]complex128, antennas); a < streams {
			copy(u[a], mixing[a])
		}
	}
	if last := streams - 1; antennas > streams {
		sin, cos := math.Sincos(spareMixing)
		for _, row := range u[:streams] {
			row[last], row[streams] = row[last]*complex(cos, 0), row[last]*complex(-sin, 0)
		}
		u[streams][last], u[streams][streams] = complex(sin, 0), complex(cos, 0)
	}
	for _, row := range u {
		phase := cmplx.Rect(1, between(rng, 0, 2*math.Pi))
		for j := range row {
			row[j] *= phase
		}
	}
	return u
}

// A steering is V as a function of how far it has turned.
type steering struct {
	nr, nc    int
	direction float64
	phi, psi  []angle
	indices   [2][]int // room for those of φ and ψ
}

// An angle is start + slope·turn for φ, and swings about balanced with that phase for ψ.
type angle struct{ start, slope, balanced float64 }

func newSteering(rng *rand.Rand, nr, nc int, whole float64) *steering {
	s := &steering{nr: nr, nc: nc, direction: sign(rng)}
	for i := range min(nc, nr-1) {
		for l := i + 1; l < nr; l++ {
			phi := angle{start: between(rng, 0, 2*math.Pi), slope: s.direction * float64(nr-l) / float64(nr-1)}
			if i > 0 {
				phi.slope = sign(rng) * between(rng, 0.15, 0.3)
			}
			s.phi = append(s.phi, phi)
			s.psi = append(s.psi, angle{between(rng, 0, 2*math.Pi), between(rng, 0.35, 0.55), balancedAngle(l - i + 1)})
		}
	}
	s.phi[0].start = -s.direction * whole / 3 // φ11 wraps a third of the way up the band
	s.indices = [2][]int{make([]int, len(s.phi)), make([]int, len(s.psi))}
	return s
}

// psiSwing is the share by which ψ departs from balance.
const psiSwing = 0.35

func (s *steering) at(turn float64) reference.Matrix {
	phi, psi := s.indices[0], s.indices[1]
	for i := range phi {
		phi[i], _ = fine.QuantizePhi(s.phi[i].start + s.phi[i].slope*turn)
		psi[i], _ = fine.QuantizePsi(s.psi[i].balanced * (1 + psiSwing*math.Sin(s.psi[i].start+s.psi[i].slope*turn)))
	}
	v, _ := fine.Decompress(s.nr, s.nc, phi, psi) // the indices are the codebook's own
	return v
}

// levels are the singular values. They are flat at the edges of the band, where smoothing is one-sided.
type levels struct {
	streams, n                 int
	mean, swing, waves, ripple float64
}

func newLevels(rng *rand.Rand, kind Kind, c reference.Config, n int) levels {
	// With more streams the first is stronger, so that the last stays well above the noise.
	l := levels{c.Nc, n, between(rng, 28, 40), fadingSwing * sign(rng), 1, ripple * sign(rng)}
	if c.Nc > 2 {
		l.mean = between(rng, 40, 44)
	}
	switch {
	case kind == Weak:
		l.mean, l.swing = weakLevel, weakSwing
	case kind == Deep:
		l.mean, l.swing = 40, deepSwing
	case n >= 200 && n >= 40*c.Ng:
		l.waves = 3
	}
	return l
}

// at returns the level of stream j at the k-th subcarrier, in dB.
func (l levels) at(k, j int) float64 {
	x := math.Pi * float64(k) / float64(l.n-1)
	db := l.mean + l.swing*math.Cos(l.waves*x)
	stream := min(j, l.streams-1)
	if stream > 0 {
		db -= streamGap*float64(stream) + ripple + l.ripple*math.Cos(2*x)
	}
	if j > stream {
		db -= spareGap
	}
	return db
}
