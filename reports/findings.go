package reports

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A finding is the cases that break one requirement with one status.
type finding struct {
	Requirement *vectors.Requirement
	Cases       []*Case
}

func wrongAnswer(c *Case) bool    { return c.Status == runner.Failed && !c.Negative }
func missingRefusal(c *Case) bool { return c.Status == runner.Failed && c.Negative }
func knownFailure(c *Case) bool   { return c.Status == Known }
func advisory(c *Case) bool       { return c.Status == runner.Advisory }

// refusalsAdvice follows the missing refusals.
const refusalsAdvice = `If the implementation has no input checks of its own, as a 2-bit port cannot be given width 60, claim "refusals": false, in a profile too. It then gets no invalid input.`

// depth is how many steps lie between a case's request and its answer, roughly. The fewer, the plainer a failure.
func (c *Case) depth() int {
	return map[string]int{protocol.Size: 1, protocol.Encode: 1, protocol.Decode: 1, protocol.EncodeV: 2, protocol.DecodeV: 2, protocol.Sound: 3}[c.Op]
}

// findings groups some cases by requirement: the plainest first, and then those with the most cases.
func (r *Result) findings(holds func(*Case) bool) (list []finding) {
	index := map[string]int{}
	for i := range r.Cases {
		c := &r.Cases[i]
		if !holds(c) {
			continue
		}
		if _, seen := index[c.Requirement]; !seen {
			index[c.Requirement] = len(list)
			list = append(list, finding{Requirement: c.requirement()})
		}
		f := &list[index[c.Requirement]]
		f.Cases = append(f.Cases, c)
	}
	for _, f := range list {
		slices.SortStableFunc(f.Cases, func(a, b *Case) int { return a.depth() - b.depth() })
	}
	slices.SortStableFunc(list, func(a, b finding) int {
		return cmp.Or(a.Cases[0].depth()-b.Cases[0].depth(), len(b.Cases)-len(a.Cases))
	})
	return list
}

// failures counts the failed cases of one PHY, or of all for "".
func (r *Result) failures(phy string) (wrongAnswers, missingRefusals int) {
	for i := range r.Cases {
		switch c := &r.Cases[i]; {
		case phy != "" && c.PHY != phy:
		case wrongAnswer(c):
			wrongAnswers++
		case missingRefusal(c):
			missingRefusals++
		}
	}
	return wrongAnswers, missingRefusals
}

var (
	// particulars differ between two failures of one kind.
	particulars   = regexp.MustCompile(`-?(0x[0-9a-f]+|[0-9.]+)`)
	missingMember = regexp.MustCompile(`^(\w+) is missing`)
)

// kind is the same for mismatches of which one example says it all.
func (c *Case) kind() string {
	switch {
	case c.Exchange != nil:
		return c.ID
	case c.Reply == NoReply:
		return particulars.ReplaceAllString(c.Detail, "") + c.traceback()
	case c.Cause != "":
		return string(c.Reply) + c.Cause
	case c.Reply == Error:
		return particulars.ReplaceAllString(c.Detail, "")
	case c.Negative:
		return "accepted " + c.Requirement
	}
	return cmp.Or(missingMember.FindString(c.Detail), c.Requirement+c.Op)
}

// traceback is the same for breakdowns at one place, or "" if the adapter said nothing.
func (c *Case) traceback() string {
	const telling = 3 // lines; those before them are the way there, or the adapter's log
	lines := c.stderrLines()
	return particulars.ReplaceAllString(strings.Join(lines[max(len(lines)-telling, 0):], ""), "")
}

// examples returns the first case of each kind.
func (f finding) examples() []*Case {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(f.Cases), func(c *Case) bool {
		kind := c.kind()
		again := seen[kind]
		seen[kind] = true
		return again
	})
}

// advice tells of the claim that would excuse a mismatch, or is "".
func (c *Case) advice() string {
	if found := missingMember.FindStringSubmatch(c.Detail); found != nil && c.Reply == Out && len(protocol.AnswerMembers(c.Op)) > 2 {
		return fmt.Sprintf(`If the implementation does not give %s, claim "omits": [%[1]q].`, found[1])
	}
	return ""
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
func (r *Result) rerun(c *Case) string { return r.Command + " --case " + term.Command(c.ID) }

func (e *Exchange) facts() []term.Fact {
	return []term.Fact{term.NewFact("request", e.Request...), term.NewFact("answer", e.Answer...), term.NewFact("expected", e.Expected...)}
}
