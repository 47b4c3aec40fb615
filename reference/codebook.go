package reference

import (
	"cmp"
	"math"
)

// A Codebook is the widths, in bits, to which the angles are quantised. Index k stands for the
// middle of the k-th of 2^b equal steps: of 2π for φ, of π/2 for ψ.
type Codebook struct {
	PhiBits, PsiBits int
}

const (
	phiSpan = 2 * math.Pi
	psiSpan = math.Pi / 2
	// psiSlack admits a π/2 that was rounded on its way through text or single precision.
	psiSlack = 1e-6
	// maxValueBits keeps an angle or an SNR, at any offset, within one 32-bit load.
	maxValueBits = 16
)

func (c Codebook) check() error {
	return cmp.Or(
		checkRange("the width of phi", c.PhiBits, 1, maxValueBits),
		checkRange("the width of psi", c.PsiBits, 1, maxValueBits))
}

// QuantizePhi returns the index nearest to an angle in radians, taken modulo 2π.
func (c Codebook) QuantizePhi(phi float64) (int, error) {
	if math.IsNaN(phi) || math.IsInf(phi, 0) {
		return 0, invalid("phi", phi, "a finite number of radians")
	}
	if err := c.check(); err != nil {
		return 0, err
	}
	return c.quantizePhi(math.Mod(phi, phiSpan)), nil
}

// quantizePhi takes an angle from −2π to 2π.
func (c Codebook) quantizePhi(phi float64) int {
	if phi < 0 {
		phi += phiSpan
	}
	return quantize(phi, phiSpan, c.PhiBits)
}

// QuantizePsi returns the index nearest to an angle from 0 to π/2.
func (c Codebook) QuantizePsi(psi float64) (int, error) {
	if math.IsNaN(psi) || psi < -psiSlack || psi > psiSpan+psiSlack {
		return 0, invalid("psi", psi, "0 to π/2")
	}
	if err := c.check(); err != nil {
		return 0, err
	}
	return quantize(psi, psiSpan, c.PsiBits), nil
}

// Phi returns the radians that an index of φ stands for.
func (c Codebook) Phi(k int) (float64, error) { return c.dequantize("phi", k, phiSpan, c.PhiBits) }

// Psi returns the radians that an index of ψ stands for.
func (c Codebook) Psi(k int) (float64, error) { return c.dequantize("psi", k, psiSpan, c.PsiBits) }

func quantize(angle, span float64, bits int) int {
	return min(int(angle/span*float64(int(1)<<bits)), 1<<bits-1)
}

func (c Codebook) dequantize(name string, k int, span float64, bits int) (float64, error) {
	if err := c.check(); err != nil {
		return 0, err
	}
	if err := checkFits(name, k, bits); err != nil {
		return 0, err
	}
	return middle(k, span, bits), nil
}

func middle(k int, span float64, bits int) float64 {
	return (float64(k) + 0.5) * span / float64(int(1)<<bits)
}
