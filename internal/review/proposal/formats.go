package proposal

import (
	"fmt"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

const (
	maxBits = 16 // the widest subfield that the reference codes
	maxNr   = 16 // as many antennas as are being proposed
)

func (p *Proposal) readSNR(top *object) {
	o := top.object("snr")
	p.SNRKind = reference.AverageSNR
	read(o, "kind", &p.SNRKind, oneOf(reference.AverageSNR, reference.DeltaSNR, reference.CQISNR))
	adopted := false
	if p.PHY != nil {
		p.SNR, adopted = p.PHY.Definition().SNRs[p.SNRKind]
	}
	var kept []string
	keep := func(name string, given bool) {
		if !given && !adopted {
			o.fail(name, "missing, and %s has no adopted %s SNR to take it from", p.PHYName, p.SNRKind)
		} else if !given {
			kept = append(kept, name)
		}
	}
	keep("offset", read(o, "offset", &p.SNR.Offset, decibels))
	keep("step", read(o, "step", &p.SNR.Step, decibels))
	keep("bits", read(o, "bits", &p.SNR.Bits, integer(0, maxBits, "bits")))
	keep("signed", read(o, "signed", &p.SNR.Signed, boolean))
	var claimed [2]float64
	if readList(o, "range", &claimed, pasted.Range) {
		p.Range = &claimed
	}
	if o.finish(); len(kept) == 4 && p.Range == nil {
		o.fail("offset", "missing; give at least one of offset, step, bits, signed and range")
	}
	if len(kept) > 0 {
		p.Assumed = append(p.Assumed, "Not given, and taken as adopted: "+term.Join(kept)+".")
	}
}

func (p *Proposal) readAngles(o *object) {
	p.takeRow(o)
	o.require("nr", "the number of rows")
	o.require("nc", "the number of columns")
	read(o, "nr", &p.Nr, integer(2, maxNr, ""))
	read(o, "nc", &p.Nc, integer(1, p.Nr, ""))
	p.readCount(o)
	readList(o, "angles", &p.Angles, pasted.Angles)
}

func (p *Proposal) readAngleBits(top *object) {
	var codebooks map[reference.Feedback][]reference.Codebook
	if p.PHY != nil {
		codebooks = p.PHY.Definition().Codebooks
	}
	p.Feedback = reference.SU
	if !read(top, "feedback", &p.Feedback, oneOf(reference.SU, reference.MU)) && len(codebooks) > 1 {
		p.Assumed = append(p.Assumed, "No feedback type is given, so this is taken to be about SU.")
	}
	if len(codebooks[p.Feedback]) > 1 {
		top.require("codebook", fmt.Sprintf("the value of Codebook Information, 0 to %d", len(codebooks[p.Feedback])-1))
	}
	read(top, "codebook", &p.Codebook, integer(0, 15, ""))

	o := top.object("angle_bits")
	o.require("phi", "the bits of φ")
	o.require("psi", "the bits of ψ")
	read(o, "phi", &p.Bits.PhiBits, integer(0, maxBits, "bits"))
	read(o, "psi", &p.Bits.PsiBits, integer(0, maxBits, "bits"))
	o.finish()
}
