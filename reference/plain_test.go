package reference_test

import (
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// decodeBitByBit is the second opinion: it follows the standard's words, and shares neither the
// layout nor the bit reader of the reference.
func decodeBitByBit(p *reference.PHY, c reference.Config, octets []byte, r *reference.Report) {
	newPlainReader(p, c).decode(octets, r)
}

type plainReader struct {
	reference.Config
	def                  reference.Definition
	matrices, deltaTones int
	lowerEdge            int
}

func newPlainReader(p *reference.PHY, c reference.Config) plainReader {
	tones, _ := p.Tones(c.Band)
	deltaTones, _ := p.DeltaTones(c.Band)
	r := plainReader{Config: c, def: p.Definition(), matrices: len(tones), deltaTones: len(deltaTones)}
	if c.Ng == reference.Dynamic {
		all, _ := p.Tones(reference.Band{Width: c.Width, Ng: 2})
		r.matrices, r.lowerEdge = c.Matrices+1, all[0].Index
	}
	return r
}

func (p plainReader) decode(octets []byte, r *reference.Report) {
	at := 0
	next := func(bits int) int {
		at += bits
		return standard.GetBits(octets, at-bits, bits)
	}
	signed := func(bits int) float64 { return float64(next(bits) << (64 - bits) >> (64 - bits)) }
	r.Phi, r.Psi, r.SNR, r.DeltaSNR, r.CQI, r.Tones = r.Phi[:0], r.Psi[:0], r.SNR[:0], r.DeltaSNR[:0], r.CQI[:0], r.Tones[:0]
	if p.Feedback == reference.CQI {
		for range (p.RUEnd - p.RUStart + 1) * p.Nc {
			r.CQI = append(r.CQI, 22+signed(6))
		}
		return
	}
	for i := 0; i < p.Nc && !p.def.MatricesOnly; i++ {
		r.SNR = append(r.SNR, 22+signed(8)/4)
	}
	codebook := p.def.Codebooks[p.Feedback][p.Codebook]
	for range p.matrices {
		for i := 1; i <= min(p.Nc, p.Nr-1); i++ {
			for range p.Nr - i {
				r.Phi = append(r.Phi, next(codebook.PhiBits))
			}
			for range p.Nr - i {
				r.Psi = append(r.Psi, next(codebook.PsiBits))
			}
		}
	}
	if p.Ng == reference.Dynamic {
		for r.Tones = append(r.Tones, p.lowerEdge); len(r.Tones) < p.matrices; {
			r.Tones = append(r.Tones, r.Tones[len(r.Tones)-1]+1<<next(3))
		}
	}
	next(-at & 7)
	for i := 0; p.Feedback == reference.MU && i < p.deltaTones*p.Nc; i++ {
		r.DeltaSNR = append(r.DeltaSNR, signed(4))
	}
}
