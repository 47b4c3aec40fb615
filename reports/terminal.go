package reports

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

const (
	lineWidth   = 100
	shownErrors = 10
)

type terminal struct {
	w     io.Writer
	style term.Style
}

// WriteText writes the result for a person, in colour if w is a terminal.
func WriteText(w io.Writer, r *Result) error {
	buffered := bufio.NewWriter(w)
	t := terminal{buffered, term.StyleFor(w)}
	t.printf("%s, against vectors %.12s of bfconform %s\n\n", t.style.Strong(r.implementation()), r.Digest, r.Tool)
	t.table(r)
	t.findings(r, runner.Advisory, t.style.Doubtful("ADVISORY"))
	t.findings(r, runner.Failed, t.style.Bad("FAILED"))
	t.diagnoses(r)
	t.verdict(r)
	return buffered.Flush()
}

func (r *Result) implementation() string {
	return term.Safe(strings.TrimSpace(cmp.Or(r.Implementation.Name, "unnamed implementation") + " " + r.Implementation.Version))
}

func (t terminal) printf(format string, args ...any) { fmt.Fprintf(t.w, format, args...) }

func (t terminal) paragraph(indent, text string) {
	t.printf("%s\n", term.Wrap(term.Safe(text), indent, lineWidth))
}

// table counts a case under each of its clauses, and once in its PHY's row.
func (t terminal) table(r *Result) {
	byClause := map[[2]string]*Summary{}
	for _, c := range r.Cases {
		for _, clause := range c.Clauses {
			key := [2]string{c.PHY, clause}
			byClause[key] = cmp.Or(byClause[key], new(Summary))
			byClause[key].Add(c.Status)
		}
	}
	t.printf("%-30s %7s %7s %7s %8s %6s\n", "PHY and clause", "passed", "failed", "skipped", "advisory", "known")
	for _, p := range r.PHYs {
		name := p.Title
		if p.Provisional {
			name += ", provisional"
		}
		if !p.Claimed {
			t.printf("%-30s %s\n", name, t.style.Doubtful("not claimed"))
			continue
		}
		t.row(t.style.Strong(fmt.Sprintf("%-30s", name)), p.Summary)
		for _, clause := range catalogOf(p.PHY).Clauses {
			if s := byClause[[2]string{p.PHY, clause.ID}]; s != nil {
				t.row(fmt.Sprintf("  %-28s", clause.ID), *s)
			}
		}
	}
	t.printf("\n")
}

func (t terminal) row(name string, s Summary) {
	cell := func(n, width int, paint func(string) string) string {
		if n == 0 {
			return fmt.Sprintf("%*s", width, "-")
		}
		return paint(fmt.Sprintf("%*d", width, n))
	}
	t.printf("%s %s %s %s %s %s\n", name, cell(s.Passed, 7, t.style.Good), cell(s.Failed, 7, t.style.Bad),
		cell(s.Skipped, 7, t.style.Doubtful), cell(s.Advisory, 8, t.style.Doubtful), cell(s.Known, 6, t.style.Doubtful))
}

func (t terminal) findings(r *Result, status runner.Status, label string) {
	list := r.findings(status)
	// Beside failures, which often cause them, advisories get a line each.
	brief := status == runner.Advisory && r.Summary.Failed > 0
	var told []string
	for i, f := range list {
		t.printf("%s %s: %s\n", label, t.style.Strong(f.Requirement.ID), term.Count(len(f.Cases), "case"))
		if brief && i < len(list)-1 {
			continue
		}
		if !brief {
			first := *f.Cases[0]
			first.Notes = slices.DeleteFunc(slices.Clone(first.Notes), func(note string) bool { return slices.Contains(told, note) })
			told = append(told, first.Notes...)
			t.requirement(f.Requirement)
			t.example(r, &first)
		}
		t.printf("\n")
	}
}

func (t terminal) requirement(r *vectors.Requirement) {
	t.printf("  %s\n", citation(r))
	t.paragraph("  ", r.Rule)
}

func (t terminal) example(r *Result, c *Case) {
	t.printf("  %s\n    %s\n", term.Safe(c.ID), term.Safe(c.Detail))
	if c.Stderr != "" {
		t.printf("    its standard error ends:\n")
		for _, line := range c.stderrLines() {
			t.printf("    | %s\n", term.Safe(line))
		}
	}
	for _, note := range c.Notes {
		t.paragraph("    ", "Note: "+note)
	}
	if c.Vector != nil {
		t.printf("  to replay it with --vectors DIR, save the next line as DIR/failure.json:\n%s\n", c.Vector)
	}
	t.printf("  rerun: %s\n", term.Safe(r.rerun(c)))
}

func (t terminal) diagnoses(r *Result) {
	show := func(heading, noun string, list []Diagnosis) {
		for _, d := range list {
			t.printf("%s %s\n", t.style.Strong(heading), d.sentence(noun))
			t.paragraph("  ", fmt.Sprintf("fault %s; %s", d.Fault, strings.Join(d.Clauses, ", ")))
			t.paragraph("  ", "mend: "+d.Mend)
			t.printf("\n")
		}
	}
	show("About the advisories:", "advisories", r.AdvisoryDiagnoses)
	show("Diagnosis:", "failures", r.Diagnoses)
	for _, cluster := range r.Unexplained {
		t.printf("%s %s\n\n", t.style.Strong(fmt.Sprintf("No known fault explains %s:", term.Count(cluster.Cases, "failure"))), term.Safe(cluster.InCommon))
	}
}

func (t terminal) verdict(r *Result) {
	for i, problem := range r.Errors {
		if i == shownErrors {
			t.printf("and %d more errors\n", len(r.Errors)-i)
			break
		}
		t.printf("%s %s\n", t.style.Bad("ERROR"), term.Safe(problem))
	}
	paint := map[Verdict]func(string) string{Conformant: t.style.Good, Nonconformant: t.style.Bad}[r.Verdict]
	if paint == nil {
		paint = t.style.Doubtful
	}
	verdict := string(r.Verdict)
	if r.Incomplete {
		verdict += ", incomplete"
	}
	t.printf("Verdict: %s (%v)\n", paint(verdict), r.Summary)
	for _, name := range r.covers() {
		t.printf("  covers %s\n", name)
	}
	for _, p := range r.PHYs {
		if p.Claimed && p.Provisional {
			t.printf("  does not cover %s, which follows %s\n", p.Title, p.Edition)
		}
	}
	for _, caveat := range r.Caveats {
		t.printf("  %s\n", term.Safe(caveat))
	}
}
