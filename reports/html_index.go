package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
)

// A caseIndex is every case, for the page's script. What cases have in common is written once,
// which keeps the page of a whole run small.
type caseIndex struct {
	Groups []caseGroup `json:"groups"` // the gravest first
	Texts  []string    `json:"texts"`
}

type caseGroup struct {
	caseKind
	Names []string `json:"names"` // each id after Folder
	// Details and Logs are, for each name, a place in Texts. They are absent if all are empty.
	Details []int `json:"details,omitempty"`
	Logs    []int `json:"logs,omitempty"`
}

type caseKind struct {
	PHY         string        `json:"phy"`
	Op          string        `json:"op"`
	Status      runner.Status `json:"status"`
	Class       string        `json:"class"`
	Requirement string        `json:"requirement"`
	Clauses     []string      `json:"clause"`
	CIDs        []int         `json:"cid"`
	Folder      string        `json:"folder"`
	Input       string        `json:"input"`
	Cause       []string      `json:"cause"` // one or none
	Finding     string        `json:"finding"`
}

func newCaseIndex(cases []Case) caseIndex {
	index := caseIndex{Groups: []caseGroup{}, Texts: []string{""}}
	groups, texts := map[string]int{}, map[string]int{"": 0}
	place := func(text string) int {
		if _, seen := texts[text]; !seen {
			texts[text], index.Texts = len(index.Texts), append(index.Texts, text)
		}
		return texts[text]
	}
	for i := range cases {
		c := &cases[i]
		id, status := term.Safe(c.ID), c.shownStatus()
		cut := strings.LastIndex(id, "/") + 1
		kind := caseKind{c.PHY, c.Op, status, statusClass(status), c.Requirement, orEmpty(c.Clauses), orEmpty(c.CIDs), id[:cut], c.input(), []string{}, c.anchor()}
		if c.Cause != "" {
			kind.Cause = []string{term.Safe(c.Cause)}
		}
		key := fmt.Sprint(kind)
		if _, seen := groups[key]; !seen {
			groups[key], index.Groups = len(index.Groups), append(index.Groups, caseGroup{caseKind: kind})
		}
		g := &index.Groups[groups[key]]
		g.Names = append(g.Names, id[cut:])
		g.Details, g.Logs = append(g.Details, place(term.Safe(brief(c.Detail)))), append(g.Logs, place(logEnd(c)))
	}
	for i := range index.Groups {
		g := &index.Groups[i]
		if slices.Max(g.Details) == 0 {
			g.Details = nil
		}
		if slices.Max(g.Logs) == 0 {
			g.Logs = nil
		}
	}
	slices.SortStableFunc(index.Groups, func(a, b caseGroup) int {
		return slices.Index(byGravity, a.Status) - slices.Index(byGravity, b.Status)
	})
	return index
}
