package show

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/text/term"
)

// Text writes a report for a terminal: the proposals, and then the documents.
func Text(w io.Writer, style term.Style, report *review.Report) {
	proposals := report.Proposals()
	writeProposals(w, style, proposals)
	for i, a := range report.Audits {
		if i+len(proposals) > 0 {
			fmt.Fprintln(w)
		}
		writeAudit(w, style, a)
	}
}

func writeAudit(w io.Writer, style term.Style, a *review.Audit) {
	const indent = "             "
	fmt.Fprintln(w, style.Strong(term.Safe(a.File+": "+summary(a))))
	rows, subjects := auditRows(a), 0
	for _, row := range rows {
		subjects = max(subjects, utf8.RuneCountInString(row.Review.Subject))
	}
	for i, row := range rows {
		if i == 0 || row.Verdict != rows[i-1].Verdict {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "  %s%s  %-*s  %s\n", paint(style, row.Verdict), strings.Repeat(" ", len(review.Unsound)-len(row.Verdict)),
			subjects, term.Safe(row.Review.Subject), term.Safe(row.Place))
		for _, remark := range row.Remarks {
			fmt.Fprintln(w, term.Wrap(term.Safe(remark), indent, term.LineWidth))
		}
	}
	var guessed []string
	for _, g := range guesses(a) {
		guessed = append(guessed, fmt.Sprintf("%s (%s)", g.Text, g.Where()))
	}
	var skipped []string
	for _, u := range unread(a) {
		skipped = append(skipped, strings.Join(u.Places, "; ")+": "+u.Text)
	}
	if skipped == nil {
		skipped = []string{allRead}
	}
	fmt.Fprintln(w)
	term.WriteFacts(w, term.NewFact("Guessed", guessed...), term.NewFact("Note", a.Notes...), term.NewFact("Not read", skipped...))
}

// writeProposals ends with their comparison, if there are several.
func writeProposals(w io.Writer, style term.Style, reviews []*review.Review) {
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
