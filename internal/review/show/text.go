package show

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/text/term"
)

// Text writes the reviews for a terminal, and then, if there are several, their comparison.
func Text(w io.Writer, style term.Style, reviews []*review.Review) {
	for i, r := range reviews {
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintln(w, style.Strong(term.Safe(numbered(reviews, i))))
		term.WriteFacts(w, about(r)...)
		fmt.Fprintf(w, "\n  %s: it %s\n", paint(style, string(r.Verdict)), reason(r))
		for _, f := range r.Findings {
			term.WriteFacts(w, term.NewFact("✗ "+string(f.Rule), f.String()))
		}
		term.WriteFacts(w, term.NewFact("✓ kept", kept(r)), term.NewFact("Note", r.Notes...))
		if facts := consequences(r); len(facts) > 0 {
			fmt.Fprintln(w, "\n  If it were adopted")
			term.WriteFacts(w, facts...)
		}
	}
	for _, table := range comparison(reviews) {
		fmt.Fprintln(w)
		writeTable(w, style, table)
	}
}

// writeTable pads by itself, since text/tabwriter would count the colours as width.
func writeTable(w io.Writer, style term.Style, table [][]string) {
	widths := make([]int, len(table[0]))
	for _, row := range table {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(term.Safe(cell)))
		}
	}
	for _, row := range table {
		line := ""
		for i, cell := range row {
			line += paint(style, term.Safe(cell)) + strings.Repeat(" ", widths[i]-utf8.RuneCountInString(term.Safe(cell))+3)
		}
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}

func paint(style term.Style, word string) string {
	switch tone(word) {
	case "good":
		return style.Good(word)
	case "warn":
		return style.Doubtful(word)
	case "bad":
		return style.Bad(word)
	}
	return word
}
