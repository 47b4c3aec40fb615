package effect

import (
	"math"
	"math/cmplx"
	"math/rand/v2"

	"github.com/bfconform/bfconform/reference"
)

// Quantization is how much a codebook loses.
type Quantization struct {
	PhiBits  int     `json:"phi_bits"`
	PsiBits  int     `json:"psi_bits"`
	PhiError float64 `json:"phi_error_degrees"` // at most, which is half a step
	PsiError float64 `json:"psi_error_degrees"`
	// Loss is the mean beamforming gain that is lost with 4 antennas and one stream, over
	// channels of independent Rayleigh fading.
	Loss float64 `json:"loss_db"`
}

const (
	lossAntennas = 4
	lossChannels = 5000
)

// Quantize measures a codebook. Every codebook meets the same channels.
func Quantize(c reference.Codebook) (Quantization, error) {
	random := rand.New(rand.NewPCG(1, 1))
	gain := 0.0
	for range lossChannels {
		v := randomColumn(random)
		phi, psi, err := c.Compress(v)
		if err != nil {
			return Quantization{}, err
		}
		sent, err := c.Decompress(lossAntennas, 1, phi, psi)
		if err != nil {
			return Quantization{}, err
		}
		var product complex128
		for row := range v {
			product += cmplx.Conj(v[row][0]) * sent[row][0]
		}
		gain += math.Pow(cmplx.Abs(product), 2) / lossChannels
	}
	return Quantization{
		PhiBits: c.PhiBits, PsiBits: c.PsiBits,
		PhiError: math.Ldexp(180, -c.PhiBits), PsiError: math.Ldexp(45, -c.PsiBits),
		Loss: -10 * math.Log10(gain),
	}, nil
}

func randomColumn(random *rand.Rand) reference.Matrix {
	v, norm := make(reference.Matrix, lossAntennas), 0.0
	for row := range v {
		v[row] = []complex128{complex(random.NormFloat64(), random.NormFloat64())}
		norm = math.Hypot(norm, cmplx.Abs(v[row][0]))
	}
	for row := range v {
		v[row][0] /= complex(norm, 0)
	}
	return v
}
