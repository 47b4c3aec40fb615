package reports

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/bfconform/bfconform/internal/text/page"
	"github.com/bfconform/bfconform/internal/text/term"
)

// A comment on GitHub holds 65,536 characters. These bounds keep the summary well within that.
const (
	markdownRows = 10
	markdownText = 400 // bytes of one piece of text, as escaped
)

type markdown struct{ *bufio.Writer }

// WriteMarkdown writes a summary of the result, short enough for a comment on a pull request.
func WriteMarkdown(w io.Writer, r *Result) error {
	m := markdown{bufio.NewWriter(w)}
	m.verdict(r)
	m.phys(r)
	ofAnswers, ofRefusals := r.causes()
	m.diagnoses(r, ofAnswers)
	m.failures(r, "Wrong answers", wrongAnswer)
	m.findings(r, "Known failures", knownFailure, false)
	m.findings(r, "Advisories, which fail only a strict run", advisory, false)
	if m.failures(r, "Missing refusals", missingRefusal) {
		m.causes(ofRefusals)
		fmt.Fprintf(m, "\n%s\n", page.Markdown(refusalsAdvice))
	}
	m.gaps(r)
	fmt.Fprintf(m, "\n<sub>bfconform %s, vectors %s</sub>\n", escaped(r.Tool), escaped(r.Digest))
	return m.Flush()
}

// escaped cuts text before it escapes it, since a cut could otherwise undo an escape.
func escaped(text string) string {
	for limit := markdownText; ; limit = limit * 3 / 4 {
		if safe := page.Markdown(term.Shorten(text, limit)); len(safe) <= markdownText {
			return safe
		}
	}
}

func (m markdown) row(cells ...any) {
	for _, c := range cells {
		fmt.Fprintf(m, "| %v ", c)
	}
	fmt.Fprintln(m, "|")
}

// bounded writes the first items of a list, and counts the rest.
func bounded[T any](m markdown, list []T, write func(T)) {
	for _, item := range list[:min(len(list), markdownRows)] {
		write(item)
	}
	if rest := len(list) - markdownRows; rest > 0 {
		fmt.Fprintf(m, "\nAnd %d more, which the JSON report has.\n", rest)
	}
}

func (m markdown) bullets(list []string) {
	if len(list) > 0 {
		fmt.Fprintln(m)
	}
	bounded(m, list, func(text string) { fmt.Fprintf(m, "- %s\n", escaped(text)) })
}

func (m markdown) verdict(r *Result) {
	sign := map[Verdict]string{Conformant: "✅", Nonconformant: "❌"}[r.Verdict]
	fmt.Fprintf(m, "## %s %s: %s\n\n%s In all: %v.\n", cmp.Or(sign, "⚠️"), escaped(r.implementation()), r.heading(), r.gist(), r.Summary)
	if r.Incomplete {
		fmt.Fprintln(m, "\n**The run was cut short, so these results are not the whole suite.**")
	}
	for _, line := range r.coverage() {
		fmt.Fprintf(m, "\nThe verdict %s.\n", page.Markdown(line))
	}
	m.bullets(r.Caveats)
	for _, part := range r.declaration() {
		fmt.Fprintf(m, "\n**%s:**\n\n", part.Label)
		for _, line := range part.Lines {
			fmt.Fprintf(m, "- %s\n", page.Markdown(line)) // the project's own words, which are kept whole
		}
	}
	if len(r.Warnings) > 0 {
		fmt.Fprintf(m, "\n**The claims have %s.**\n", term.Count(len(r.Warnings), "warning"))
		m.bullets(r.Warnings)
	}
	if len(r.Errors) > 0 {
		fmt.Fprintf(m, "\n**The list of known failures has %s.**\n", term.Count(len(r.Errors), "error"))
		m.bullets(r.Errors)
	}
}

