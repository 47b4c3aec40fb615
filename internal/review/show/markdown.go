package show

import (
	"fmt"
	"io"
	"strings"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/term"
)

// Markdown writes the reviews for pasting into a comment resolution.
func Markdown(w io.Writer, reviews []*review.Review) error {
	var b strings.Builder
	for _, table := range comparison(reviews) {
		markdownTable(&b, table)
	}
	for i, r := range reviews {
		fmt.Fprintf(&b, "### %s\n\n**%s**: it %s.\n\n", term.Markdown(numbered(reviews, i)), r.Verdict, reason(r))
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
			fmt.Fprintf(&b, "Note: %s\n\n", term.Markdown(note))
		}
	}
	_, err := fmt.Fprintf(w, "%sReviewed with bfconform %s.\n", &b, text.Version)
	return err
}

func markdownFacts(b *strings.Builder, facts []term.Fact) {
	for _, f := range facts {
		fmt.Fprintf(b, "- %s: %s\n", f.Label, term.Markdown(strings.Join(f.Lines, "; ")))
	}
	b.WriteString("\n")
}

func markdownTable(b *strings.Builder, table [][]string) {
	for i, row := range table {
		for _, cell := range row {
			fmt.Fprintf(b, "| %s ", term.Markdown(cell))
		}
		if b.WriteString("|\n"); i == 0 {
			b.WriteString(strings.Repeat("| --- ", len(row)) + "|\n")
		}
	}
	b.WriteString("\n")
}
