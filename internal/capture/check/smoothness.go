package check

import (
	"math"
	"math/bits"
	"math/cmplx"
	"sync"
)

// A smoothness is how well the values of a sample follow from those of the subcarrier before.
type smoothness struct {
	steps int
	// roughness is the mean step, where random indices give 1.
	roughness float64
	// saving is how many bits shorter the sample is when it is coded by its steps. Unlike roughness,
	// it gains nothing by hiding a rough angle in the low bits of a wider one.
	saving float64
	bits   int // that the steps take as they were sent
}

// What it takes for one reading to be clearly smoother than another. Wrong readings of real reports
// are at least 1.2 times as rough as the right one.
const (
	clearRatio = 1.1
	// SNRs have few values, and each of their mistakes doubles the step or more.
	clearLevelRatio = 1.4
	// Chance moves a saving by about a bit for the root of each step, and many readings are tried.
	clearBits, clearBitsPerRoot = 16, 3
)

func (s smoothness) margin() float64 {
	return clearBits + clearBitsPerRoot*math.Sqrt(float64(s.steps))
}

func (s smoothness) clearlyBeats(other smoothness) bool {
	return s.saving-other.saving > other.margin() && s.roughness*clearRatio < other.roughness
}

// surprise is the length of a step's code, in bits.
func (s smoothness) surprise() float64 { return (float64(s.bits) - s.saving) / float64(s.steps) }

// isNoise is false where there are too few steps to tell.
func (s smoothness) isNoise() bool {
	const enough, nearlyRandom = 24, 0.8
	return s.steps >= enough && s.saving < s.margin() && s.roughness > nearlyRandom
}

const widestAngle = 9

// A stepCode gives a step of size d the length base + d·slope, in bits.
type stepCode struct{ base, slope float64 }

// stepCodes holds, for each width, the codes of geometric distributions from steep to flat.
var stepCodes = sync.OnceValue(func() (codes [widestAngle + 1][]stepCode) {
	for width := 1; width <= widestAngle; width++ {
		half := float64(int(1) << (width - 1))
		for slope := 8.0; slope*half > 0.25; slope /= 1.2 {
			p := math.Exp2(-slope)
			codes[width] = append(codes[width], stepCode{math.Log2((1 + p) * (1 - math.Pow(p, half)) / (1 - p)), slope})
		}
	}
	return codes
})

// saved returns what the best code saves on steps whose sizes add up to sum.
func saved(width, steps int, sum float64) (most float64) {
	for _, code := range stepCodes()[width] {
		most = max(most, float64(steps)*(float64(width)-code.base)-sum*code.slope)
	}
	return most
}

// randomStep is the mean step between random indices.
func randomStep(width int, wraps bool) float64 {
	n := float64(int(1) << width)
	if wraps {
		return n / 4
	}
	return (n*n - 1) / (3 * n)
}

var turns = sync.OnceValue(func() []complex128 {
	table := make([]complex128, 1<<widestAngle)
	for i := range table {
		table[i] = cmplx.Rect(1, 2*math.Pi*float64(i)/float64(len(table)))
	}
	return table
})

// sizes adds up how far steps are from a usual one. φ takes the short way round.
func sizes(steps []int, usual, width int, wraps bool) float64 {
	sum, half := 0, 1<<(width-1)
	for _, step := range steps {
		if step -= usual; wraps {
			step = (step+half)&(2*half-1) - half
		}
		sum += max(step, -step)
	}
	return float64(sum)
}

// usualTurn returns the step of a φ that turns steadily, as a delay between antennas makes it. Such
// a φ is smooth however fast it turns. The step is in units of a φ that has some precision in bits.
func usualTurn(steps []int, width, precision int) int {
	var sum complex128
	table := turns()
	for _, step := range steps {
		sum += table[step<<(widestAngle-width)&(len(table)-1)]
	}
	return int(math.Round(cmplx.Phase(sum) / (2 * math.Pi) * float64(int(1)<<precision)))
}

// saving takes a track's steps and the sum of their sizes.
func (t track) saving(steps []int, sum float64) float64 {
	// Some real devices work with fewer bits than they send. Their idle low bits must not make a
	// reading that starts one bit later look better.
	const coarsestPhi, coarsestPsi = 3, 2
	moving := 1 << max(t.bits-coarsestPhi+count(t.Psi)*(coarsestPhi-coarsestPsi), 0)
	for _, step := range steps {
		moving |= step
	}
	idle := bits.TrailingZeros(uint(moving))
	width, unit := t.bits-idle, float64(int(1)<<idle)
	saving := saved(width, len(steps), sum/unit)
	if !t.Psi {
		turn := usualTurn(steps, t.bits, width) << idle
		saving = max(saving, saved(width, len(steps), sizes(steps, turn, t.bits, true)/unit)-float64(width))
	}
	return saving + float64(idle*len(steps))
}

// A gauge measures readings. It keeps its buffers from one to the next.
type gauge struct {
	buffers, arranged [maxSampled][]byte
	indices, steps    []int
}

// measure follows the first tones of some reports. A glance leaves the saving out.
func (g *gauge) measure(r *reading, reports [][]byte, tones int, glance bool) (s smoothness) {
	for i, octets := range reports {
		g.arranged[i] = r.arrange(octets, &g.buffers[i])
	}
	for _, t := range r.tracks {
		g.steps = g.steps[:0]
		for _, octets := range g.arranged[:len(reports)] {
			g.indices = r.follow(g.indices[:0], octets, t, tones)
			for i := 1; i < len(g.indices); i++ {
				if r.adjacent[i-1] {
					g.steps = append(g.steps, g.indices[i]-g.indices[i-1])
				}
			}
		}
		sum := sizes(g.steps, 0, t.bits, !t.Psi)
		s.steps, s.roughness = s.steps+len(g.steps), s.roughness+sum/randomStep(t.bits, !t.Psi)
		s.bits += t.bits * len(g.steps)
		if !glance {
			s.saving += t.saving(g.steps, sum)
		}
	}
	s.roughness /= float64(max(s.steps, 1))
	return s
}
