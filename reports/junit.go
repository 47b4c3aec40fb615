package reports

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/junit"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
)

// WriteJUnit writes a test suite for each selected PHY. An advisory passes unless the run is strict,
// with its text as the case's output, and a known failure is skipped. Whatever else gives the run
// an exit status other than 0 is an error in a suite of its own, so that no CI shows it as green.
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
	out := junit.Case{Name: term.Safe(c.ID), Class: c.PHY + "." + c.Requirement}
	if c.Status == runner.Passed {
		return out
	}
	message := &junit.Message{Summary: term.Safe(c.Detail)}
	if c.Status != runner.Skipped {
		var b strings.Builder
		t := newTerminal(&b, r)
		t.requirement(c.requirement())
		t.example(c)
		message.Text = b.String()
	}
	switch {
	case wrongAnswer(c):
		out.Failure, message.Type = message, "wrong answer"
	case missingRefusal(c):
		out.Failure, message.Type = message, "missing refusal"
	case advisory(c) && r.Strict:
		out.Failure, message.Type = message, "advisory"
	case advisory(c):
		out.Output = "advisory:\n" + message.Text
	case knownFailure(c):
		message.Summary = "known failure: " + message.Summary
		out.Skipped = message
	default:
		out.Skipped = message
	}
	return out
}

// junitRun has all of the run's time: requests are sent ahead, so that a case has none of its own.
func (r *Result) junitRun() junit.Suite {
	var b strings.Builder
	t := newTerminal(&b, r)
	ofAnswers, ofRefusals := r.causes()
	t.diagnoses(ofAnswers)
	t.leads()
	t.diagnoses(slices.Concat(r.advisoryCauses(), ofRefusals))
	wrong, missing := r.failures("")
	if missing > 0 {
		t.paragraph("", refusalsAdvice)
	}
	for _, warning := range r.Warnings {
		t.printf("warning: in the claims, %s\n", term.Safe(warning))
	}
	t.verdict()
	suite := junit.Suite{Name: "run", Time: junit.Seconds(r.Seconds), Output: b.String(), Cases: r.junitErrors(), Properties: []junit.Property{
		{Name: "verdict", Value: string(r.Verdict)},
		{Name: "incomplete", Value: fmt.Sprint(r.Incomplete)},
		{Name: "wrong_answers", Value: fmt.Sprint(wrong)},
		{Name: "missing_refusals", Value: fmt.Sprint(missing)},
		{Name: "implementation", Value: r.implementation()},
		{Name: "tool_version", Value: r.Tool},
		{Name: "vectors_digest", Value: r.Digest},
	}}
	if r.Profile != nil {
		suite.Properties = append(suite.Properties, junit.Property{Name: "profile", Value: term.Safe(strings.Join(r.Profile.Supports, ". "))})
	}
	return suite
}

func (r *Result) junitErrors() (cases []junit.Case) {
	fail := func(name, why string) {
		cases = append(cases, junit.Case{Name: name, Class: "run", Error: &junit.Message{Summary: term.Safe(why)}})
	}
	caveats := strings.Join(r.Caveats, "; ")
	switch {
	case r.Incomplete:
		fail("incomplete", cmp.Or(r.Trouble, caveats))
	case r.Trouble != "":
		fail("trouble", r.Trouble)
	case r.Strict && r.Verdict == Partial:
		fail("strict", "the verdict is partial, which --strict does not accept: "+caveats)
	}
	for i, problem := range r.Errors {
		fail(fmt.Sprint("known-failures/", i+1), problem)
	}
	return cases
}
