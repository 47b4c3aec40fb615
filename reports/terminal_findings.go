package reports

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// kindsOfAFinding bounds the examples of an adapter that words every failure differently.
const kindsOfAFinding = 4

// findings writes a heading for each requirement that some cases break, with an example of each kind
// that has not been shown. It reports whether there was any.
func (t terminal) findings(holds func(*Case) bool, label string, withExamples bool) bool {
	list := t.Result.findings(holds)
	for i, f := range list {
		examples := slices.DeleteFunc(f.examples(), func(c *Case) bool { return c.Exchange == nil && (!withExamples || t.told["kind"+c.kind()]) })
		t.printf("%s %s: %s", label, t.style.Strong(f.Requirement.ID), term.Count(len(f.Cases), "case"))
		if withExamples && len(examples) == 0 {
			t.printf(", as above")
		}
		t.printf("\n")
		t.examples(f, examples)
		if !withExamples && len(examples) == 0 && !t.verbose {
			t.list(f.Cases[:1])
		}
		if t.verbose {
			t.list(f.Cases)
		}
		if len(examples) > 0 || t.verbose || i == len(list)-1 {
			t.printf("\n")
		}
	}
	return len(list) > 0
}

func (t terminal) examples(f finding, list []*Case) {
	if len(list) > 0 {
		t.requirement(f.Requirement)
	}
	unshown := 0
	for i, c := range list {
		if i >= kindsOfAFinding && c.Exchange == nil {
			unshown++
			continue
		}
		t.first("kind", c.kind())
		t.example(c)
	}
	if unshown > 0 && !t.verbose {
		t.printf("  and %s; --verbose lists every case\n", term.Count(unshown, "more kind"))
	}
}

func (t terminal) list(cases []*Case) {
	for _, c := range cases {
		t.printf("  - %s: %s\n", term.Safe(c.ID), term.Safe(c.Detail))
	}
}

// knownFailures are no news, so they are shown only when asked for.
func (t terminal) knownFailures() {
	t.findings(func(c *Case) bool { return knownFailure(c) && (t.verbose || c.Exchange != nil) }, t.style.Doubtful("KNOWN"), false)
}

func (t terminal) requirement(r *vectors.Requirement) {
	t.printf("  %s\n", citation(r))
	t.paragraph("  ", r.Rule)
}

func (t terminal) example(c *Case) {
	t.printf("  %s\n    %s\n", term.Safe(c.ID), term.Safe(c.Detail))
	if c.Cause != "" {
		t.paragraph("    ", "cause: "+t.causeOf(c))
	}
	t.exchange(c)
	if c.Stderr != "" && t.first("traceback", c.traceback()) {
		t.printf("    its standard error ends:\n")
		for _, line := range c.stderrLines() {
			t.printf("    | %s\n", term.Safe(line))
		}
	} else if c.Stderr != "" {
		t.printf("    its standard error ends as above\n")
	}
	for _, note := range c.doubts() {
		if t.first("note", note) {
			t.paragraph("    ", "Note: "+note)
		}
	}
	if advice := c.advice(); advice != "" {
		t.paragraph("    ", advice)
	}
	if c.Vector != nil {
		t.printf("  to replay it with --vectors DIR, save the next line as DIR/failure.json:\n%s\n", c.Vector)
	}
	if c.Exchange == nil { // or else this is the rerun
		t.printf("  rerun: %s\n", term.Safe(t.rerun(c)))
	}
}

func (t terminal) exchange(c *Case) {
	if c.Exchange != nil {
		term.WriteFacts(t.w, c.Exchange.facts()...)
	}
}

// otherExchanges shows the cases that were asked for by id, and that no finding has.
func (t terminal) otherExchanges() {
	for i := range t.Cases {
		if c := &t.Cases[i]; c.Exchange != nil && (c.Status == runner.Passed || c.Status == runner.Skipped) {
			t.printf("%s %s\n", t.style.Strong(strings.ToUpper(string(c.Status))), term.Safe(c.ID))
			t.exchange(c)
			t.printf("\n")
		}
	}
}
