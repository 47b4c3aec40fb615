package reports

import (
	"fmt"
	"io"
	"strings"

	"github.com/bfconform/bfconform/internal/text/junit"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
)

// WriteJUnit writes a test suite for each claimed PHY. An advisory passes, with its text as the
// case's output, and a known failure is skipped. A run that was cut short, and each error of the
// known-failures list, is an error in a suite of its own, so that no CI shows them as green.
func WriteJUnit(w io.Writer, r *Result) error {
	var suites []junit.Suite
	for _, p := range r.PHYs {
		suite := junit.Suite{Name: p.Title, Properties: []junit.Property{
			{Name: "edition", Value: p.Edition},
			{Name: "claimed", Value: fmt.Sprint(p.Claimed)},
			{Name: "provisional", Value: fmt.Sprint(p.Provisional)},
		}}
		for i := range r.Cases {
			if c := &r.Cases[i]; c.PHY == p.PHY {
				suite.Cases = append(suite.Cases, r.junitCase(c))
			}
		}
		suites = append(suites, suite)
	}
	return junit.Write(w, "bfconform", append(suites, r.junitRun()))
}

func (r *Result) junitCase(c *Case) junit.Case {
	out := junit.Case{Name: c.ID, Class: c.PHY + "." + c.Requirement}
	if c.Status == runner.Passed {
		return out
	}
	message := &junit.Message{Summary: term.Safe(c.Detail)}
	if c.Status != runner.Skipped {
		var b strings.Builder
		t := terminal{w: &b}
		t.requirement(c.requirement())
		t.example(r, c)
		message.Text = b.String()
	}
	switch c.Status {
	case runner.Failed:
		out.Failure = message
	case runner.Advisory:
		out.Output = "advisory:\n" + message.Text
	case Known:
		message.Summary = "known failure: " + message.Summary
		out.Skipped = message
	default:
		out.Skipped = message
	}
	return out
}

func (r *Result) junitRun() junit.Suite {
	var b strings.Builder
	t := terminal{w: &b}
	t.diagnoses(r)
	t.verdict(r)
	suite := junit.Suite{Name: "run", Output: b.String(), Properties: []junit.Property{
		{Name: "verdict", Value: string(r.Verdict)},
		{Name: "incomplete", Value: fmt.Sprint(r.Incomplete)},
		{Name: "implementation", Value: r.implementation()},
		{Name: "tool_version", Value: r.Tool},
		{Name: "vectors_digest", Value: r.Digest},
	}}
	fail := func(name, why string) {
		suite.Cases = append(suite.Cases, junit.Case{Name: name, Class: "run", Error: &junit.Message{Summary: term.Safe(why)}})
	}
	if r.Incomplete {
		fail("incomplete", strings.Join(r.Caveats, "; "))
	}
	for i, problem := range r.Errors {
		fail(fmt.Sprint("known-failures/", i+1), problem)
	}
	return suite
}
