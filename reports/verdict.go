package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

func (r *Result) implementation() string {
	return term.Safe(strings.TrimSpace(cmp.Or(r.Implementation.Name, "unnamed implementation") + " " + r.Implementation.Version))
}

// heading returns the verdict, which must never be read without knowing that it is about a profile,
// or that the run was cut short.
func (r *Result) heading() string {
	text := string(r.Verdict)
	if r.Profile != nil && r.Verdict == Partial {
		text += ", against this profile"
	} else if r.Profile != nil {
		text += " to this profile"
	}
	if r.Incomplete {
		text += ", incomplete"
	}
	return text
}

// gist says in one sentence what the verdict rests on.
func (r *Result) gist() string {
	switch {
	case r.Summary.Failed > 0:
		return fmt.Sprintf("%d of %s failed: %s.", r.Summary.Failed, term.Count(r.Summary.Judged(), "judged case"), r.failureWords())
	case r.Summary.Judged() == 0:
		return "No case was judged."
	case r.Verdict == Conformant && r.Profile != nil:
		return "Every case inside the profile was answered, and none failed."
	case r.Verdict == Conformant:
		return "Every case of the PHYs covered was answered, and none failed."
	case r.Summary.Known > 0:
		return "No case failed, apart from " + term.Count(r.Summary.Known, "known failure") + "."
	}
	return "No case failed, but not everything was tested."
}

func (r *Result) failureWords() string {
	wrong, missing := r.failures("")
	return term.Count(wrong, "wrong answer") + " and " + term.Count(missing, "missing refusal")
}

func (s Summary) String() string {
	text := fmt.Sprintf("%d passed, %d failed, %d skipped, %d advisory", s.Passed, s.Failed, s.Skipped, s.Advisory)
	if s.Known > 0 {
		text += fmt.Sprintf(", %d known", s.Known)
	}
	return text
}

// covers reports whether the verdict says anything about a PHY.
func (r *Result) covers(p Coverage) bool {
	return !p.Provisional && slices.ContainsFunc(r.Cases, func(c Case) bool {
		return c.PHY == p.PHY && c.Status != runner.Skipped && c.Standing != vectors.Provisional
	})
}

// coverage says of each claimed PHY whether and how far the verdict covers it, in words that
// follow "The verdict".
func (r *Result) coverage() (lines []string) {
	for _, p := range r.PHYs {
		switch {
		case !p.Claimed:
		case p.Provisional:
			lines = append(lines, fmt.Sprintf("does not cover %s, which follows %s", p.Title, p.Edition))
		case r.covers(p):
			lines = append(lines, strings.TrimSuffix(fmt.Sprintf("covers %s, %s, %s", p.Title, p.Edition, p.Extent), ", "))
		case p.Summary.Judged() > 0:
			lines = append(lines, fmt.Sprintf("does not cover %s, of which only provisional cases were judged", p.Title))
		default:
			lines = append(lines, fmt.Sprintf("does not cover %s, of which no case was judged", p.Title))
		}
	}
	// Any other verdict does not read as being about everything.
	if unasked := r.unaskedOps(); r.Verdict == Conformant && r.Profile == nil && len(unasked) > 0 {
		lines = append(lines, fmt.Sprintf("does not cover %s where the claims do not name them in \"ops\"", term.Join(unasked)))
	}
	return lines
}

// unaskedOps lists the whole-device operations that the claim of some covered PHY does not name.
func (r *Result) unaskedOps() []string {
	return slices.DeleteFunc(protocol.Ops(), func(op string) bool {
		return !protocol.IsWholeDevice(op) || !slices.ContainsFunc(r.PHYs, func(p Coverage) bool {
			return p.Claimed && !p.Provisional && !slices.Contains(r.Implementation.Claims[p.PHY].Ops, op)
		})
	})
}

// declaration is the profile in words, as every format shows it.
func (r *Result) declaration() []term.Fact {
	if r.Profile == nil {
		return nil
	}
	return slices.DeleteFunc([]term.Fact{
		term.NewFact("The profile", r.Profile.Supports...),
		term.NewFact("It leaves out", r.Profile.LeavesOut...),
		term.NewFact("It names, but no case tests", r.Profile.Untested...),
	}, func(f term.Fact) bool { return len(f.Lines) == 0 })
}