func (m markdown) phys(r *Result) {
	for _, provisional := range []bool{false, true} {
		head := "\n| PHY | Edition | Claim | Passed | Wrong | Not refused | Known | Skipped | Advisory |\n| --- | --- | --- | --: | --: | --: | --: | --: | --: |\n"
		if provisional {
			head = "\nProvisional, and outside the verdict:\n" + head
		}
		for _, p := range r.PHYs {
			if p.Provisional != provisional {
				continue
			}
			fmt.Fprint(m, head)
			head = ""
			if s := p.Summary; p.Claimed {
				wrong, missing := r.failures(p.PHY)
				m.row(escaped(p.Title), escaped(p.Edition), escaped(r.claim(p)), s.Passed, stressed(wrong), stressed(missing), stressed(s.Known), stressed(s.Skipped), s.Advisory)
			} else {
				m.row(escaped(p.Title), escaped(p.Edition), "**not claimed**", "–", "–", "–", "–", "–", "–")
			}
		}
	}
}

func stressed(count int) string {
	if count == 0 {
		return "0"
	}
	return fmt.Sprintf("**%d**", count)
}

func (m markdown) diagnoses(r *Result, causes []cause) {
	if len(causes)+len(r.Unexplained)+len(r.advisoryCauses()) == 0 {
		return
	}
	fmt.Fprint(m, "\n### Diagnosis\n")
	m.causes(causes)
	bounded(m, r.Unexplained, func(c Cluster) {
		fmt.Fprintf(m, "\n- **No cause was found for %s:** %s\n", term.Count(c.Cases, "failure"), escaped(c.InCommon))
	})
	m.causes(r.advisoryCauses())
}

func (m markdown) causes(list []cause) {
	bounded(m, list, func(c cause) {
		fmt.Fprintf(m, "\n- **%d of %d %s:** %s (%s).\n", c.Cases, c.Of, c.Noun, escaped(c.Explanation), escaped(c.Source()))
		if c.Mend != "" {
			fmt.Fprintf(m, "  To mend: %s\n", escaped(c.Mend))
		}
	})
}

// section writes a table under a heading, or else folded away.
func (m markdown) section(title string, open bool, table func()) {
	if open {
		fmt.Fprintf(m, "\n### %s\n\n", title)
		table()
		return
	}
	fmt.Fprintf(m, "\n<details><summary>%s</summary>\n\n", title)
	table()
	fmt.Fprint(m, "\n</details>\n")
}

// failures reports whether there are any.
func (m markdown) failures(r *Result, title string, holds func(*Case) bool) bool {
	list := m.findings(r, title, holds, true)
	if len(list) > 0 {
		// Nothing on one line can end an indented block.
		fmt.Fprintf(m, "\nTo run the first again:\n\n    %s\n", term.Safe(r.rerun(list[0].Cases[0])))
	}
	return len(list) > 0
}

func (m markdown) findings(r *Result, title string, holds func(*Case) bool, open bool) []finding {
	list := r.findings(holds)
	if len(list) == 0 {
		return nil
	}
	m.section(title, open, func() {
		fmt.Fprint(m, "| Requirement | Cases | First case |\n| --- | --: | --- |\n")
		bounded(m, list, func(f finding) {
			first := f.Cases[0]
			example := escaped(first.ID) + "<br>" + escaped(first.Detail)
			if first.Cause != "" {
				example += "<br>Cause: " + escaped(r.causeOf(first))
			}
			for _, doubt := range first.doubts() {
				example += "<br>" + page.Markdown(doubt) // the project's own text, which is kept whole
			}
			m.row("**"+escaped(f.Requirement.ID)+"**<br>"+escaped(citation(f.Requirement)), len(f.Cases), example)
		})
	})
	return list
}

func (m markdown) gaps(r *Result) {
	gaps := r.gaps()
	if len(gaps) == 0 {
		return
	}
	m.section("Skipped", false, func() {
		fmt.Fprint(m, "| PHY | Cases | Reason |\n| --- | --: | --- |\n")
		bounded(m, gaps, func(g gap) {
			m.row(escaped(strings.ToUpper(g.PHY)), g.Cases, escaped(cmp.Or(g.Reason, "other reasons")))
		})
	})
}
