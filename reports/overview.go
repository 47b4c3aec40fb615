package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// textLimit bounds, in bytes, one piece of an adapter's text in a page or a summary.
const textLimit = 600

func brief(text string) string { return term.Shorten(text, textLimit) }

// claim says how much of a PHY the implementation claims.
func (r *Result) claim(p Coverage) string {
	if !p.Claimed {
		return "not claimed"
	}
	c, wholeDevice := r.Implementation.Claims[p.PHY], []string(nil)
	if namesEveryStep(c, p.PHY) {
		wholeDevice, c.Ops = slices.DeleteFunc(slices.Clone(c.Ops), func(op string) bool { return !protocol.IsWholeDevice(op) }), nil
	}
	text := "claimed in full"
	if limits := limitsOf(c); len(limits) > 0 {
		text = "only " + strings.Join(limits, "; ")
	}
	if len(wholeDevice) > 0 {
		text += "; with " + term.Join(wholeDevice)
	}
	return brief(text)
}

func namesEveryStep(c runner.Claim, phy string) bool {
	p, err := standard.Lookup(phy)
	return err == nil && !slices.ContainsFunc(protocol.OpsOf(p), func(op string) bool { return !protocol.IsWholeDevice(op) && !slices.Contains(c.Ops, op) })
}

func limitsOf(c runner.Claim) []string {
	limits := slices.Concat(listed("operations", c.Ops), listed("widths", c.Widths), listed("Ng", c.Ng),
		listed("feedback", c.Feedback), listed("codebooks", c.Codebooks))
	if c.MaxNr > 0 {
		limits = append(limits, fmt.Sprint("Nr up to ", c.MaxNr))
	}
	if c.MaxNc > 0 {
		limits = append(limits, fmt.Sprint("Nc up to ", c.MaxNc))
	}
	if c.Shapes != nil {
		names := []string{}
		for _, shape := range c.Shapes {
			names = append(names, fmt.Sprintf("%d×%d", shape[0], shape[1]))
		}
		limits = append(limits, listed("shapes", names)...)
	}
	if c.FullBand {
		limits = append(limits, "the full band")
	}
	if len(c.Omits) > 0 {
		limits = append(limits, "answers without "+term.Join(c.Omits))
	}
	if c.Refusals != nil && !*c.Refusals {
		limits = append(limits, "valid inputs")
	}
	return limits
}

func listed[T any](name string, values []T) []string {
	if values == nil {
		return nil
	}
	return []string{name + " " + cmp.Or(term.Join(values), "(none)")}
}

// catalogOf stands in for a PHY that this release does not know.
func catalogOf(phy string) *vectors.Catalog {
	return cmp.Or(vectors.LookupCatalog(phy), new(vectors.Catalog))
}

// doubts returns a case's notes. One about another requirement than the broken one follows that
// requirement's rule, without which it would make no sense.
func (c *Case) doubts() []string {
	doubts := slices.Clone(c.Notes)
	for i, note := range doubts {
		owners := slices.DeleteFunc(slices.Clone(catalogOf(c.PHY).Requirements), func(r *vectors.Requirement) bool { return r.Note != note })
		// A note that several requirements share cannot be traced to one of them.
		if len(owners) == 1 && owners[0].ID != c.Requirement {
			doubts[i] = fmt.Sprintf("This case also rests on %s: %s %s", owners[0].ID, owners[0].Rule, note)
		}
	}
	return doubts
}

// unclaimed is shown in place of skipped for a case that is outside the claims.
const unclaimed runner.Status = "unclaimed"

func (c *Case) shownStatus() runner.Status {
	if c.Unclaimed {
		return unclaimed
	}
	return c.Status
}

// A gap is the cases of one PHY that were skipped for one reason.
type gap struct {
	PHY    string
	Status runner.Status
	Reason string // empty for the rare reasons together
	Cases  int
}

// gaps counts the skipped cases by PHY and reason. An adapter may word each reason differently, so
// only the most frequent of a PHY are kept apart.
func (r *Result) gaps() (list []gap) {
	const keptApart = 5
	for _, p := range r.PHYs {
		for _, status := range []runner.Status{runner.Skipped, unclaimed} {
			var group []gap
			counts := map[string]int{}
			for i := range r.Cases {
				if c := &r.Cases[i]; c.PHY == p.PHY && c.shownStatus() == status {
					counts[brief(cmp.Or(c.Detail, "no reason was given"))]++
				}
			}
			for reason, n := range counts {
				group = append(group, gap{p.PHY, status, reason, n})
			}
			slices.SortFunc(group, func(a, b gap) int { return cmp.Or(b.Cases-a.Cases, strings.Compare(a.Reason, b.Reason)) })
			if len(group) > keptApart+1 {
				rest := gap{PHY: p.PHY, Status: status}
				for _, g := range group[keptApart:] {
					rest.Cases += g.Cases
				}
				group = append(group[:keptApart], rest)
			}
			list = append(list, group...)
		}
	}
	return list
}
