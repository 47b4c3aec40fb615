package reports

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
)

const shownErrors = 10

type terminal struct {
	*Result
	w       io.Writer
	style   term.Style
	verbose bool
	told    map[string]bool // the kinds of failure, the tracebacks and the notes that are shown
}

func newTerminal(w io.Writer, r *Result) terminal {
	return terminal{Result: r, w: w, told: map[string]bool{}}
}

// WriteText writes the result for a person, in colour if w is a terminal: the causes, an example of
// each kind of failure, the counts and the verdict.
func WriteText(w io.Writer, r *Result) error { return writeText(w, r, false) }

// WriteVerboseText is WriteText with a line for every case that did not match.
func WriteVerboseText(w io.Writer, r *Result) error { return writeText(w, r, true) }

func writeText(w io.Writer, r *Result, verbose bool) error {
	buffered := bufio.NewWriter(w)
	t := newTerminal(buffered, r)
	t.style, t.verbose = term.StyleFor(w), verbose
	t.printf("%s, against vectors %.12s of bfconform %s\n\n", t.style.Strong(r.implementation()), r.Digest, r.Tool)
	ofAnswers, ofRefusals := r.causes()
	t.diagnoses(ofAnswers)
	t.leads()
	t.findings(wrongAnswer, t.style.Bad("FAILED"), true)
	t.knownFailures()
	t.diagnoses(r.advisoryCauses())
	// Beside failures, which often cause them, advisories get only the detail of one case.
	t.findings(advisory, t.style.Doubtful("ADVISORY"), r.Summary.Failed == 0)
	t.diagnoses(ofRefusals)
	if t.findings(missingRefusal, t.style.Bad("NOT REFUSED"), true) {
		t.paragraph("", refusalsAdvice)
		t.printf("\n")
	}
	t.otherExchanges()
	t.table()
	t.verdict()
	return buffered.Flush()
}

func (t terminal) printf(format string, args ...any) { fmt.Fprintf(t.w, format, args...) }

func (t terminal) paragraph(indent, text string) {
	t.printf("%s\n", term.Wrap(term.Safe(text), indent, term.LineWidth))
}

// first reports whether something is told for the first time.
func (t terminal) first(what, text string) bool {
	again := t.told[what+text]
	t.told[what+text] = true
	return !again
}

func (t terminal) diagnoses(list []cause) {
	for _, c := range list {
		heading := "Diagnosis:"
		if c.Noun == "advisories" {
			heading = "About the advisories:"
		} else if c.Fault == "" {
			heading = "Inferred:"
		}
		t.printf("%s %s\n", t.style.Strong(heading), term.Safe(c.sentence()))
		if c.Fault != "" {
			t.paragraph("  ", c.Source())
			t.paragraph("  ", "mend: "+c.Mend)
		}
		t.printf("\n")
	}
}

func (t terminal) leads() {
	for _, cluster := range t.Unexplained {
		t.printf("%s %s\n\n", t.style.Strong(fmt.Sprintf("No cause was found for %s:", term.Count(cluster.Cases, "failure"))), term.Safe(cluster.InCommon))
	}
}

func (t terminal) verdict() {
	for i, problem := range t.Errors {
		if i == shownErrors {
			t.printf("and %d more errors\n", len(t.Errors)-i)
			break
		}
		t.printf("%s %s\n", t.style.Bad("ERROR"), term.Safe(problem))
	}
	paint := map[Verdict]func(string) string{Conformant: t.style.Good, Nonconformant: t.style.Bad}[t.Verdict]
	if paint == nil {
		paint = t.style.Doubtful
	}
	t.printf("Verdict: %s (%v)\n", paint(t.heading()), t.Summary)
	if t.Summary.Failed > 0 {
		t.printf("  %s\n", t.failureWords())
	}
	for _, line := range t.coverage() {
		t.item(line)
	}
	for _, caveat := range t.Caveats {
		t.printf("  %s\n", term.Safe(caveat))
	}
	for _, part := range t.declaration() {
		t.printf("%s\n", t.style.Strong(part.Label+":"))
		for _, line := range part.Lines {
			t.item(line)
		}
	}
}

// item wraps one entry of a list, with its later lines indented.
func (t terminal) item(text string) {
	t.printf("  %s\n", strings.TrimSpace(term.Wrap(term.Safe(text), "    ", term.LineWidth)))
}
