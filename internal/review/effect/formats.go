package effect

import (
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// OfSNR is the effect of a new coding for one kind of SNR.
func OfSNR(p *reference.PHY, kind reference.SNRKind, proposed reference.SNRFormat) *Effect {
	d := p.Definition()
	adopted := d.SNRs[kind]
	d.SNRs[kind] = proposed
	e := compare(p, reference.New(d), wholeBands(p), func(c reference.Config) bool {
		return (c.Feedback == reference.CQI) == (kind == reference.CQISNR) && (kind != reference.DeltaSNR || c.Feedback == reference.MU)
	})
	if proposed.Bits != adopted.Bits {
		e.Interop = Unreadable
		return e.because("one side sends %d bits for each SNR where the other expects %d, which moves all that follows", proposed.Bits, adopted.Bits)
	}
	var sent, read float64
	for code := range 1 << proposed.Bits {
		meant, _ := proposed.Decode(code)
		if taken, _ := adopted.Decode(code); math.Abs(taken-meant) > math.Abs(read-sent) {
			sent, read = meant, taken
		}
	}
	return e.because("an old device is out by up to %.6g dB: it reads a new device's %.6g dB as %.6g dB", math.Abs(read-sent), sent, read)
}

// OfCodebook is the effect of new widths for the angles of one codebook.
func OfCodebook(p *reference.PHY, feedback reference.Feedback, information int, proposed reference.Codebook) *Effect {
	d := p.Definition()
	adopted := d.Codebooks[feedback][information]
	d.Codebooks[feedback][information] = proposed
	e := compare(p, reference.New(d), wholeBands(p), func(c reference.Config) bool {
		return c.Feedback == feedback && c.Codebook == information
	})
	return e.because("one side cuts the bits into φ of %d and ψ of %d, the other into %d and %d, so the angles come out wrong",
		proposed.PhiBits, proposed.PsiBits, adopted.PhiBits, adopted.PsiBits)
}

// OfAngles is the effect of a new order for one shape of matrix. A PHY cannot be defined with
// another order, so the vectors are found by their shape.
func OfAngles(p *reference.PHY, nr, nc int, proposed []reference.Angle) *Effect {
	adopted, _ := p.AngleOrder(nr, nc)
	e := &Effect{Interop: Misread}
	e.Vectors = vectorsWhere(p, func(r *request) bool {
		c := r.in.Config()
		return r.Refusal == "" && c.Nr == nr && c.Nc == nc && (r.Op == protocol.AngleOrder || slices.Contains(reportOps, r.Op))
	})
	moved := 0
	for i := range adopted {
		if adopted[i] != proposed[i] {
			moved++
		}
	}
	return e.because("the two sides disagree on %d of the %d angles of every %d×%d matrix", moved, len(adopted), nr, nc)
}
