package runner

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// Within returns the greeting held to a profile, which has the form of claims. What is outside the
// profile is then no concern of the run, and what is inside it but not claimed is skipped.
func (h Hello) Within(profile map[string]Claim) Hello {
	h.profile = profile
	return h
}

// Concerns reports whether a case belongs in the adapter's run at all. Its PHY must be claimed; it
// must be inside the profile, if there is one; and else a whole-device operation must be named.
func (h Hello) Concerns(c *vectors.Case) bool {
	claim, ok := h.Claims[c.PHY()]
	if h.profile != nil {
		return ok && Hello{Claims: h.profile}.Unclaimed(c) == ""
	}
	return ok && (!protocol.IsWholeDevice(c.Op) || slices.Contains(claim.Ops, c.Op))
}

// Expects returns a case as the adapter's answer is judged: whole, and without what it omits.
func (h Hello) Expects(c *vectors.Case) *vectors.Case { return without(c.Whole(), h.omits(c)) }

// omits returns the members of the case's operation that the claim or the profile leaves out.
func (h Hello) omits(c *vectors.Case) []string {
	return slices.DeleteFunc(slices.Concat(h.Claims[c.PHY()].Omits, h.profile[c.PHY()].Omits), func(member string) bool {
		return !slices.Contains(protocol.AnswerMembers(c.Op), member)
	})
}

// Unclaimed returns what puts a case outside the claims or the profile, such as "width 160", or ""
// if nothing does. Of a claimed PHY and operation, only Refusals excuses a negative case.
func (h Hello) Unclaimed(c *vectors.Case) string {
	what := excludedBy(h.Claims, c)
	if what == "" && h.profile != nil {
		what = excludedBy(h.profile, c)
	}
	omits := h.omits(c)
	if what != "" || c.Refusal != "" || len(omits) == 0 {
		return what
	}
	s := protocol.SettingsOf(c.Op, c.In, c.Out)
	members := s.AnswerMembers(c.Op)
	if slices.ContainsFunc(members, func(name string) bool { return !slices.Contains(omits, name) }) {
		return ""
	}
	// With nothing left to judge, any answer would pass.
	return "answers with " + term.Join(members)
}

func excludedBy(claims map[string]Claim, c *vectors.Case) string {
	claim, ok := claims[c.PHY()]
	switch {
	case !ok:
		return "PHY " + c.PHY()
	case outside(claim.Ops, &c.Op), claim.Ops == nil && protocol.IsWholeDevice(c.Op):
		return "operation " + c.Op
	case c.Refusal != "" && claim.Refusals != nil && !*claim.Refusals:
		return "input checks"
	case c.Refusal != "", !claim.limitsSettings(): // which saves parsing the request
		return ""
	}
	return claim.excludes(c.PHY(), c.Op, protocol.SettingsOf(c.Op, c.In, c.Out))
}

func (c Claim) limitsSettings() bool {
	return c.Widths != nil || c.Ng != nil || c.Feedback != nil || c.Codebooks != nil ||
		c.MaxNr != 0 || c.MaxNc != 0 || c.Shapes != nil || c.FullBand
}

func (c Claim) excludes(phy, op string, s protocol.Settings) string {
	feedback, nr, nc := s.FeedbackFor(op), protocol.Or(s.Nr), protocol.Or(s.Nc)
	// A CQI report has streams but no matrix, so its Nr means nothing.
	fits := func(shape [2]int) bool { return shape[1] == nc && (shape[0] == nr || feedback == reference.CQI) }
	switch {
	case s.Width != "" && outside(c.Widths, &s.Width):
		return "width " + s.Width
	case outside(c.Ng, s.Ng.One):
		return fmt.Sprint("Ng ", *s.Ng.One)
	case feedback != "" && outside(c.Feedback, new(string(feedback))):
		return "feedback " + string(feedback)
	case outside(c.Codebooks, s.Codebook):
		return fmt.Sprint("codebook ", *s.Codebook)
	case c.MaxNr != 0 && nr > c.MaxNr:
		return fmt.Sprint("Nr above ", c.MaxNr)
	case c.MaxNc != 0 && nc > c.MaxNc:
		return fmt.Sprint("Nc above ", c.MaxNc)
	case c.Shapes != nil && s.Nc != nil && !slices.ContainsFunc(c.Shapes, fits):
		return "other shapes"
	}
	if p, err := standard.Lookup(phy); c.FullBand && err == nil && s.IsPartialBand(p) {
		return "partial bands"
	}
	return ""
}

func outside[T comparable](claimed []T, value *T) bool {
	return claimed != nil && value != nil && !slices.Contains(claimed, *value)
}
