package review

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/effect"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// differ records one member's change, if it is one.
func (r *Review) differ(name string, proposed, adopted any) {
	if text := fmt.Sprintf("%s is %v, not %v", name, proposed, adopted); proposed != adopted && !slices.Contains(r.Differences, text) {
		r.Differences = append(r.Differences, text)
	}
}

func (r *Review) reviewSNR() {
	r.Subject, r.Proposed, r.Result = string(r.SNRKind)+" SNR", describeSNR(r.SNR), rules.SNR(r.SNR, r.Range)
	if r.PHY == nil {
		return
	}
	adopted, err := r.PHY.SNR(r.SNRKind)
	if err != nil {
		return
	}
	r.Adopted, r.Basis = describeSNR(adopted), basisOf(protocol.SNREncode, &protocol.Settings{PHY: r.PHYName, Kind: string(r.SNRKind)})
	r.differ("the offset in dB", r.SNR.Offset, adopted.Offset)
	r.differ("the step in dB", r.SNR.Step, adopted.Step)
	r.differ("the width in bits", r.SNR.Bits, adopted.Bits)
	r.differ("the code", coding(r.SNR), coding(adopted))
	if !slices.Contains(r.Broken(), rules.Format) {
		r.effect = func() *effect.Effect { return effect.OfSNR(r.PHY, r.SNRKind, r.SNR) }
	}
}

func coding(f reference.SNRFormat) string {
	if f.Signed {
		return "two's complement"
	}
	return "unsigned"
}

func describeSNR(f reference.SNRFormat) string {
	text := fmt.Sprintf("dB = %s + %s × code, in %s, %s", rules.Decibels(f.Offset), rules.Decibels(f.Step), term.Count(f.Bits, "bit"), coding(f))
	if lowest, highest := f.Range(); lowest < highest {
		text += fmt.Sprintf(": %s to %s dB", rules.Decibels(lowest), rules.Decibels(highest))
	}
	return text
}

func (r *Review) reviewAngles() {
	r.Subject, r.Proposed = fmt.Sprintf("%d×%d: order of angles", r.Nr, r.Nc), term.Join(r.Angles)
	r.Result = rules.AngleOrder(r.Nr, r.Nc, r.Angles, r.Count)
	if r.PHY == nil || r.PHY.CheckShape(r.Nr, r.Nc) != nil {
		r.holdNewShape()
		return
	}
	adopted := rules.Order(r.Nr, r.Nc)
	r.Adopted, r.Basis = term.Join(adopted), basisOf(protocol.AngleOrder, &protocol.Settings{PHY: r.PHYName, Nr: &r.Nr, Nc: &r.Nc})
	r.differ("the number of angles", len(r.Angles), len(adopted))
	for i := range min(len(r.Angles), len(adopted)) {
		r.differ(fmt.Sprintf("place %d", i+1), r.Angles[i], adopted[i])
	}
	// Without each angle exactly once, there is no matrix to send.
	complete := !slices.ContainsFunc(r.Broken(), func(rule rules.Rule) bool { return rule != rules.Count })
	if complete {
		r.effect = func() *effect.Effect { return effect.OfAngles(r.PHY, r.Nr, r.Nc, r.Angles) }
	}
}

func (r *Review) reviewAngleBits() {
	r.Subject = fmt.Sprintf("%s, codebook %d: widths of the angles", strings.ToUpper(string(r.Feedback)), r.Codebook)
	r.Proposed, r.Result = describeBits(r.Bits), rules.Codebook(r.Bits)
	codebooks := []reference.Codebook{r.Bits}
	if r.PHY != nil {
		if adopted, err := r.PHY.Codebook(r.Feedback, r.Codebook); err == nil {
			settings := &protocol.Settings{PHY: r.PHYName, Feedback: string(r.Feedback), Codebook: &r.Codebook}
			r.Adopted, r.Basis, codebooks = describeBits(adopted), basisOf(protocol.AngleQuantize, settings), append(codebooks, adopted)
			r.differ("the width of φ", r.Bits.PhiBits, adopted.PhiBits)
			r.differ("the width of ψ", r.Bits.PsiBits, adopted.PsiBits)
		} else {
			r.holdNewCodebook()
		}
	}
	if len(r.Findings) > 0 {
		return
	}
	if r.codebooks = slices.Compact(codebooks); r.Adopted != "" {
		r.effect = func() *effect.Effect { return effect.OfCodebook(r.PHY, r.Feedback, r.Codebook, r.Bits) }
	}
}

func describeBits(c reference.Codebook) string {
	return fmt.Sprintf("φ in %s, ψ in %d", term.Count(c.PhiBits, "bit"), c.PsiBits)
}
