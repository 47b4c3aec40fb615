package reports

import (
	"fmt"
	"net/url"
	"slices"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// byGravity is the statuses, from the one that a reader most needs to see.
var byGravity = []runner.Status{runner.Failed, Known, runner.Skipped, unclaimed, runner.Advisory, runner.Passed}

// statusClass returns the page's class for a status.
func statusClass(status runner.Status) string {
	switch status {
	case runner.Passed:
		return "good"
	case runner.Failed:
		return "bad"
	case runner.Advisory:
		return "info"
	case Known:
		return "known"
	}
	return "warn"
}

// filterLink returns the address of the case list under a filter, given as names and values in turn.
func filterLink(pairs ...any) string {
	filter := url.Values{}
	for pair := range slices.Chunk(pairs, 2) {
		filter.Set(fmt.Sprint(pair[0]), fmt.Sprint(pair[1]))
	}
	return "#cases?" + filter.Encode()
}

// A cell of a matrix counts some cases, and links to them.
type cell struct {
	Label, Title string
	Link         string
	Claimed      bool
	Counts       map[runner.Status]int
}

// Statuses lists those that occur, the gravest first.
func (c cell) Statuses() []runner.Status {
	return slices.DeleteFunc(slices.Clone(byGravity), func(s runner.Status) bool { return c.Counts[s] == 0 })
}

// A phyView is one PHY's part of the matrices.
type phyView struct {
	Coverage
	Claim      string
	Total      cell
	Clauses    []cell
	Comments   []commentView
	Untestable []string
}

type commentView struct {
	vectors.Comment
	Cell cell
}

// phyView counts a case under each of its clauses and comments, and once in the total.
func (r *Result) phyView(p Coverage) phyView {
	count := func(holds func(*Case) bool, filter ...any) cell {
		c := cell{Link: filterLink(append(filter, "phy", p.PHY)...), Claimed: p.Claimed, Counts: map[runner.Status]int{}}
		for i := range r.Cases {
			if r.Cases[i].PHY == p.PHY && holds(&r.Cases[i]) {
				c.Counts[r.Cases[i].shownStatus()]++
			}
		}
		return c
	}
	catalog := catalogOf(p.PHY)
	v := phyView{Coverage: p, Claim: r.claim(p), Total: count(func(*Case) bool { return true }), Untestable: catalog.Untestable}
	for _, clause := range catalog.Clauses {
		c := count(func(c *Case) bool { return slices.Contains(c.Clauses, clause.ID) }, "clause", clause.ID)
		c.Label, c.Title = clause.ID, clause.Title
		v.Clauses = append(v.Clauses, c)
	}
	for _, comment := range catalog.Comments {
		c := count(func(c *Case) bool { return slices.Contains(c.CIDs, comment.CID) }, "cid", comment.CID)
		v.Comments = append(v.Comments, commentView{comment, c})
	}
	slices.SortFunc(v.Comments, func(a, b commentView) int { return a.CID - b.CID })
	return v
}
