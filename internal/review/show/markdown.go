package show

import (
	"fmt"
	"io"
	"strings"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/page"
	"github.com/bfconform/bfconform/internal/text/term"
)

// Markdown writes the reviews for pasting into a comment resolution.
func Markdown(w io.Writer, report *review.Report) error {
	var b strings.Builder
	reviews := report.Proposals()
	for _, table := range comparison(reviews) {
		markdownTable(&b, table)
	}
	for i, r := range reviews {
		fmt.Fprintf(&b, "### %s\n\n**%s**: it %s.\n\n", page.Markdown(numbered(reviews, i)), r.Verdict, reason(r))
		markdownFacts(&b, append(about(r), present(term.NewFact("Rules kept", kept(r)))...))
		if len(r.Findings) > 0 {
			table := [][]string{{"rule broken", "finding"}}
			for _, f := range r.Findings {
				table = append(table, []string{string(f.Rule), f.String()})
			}
			markdownTable(&b, table)
		}
		if facts := consequences(r); len(facts) > 0 {
			b.WriteString("If it were adopted:\n\n")
			markdownFacts(&b, facts)
		}
		for _, note := range r.Notes {
			fmt.Fprintf(&b, "Note: %s\n\n", page.Markdown(note))
		}
	}
	for _, a := range report.Audits {
		markdownAudit(&b, a)
	}
	_, err := fmt.Fprintf(w, "%sReviewed with bfconform %s.\n", &b, text.Version)
	return err
}

func markdownAudit(b *strings.Builder, a *review.Audit) {
	fmt.Fprintf(b, "### %s\n\n%s.\n\n", page.Markdown(a.File), summary(a))
	if rows := auditRows(a); len(rows) > 0 {
		table := [][]string{{"verdict", "row", "place", "findings, and the likely correction"}}
		for _, row := range rows {
			table = append(table, []string{row.Verdict, row.Review.Subject, row.Place, strings.Join(row.Remarks, " · ")})
		}
		markdownTable(b, table)
	}
	for _, g := range guesses(a) {
		fmt.Fprintf(b, "Guessed: %s\n\n", page.Markdown(g.Text+" ("+g.Where()+")"))
	}
	for _, note := range a.Notes {
		fmt.Fprintf(b, "Note: %s\n\n", page.Markdown(note))
	}
	if len(a.Unread) == 0 {
		b.WriteString(allRead + "\n\n")
		return
	}
	table := [][]string{{"not read", "why"}}
	for _, u := range unread(a) {
		table = append(table, []string{strings.Join(u.Places, "; "), u.Text})
	}
	markdownTable(b, table)
}

func markdownFacts(b *strings.Builder, facts []term.Fact) {
	for _, f := range facts {
		fmt.Fprintf(b, "- %s: %s\n", f.Label, page.Markdown(strings.Join(f.Lines, "; ")))
	}
	b.WriteString("\n")
}

func markdownTable(b *strings.Builder, table [][]string) {
	for i, row := range table {
		for _, cell := range row {
			fmt.Fprintf(b, "| %s ", page.Markdown(cell))
		}
		if b.WriteString("|\n"); i == 0 {
			b.WriteString(strings.Repeat("| --- ", len(row)) + "|\n")
		}
	}
	b.WriteString("\n")
}
