package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A finding is the cases that break one requirement with one status.
type finding struct {
	Requirement *vectors.Requirement
	Cases       []*Case
}

// findings groups the cases of a status by requirement, the most cases first.
func (r *Result) findings(status runner.Status) (list []finding) {
	index := map[string]int{}
	for i := range r.Cases {
		c := &r.Cases[i]
		if c.Status != status {
			continue
		}
		if _, seen := index[c.Requirement]; !seen {
			index[c.Requirement] = len(list)
			list = append(list, finding{Requirement: c.requirement()})
		}
		f := &list[index[c.Requirement]]
		f.Cases = append(f.Cases, c)
	}
	slices.SortStableFunc(list, func(a, b finding) int { return len(b.Cases) - len(a.Cases) })
	return list
}

// requirement stands in for one that this release does not know.
func (c *Case) requirement() *vectors.Requirement {
	return cmp.Or(vectors.LookupRequirement(c.Requirement), &vectors.Requirement{ID: c.Requirement, PHY: c.PHY, Clauses: c.Clauses, Standing: c.Standing})
}

// citation returns "VHT 7.3.1.32, CID 36, 1021; normative".
func citation(r *vectors.Requirement) string {
	phy := strings.ToUpper(r.PHY) + " "
	text := phy + strings.TrimPrefix(strings.Join(r.Clauses, ", "), phy)
	if len(r.CIDs) > 0 {
		text += ", CID " + term.Join(r.CIDs)
	}
	return fmt.Sprintf("%s; %s", text, r.Standing)
}

const shownStderrLines = 8

// stderrLines returns the last lines of the adapter's standard error, with tabs as spaces.
func (c *Case) stderrLines() []string {
	text := strings.NewReplacer("\r\n", "\n", "\t", "    ").Replace(c.Stderr)
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	return lines[max(len(lines)-shownStderrLines, 0):]
}

// rerun returns the command that runs one case again.
func (r *Result) rerun(c *Case) string { return r.Command + " --case " + shellquote.Join(c.ID) }

// sentence returns "angles are packed most significant bit first: explains 412 of 412 failures".
func (d Diagnosis) sentence(noun string) string {
	return fmt.Sprintf("%s: explains %d of %d %s", d.Explanation, d.Cases, d.Of, noun)
}

// covers names the PHYs and editions that the verdict is about.
func (r *Result) covers() (names []string) {
	for _, p := range r.PHYs {
		if p.Claimed && !p.Provisional {
			names = append(names, p.Title+", "+p.Edition)
		}
	}
	return names
}

func (s Summary) String() string {
	text := fmt.Sprintf("%d passed, %d failed, %d skipped, %d advisory", s.Passed, s.Failed, s.Skipped, s.Advisory)
	if s.Known > 0 {
		text += fmt.Sprintf(", %d known", s.Known)
	}
	return text
}
