package review

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/effect"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/reference"
)

// Verdict is what a review concludes.
type Verdict string

// The verdicts, from the best to the worst.
const (
	Agrees  Verdict = "agrees"  // it keeps every rule and gives what was adopted
	Sound   Verdict = "sound"   // it keeps every rule, and nothing adopted compares with it
	Differs Verdict = "differs" // it keeps every rule, but would change what goes on the air
	Unsound Verdict = "unsound" // it breaks a rule
)

// Holds reports whether the verdict is one that exits with 0.
func (v Verdict) Holds() bool { return v == Agrees || v == Sound }

// Worst returns the worst verdict of some reviews.
func Worst(reviews []*Review) Verdict {
	order, worst := []Verdict{Agrees, Sound, Differs, Unsound}, 0
	for _, r := range reviews {
		worst = max(worst, slices.Index(order, r.Verdict))
	}
	return order[worst]
}

// A Review is a proposal and all that is said of it.
type Review struct {
	*proposal.Proposal
	rules.Result
	Verdict  Verdict
	Location *Location // nil unless it was found in a document
	Subject  string    // such as "VHT, 160 MHz, Ng 1: subcarriers"

	// Proposed and Adopted say each in a line. Adopted is empty where there is nothing to compare with.
	Proposed, Adopted string
	Differences       []string
	Basis             Basis
	// Effect is nil where nothing is adopted, or where the proposal could not be put on the air.
	Effect *effect.Effect

	ProposedTones, AdoptedTones []reference.Subcarrier
	AdoptedBounds               [][2]reference.Subcarrier
	// Quantization is that of the proposed codebook and then, if it is another, of the adopted one.
	Quantization []effect.Quantization

	// effect works out Effect, and codebooks are those of Quantization. Both are costly.
	effect    func() *effect.Effect
	codebooks []reference.Codebook
}

// Of reviews a proposal, and works out what it would change.
func Of(p *proposal.Proposal) (*Review, error) {
	r := judge(p)
	if r.Adopted != "" && len(r.Differences) == 0 {
		r.Effect = effect.None()
	} else if r.effect != nil {
		r.Effect = r.effect()
	}
	for _, c := range r.codebooks {
		q, err := effect.Quantize(c)
		if err != nil {
			return nil, fmt.Errorf("measuring the codebook: %w", err)
		}
		r.Quantization = append(r.Quantization, q)
	}
	return r, nil
}

// judge is Of without the effect.
func judge(p *proposal.Proposal) *Review {
	r := &Review{Proposal: p}
	switch p.Kind {
	case proposal.ToneShift:
		r.reviewShift()
	case proposal.Tones, proposal.DeltaTones:
		r.reviewList()
	case proposal.RUBounds:
		r.reviewBounds()
	case proposal.SNR:
		r.reviewSNR()
	case proposal.Angles:
		r.reviewAngles()
	case proposal.AngleBits:
		r.reviewAngleBits()
	case proposal.Control:
		r.reviewControl()
	case proposal.Report:
		r.reviewReport()
	}
	r.Subject = strings.ToUpper(p.PHYName) + ", " + r.Subject
	switch {
	case len(r.Findings) > 0:
		r.Verdict = Unsound
	case r.Adopted == "":
		r.Verdict = Sound
	case len(r.Differences) > 0:
		r.Verdict = Differs
	default:
		r.Verdict = Agrees
	}
	r.Notes = slices.Concat(p.Assumed, r.Notes, r.Basis.doubts())
	return r
}
