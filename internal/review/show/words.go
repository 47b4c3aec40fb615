// Package show writes reviews for the terminal, as JSON, as Markdown and as HTML. words.go holds
// what is said, so that every format says the same.
package show

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/effect"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/text/term"
)

// shownDifferences is as many as a reader takes in. The JSON report has them all.
const shownDifferences = 8

// label is a short name for a proposal.
func label(r *review.Review) string {
	switch {
	case r.Source != "":
		return filepath.Base(r.Source)
	case len(r.Shifts) > 0:
		return "shift ±" + term.Join(r.Shifts)
	}
	return "from flags"
}

func heading(r *review.Review) string { return cmp.Or(r.Title, r.Subject) }

func reason(r *review.Review) string {
	switch r.Verdict {
	case review.Agrees:
		return "keeps every rule and gives what was adopted"
	case review.Sound:
		return "breaks no rule that reaches it, but nothing adopted compares with it, so this is no approval"
	case review.Differs:
		return "keeps every rule, but would change what goes on the air"
	}
	return fmt.Sprintf("breaks %s of %d", term.Count(len(r.Broken()), "rule"), len(r.Checked))
}

// present drops the facts that have nothing to say.
func present(facts ...term.Fact) []term.Fact {
	return slices.DeleteFunc(facts, func(f term.Fact) bool { return len(f.Lines) == 0 })
}

// about says what is proposed, and what it is compared with.
func about(r *review.Review) []term.Fact {
	subject := ""
	if r.Title != "" {
		subject = r.Subject
	}
	return present(
		term.NewFact("File", r.Source), term.NewFact("Subject", subject),
		term.NewFact("CIDs", term.Join(r.CIDs)), term.NewFact("Comment", r.Comment),
		term.NewFact("Proposed", r.Proposed), term.NewFact("Adopted", r.Adopted),
		term.NewFact("Source", basis(r)), term.NewFact("Difference", abridged(r.Differences)...))
}

func abridged(list []string) []string {
	if len(list) <= shownDifferences {
		return slices.Clone(list)
	}
	return append(slices.Clone(list[:shownDifferences-1]), fmt.Sprintf("and %d more", len(list)-shownDifferences+1))
}

func basis(r *review.Review) string {
	if len(r.Basis) == 0 {
		return ""
	}
	var requirements, clauses []string
	for _, requirement := range r.Basis {
		requirements = append(requirements, fmt.Sprintf("%s (%s)", requirement.ID, requirement.Standing))
		clauses = append(clauses, requirement.Clauses...)
	}
	slices.Sort(clauses)
	return fmt.Sprintf("%s, %s: %s", r.Basis[0].Edition, term.Join(slices.Compact(clauses)), term.Join(requirements))
}

// kept names the rules without a finding. A flaw is told under one rule, though it may break more.
func kept(r *review.Review) string {
	list := term.Join(slices.DeleteFunc(slices.Clone(r.Checked), func(rule rules.Rule) bool { return slices.Contains(r.Broken(), rule) }))
	if list != "" && len(r.Findings) > 0 {
		return list + " (the findings aside)"
	}
	return list
}

var interopWords = map[effect.Interop]string{
	effect.Understood: "understand each other",
	effect.Misread:    "misread each other silently",
	effect.Unreadable: "cannot read each other",
}

// consequences says what adopting the proposal would do.
func consequences(r *review.Review) []term.Fact {
	var facts []term.Fact
	if e := r.Effect; e != nil {
		sizes := []string{growth(e.Octets)}
		for _, s := range e.Octets.Examples {
			sizes = append(sizes, fmt.Sprintf("%d becomes %d at %s", s.Before, s.After, s.Report))
		}
		facts = []term.Fact{
			term.NewFact("Vectors", changedVectors(e.Vectors)),
			term.NewFact("Reports", sizes...),
			term.NewFact("Devices", "old and new "+interopWords[e.Interop]+": "+e.Explanation),
		}
	}
	var losses []string
	for i, q := range r.Quantization {
		losses = append(losses, fmt.Sprintf("%s: φ within %.4g°, ψ within %.4g°; %.2g dB of gain lost at 4×1",
			[]string{"proposed", "adopted"}[i], q.PhiError, q.PsiError, q.Loss))
	}
	return present(append(facts, term.NewFact("Precision", losses...))...)
}

func growth(o effect.Octets) string {
	switch {
	case o.Least == 0 && o.Most == 0:
		return "same length"
	case o.Least == o.Most:
		return fmt.Sprintf("%+d octets", o.Most)
	}
	return strings.ReplaceAll(fmt.Sprintf("%+d to %+d octets", o.Least, o.Most), "+0 ", "0 ")
}

func changedVectors(ids []string) string {
	if len(ids) == 0 {
		return "none would change"
	}
	return fmt.Sprintf("%d would change: %s", len(ids), selection.Summary(ids))
}

// columnsPerTable is as many proposals as fit beside each other.
const columnsPerTable = 4

// comparison puts the proposals side by side. Each table's first row is its head, and the first
// cell of each row is the row's.
func comparison(reviews []*review.Review) (tables [][][]string) {
	if len(reviews) < 2 {
		return nil
	}
	number := 0
	for group := range slices.Chunk(reviews, columnsPerTable) {
		var table [][]string
		row := func(name string, cell func(*review.Review) string) {
			cells := []string{name}
			for _, r := range group {
				cells = append(cells, cell(r))
			}
			table = append(table, cells)
		}
		ofEffect := func(name string, cell func(*effect.Effect) string) {
			row(name, func(r *review.Review) string {
				if r.Effect == nil {
					return "-"
				}
				return cell(r.Effect)
			})
		}
		row("proposal", func(r *review.Review) string { number++; return fmt.Sprintf("%d. %s", number, label(r)) })
		row("verdict", func(r *review.Review) string { return string(r.Verdict) })
		for _, rule := range brokenByAny(group) {
			row("rule: "+string(rule), func(r *review.Review) string { return ruleCell(r, rule) })
		}
		ofEffect("vectors changed", func(e *effect.Effect) string { return fmt.Sprint(len(e.Vectors)) })
		ofEffect("reports", func(e *effect.Effect) string { return growth(e.Octets) })
		ofEffect("old with new", func(e *effect.Effect) string { return string(e.Interop) })
		tables = append(tables, table)
	}
	return tables
}

func brokenByAny(reviews []*review.Review) (list []rules.Rule) {
	for _, r := range reviews {
		for _, rule := range r.Broken() {
			if !slices.Contains(list, rule) {
				list = append(list, rule)
			}
		}
	}
	return list
}

const broken = "broken"

func ruleCell(r *review.Review, rule rules.Rule) string {
	switch {
	case slices.Contains(r.Broken(), rule):
		return broken
	case slices.Contains(r.Checked, rule):
		return "kept"
	}
	return "-"
}

// numbered is a proposal's heading, with its place where there are several.
func numbered(reviews []*review.Review, i int) string {
	if len(reviews) == 1 {
		return heading(reviews[i])
	}
	return fmt.Sprintf("%d. %s", i+1, heading(reviews[i]))
}

// tone says how good a verdict or a cell of the comparison is, in the page's class names.
func tone(word string) string {
	switch word {
	case string(review.Agrees):
		return "good"
	case string(review.Sound):
		return "info"
	case string(review.Differs):
		return "warn"
	case string(review.Unsound), broken:
		return "bad"
	}
	return ""
}
