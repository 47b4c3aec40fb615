package review

import (
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// A Basis is the requirements behind what a proposal is compared with, the main one first.
type Basis []*vectors.Requirement

// basisOf returns the requirements that a request for the adopted value would test.
func basisOf(op string, s *protocol.Settings) (b Basis) {
	for _, id := range cases.Requirements(s.PHY, op, s) {
		b = append(b, vectors.LookupRequirement(id))
	}
	return b
}

// Provisional reports whether what was adopted is itself not certain.
func (b Basis) Provisional() bool {
	return slices.ContainsFunc(b, func(r *vectors.Requirement) bool { return r.Standing == vectors.Provisional })
}

func (b Basis) doubts() (notes []string) {
	if b.Provisional() {
		notes = append(notes, "What this is compared with is provisional: it rests on one outside source or on an assumption.")
	}
	for _, r := range b {
		if r.Note != "" {
			notes = append(notes, "The adopted "+r.ID+" says: "+r.Rule+" "+r.Note)
		}
	}
	return notes
}
