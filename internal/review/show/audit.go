package show

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/text/term"
)

// An auditRow is one row of a document, in words.
type auditRow struct {
	Review  *review.Review
	Verdict string
	Place   string
	Remarks []string
}

// worstFirst is the order of the verdicts in an audit.
var worstFirst = []review.Verdict{review.Unsound, review.Differs, review.Sound, review.Agrees}

// auditRows puts the worst first, and then those that a tracked change touches.
func auditRows(a *review.Audit) (rows []auditRow) {
	rank := func(r *review.Review) int {
		return 2*slices.Index(worstFirst, r.Verdict) + 1 - min(len(r.Location.Change), 1)
	}
	for _, r := range slices.SortedStableFunc(slices.Values(a.Reviews), func(a, b *review.Review) int { return rank(a) - rank(b) }) {
		rows = append(rows, auditRow{r, string(r.Verdict), placeIn(r.Location.Place, r.Location.Within), remarks(r)})
	}
	return rows
}

func placeIn(place, within string) string {
	if within == "" {
		return place
	}
	return place + " (" + within + ")"
}

func remarks(r *review.Review) []string {
	list := abridged(r.Faults())
	if l := r.Location; l.Was != "" {
		list = append(list, fmt.Sprintf("The tracked change %s. Before it, %s", l.Change, l.Was))
	} else if l.Change != "" {
		list = append(list, fmt.Sprintf("The tracked change %s.", l.Change))
	}
	list = append(list, r.Assumed...)
	if r.Note.Unread {
		list = append(list, rules.UncheckedNote)
	}
	if r.Verdict == review.Sound {
		list = append(list, "It "+reason(r)+".")
	}
	if !r.Verdict.Holds() && r.Basis.Provisional() {
		list = append(list, "What is adopted here is provisional.")
	}
	return list
}

// summary counts the rows by their verdicts.
func summary(a *review.Audit) string {
	var counts []string
	for _, verdict := range worstFirst {
		if n := len(slices.DeleteFunc(slices.Clone(a.Reviews), func(r *review.Review) bool { return r.Verdict != verdict })); n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, verdict))
		}
	}
	text := "nothing to judge"
	if len(counts) > 0 {
		text = fmt.Sprintf("%s judged (%s)", term.Count(len(a.Reviews), "row"), strings.Join(counts, ", "))
	}
	if len(a.Unread) > 0 {
		text += fmt.Sprintf("; %s not read", term.Count(len(a.Unread), "place"))
	}
	return text
}

// A remark is said once, with every place that it holds for.
type remark struct {
	Text   string
	Places []string
}

func addRemark(list []remark, text, place string) []remark {
	i := slices.IndexFunc(list, func(r remark) bool { return r.Text == text })
	if i < 0 {
		i, list = len(list), append(list, remark{Text: text})
	}
	list[i].Places = slices.Compact(append(list[i].Places, place))
	return list
}

func guesses(a *review.Audit) (list []remark) {
	for _, r := range a.Reviews {
		for _, guess := range r.Location.Guesses {
			list = addRemark(list, guess, r.Location.Place)
		}
	}
	return list
}

// Where names the first few places.
func (r remark) Where() string {
	if surplus := len(r.Places) - shownDifferences/2; surplus > 1 {
		return fmt.Sprintf("%s and %d more", strings.Join(r.Places[:shownDifferences/2], "; "), surplus)
	}
	return strings.Join(r.Places, "; ")
}

// allRead stands where nothing is listed as unread.
const allRead = "Nothing else looked like a list or a table of subcarriers or angles. Prose and formulas are not judged."

// shownAlike is how many places with one cause are quoted. The others are only named.
const shownAlike = 3

// unread says why each place was not read.
func unread(a *review.Audit) (list []remark) {
	seen := map[string]int{}
	for _, u := range a.Unread {
		cause := u.Problem
		if _, after, quotes := strings.Cut(cause, `": `); quotes && strings.Contains(cause, ", near ") {
			cause = after
		}
		if seen[cause]++; seen[cause] <= shownAlike {
			list = append(list, remark{unreadWords(u), []string{placeIn(u.Place, u.Within)}})
		} else {
			list = addRemark(list, "likewise, "+cause, u.Place)
		}
	}
	return list
}

func unreadWords(u review.Unread) string {
	if u.Excerpt == "" || strings.Contains(u.Problem, ", near ") { // which quotes the text itself
		return u.Problem
	}
	return "“" + u.Excerpt + "”: " + u.Problem
}
