package explain

import (
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

// selected is what a filter keeps.
type selected struct {
	filter *selection.Filter
	cases  []*vectors.Case
	// byRequirement has only the requirements that the filter asks for, and not those that their
	// cases test besides.
	byRequirement map[string][]*vectors.Case
}

func newSelected(filter *selection.Filter, cases []*vectors.Case) *selected {
	s := &selected{filter, cases, map[string][]*vectors.Case{}}
	for _, c := range cases {
		for i, id := range c.Requirements {
			if filter.Match(&vectors.Case{ID: c.ID, Op: c.Op, Requirements: c.Requirements[i : i+1]}) {
				s.byRequirement[id] = append(s.byRequirement[id], c)
			}
		}
	}
	return s
}

// under returns the selected requirements that something is tied to, and counts their cases.
func (s *selected) under(c *vectors.Catalog, tied func(*vectors.Requirement) bool) (ids []string, cases int) {
	ids, seen := []string{}, map[*vectors.Case]bool{}
	for _, r := range c.Requirements {
		if len(s.byRequirement[r.ID]) == 0 || !tied(r) {
			continue
		}
		ids = append(ids, r.ID)
		for _, c := range s.byRequirement[r.ID] {
			seen[c] = true
		}
	}
	return ids, len(seen)
}

func compact[T any](list []T) string { return strings.ReplaceAll(term.Join(list), " ", "") }

func (s *selected) listRequirements(l *List) {
	for _, c := range vectors.Catalogs() {
		for _, r := range c.Requirements {
			if cases := len(s.byRequirement[r.ID]); cases > 0 {
				entry := struct {
					vectors.Requirement
					Cases int `json:"cases"`
				}{*r, cases}
				entry.Scope = nil // it serves the making of vectors
				l.add(entry, r.ID, r.Standing, compact(r.Clauses), compact(r.CIDs), cases, r.Rule)
			}
		}
	}
}

// tested is what a clause and a comment have in common.
type tested struct {
	PHY          string   `json:"phy"`
	Edition      string   `json:"edition"`
	Requirements []string `json:"requirements"`
	Cases        int      `json:"cases"`
}

func (s *selected) listClauses(l *List) {
	for _, c := range vectors.Catalogs() {
		for _, clause := range c.Clauses {
			if ids, cases := s.under(c, func(r *vectors.Requirement) bool { return slices.Contains(r.Clauses, clause.ID) }); cases > 0 {
				l.add(struct {
					vectors.Clause
					tested
				}{clause, tested{c.PHY, c.Edition, ids, cases}}, c.PHY, clause.ID, len(ids), cases, strings.TrimPrefix(ClauseTitle(clause), clause.ID+", "))
			}
		}
	}
}

func (s *selected) listComments(l *List) {
	for _, c := range vectors.Catalogs() {
		for _, comment := range c.Comments {
			ids, cases := s.under(c, func(r *vectors.Requirement) bool { return slices.Contains(r.CIDs, comment.CID) })
			asked := len(s.filter.CIDs) == 0 || slices.Contains(s.filter.CIDs, strconv.Itoa(comment.CID))
			if cases > 0 && asked {
				l.add(struct {
					vectors.Comment
					tested
				}{comment, tested{c.PHY, c.Edition, ids, cases}}, c.PHY, comment.CID, comment.Resolution, cases, comment.Asked)
			}
		}
	}
}

func (s *selected) listCases(l *List) {
	for _, c := range s.cases {
		l.add(struct {
			ID           string           `json:"id"`
			PHY          string           `json:"phy"`
			Op           string           `json:"op"`
			Requirements []string         `json:"requirements"`
			Clauses      []string         `json:"clauses"`
			CIDs         []int            `json:"cids"`
			Standing     vectors.Standing `json:"standing"`
			Origin       vectors.Origin   `json:"origin"`
			Catches      string           `json:"catches"`
		}{c.ID, c.PHY(), c.Op, c.Requirements, c.Clauses(), c.CIDs(), c.Standing, c.Origin, c.Catches},
			c.ID, c.Standing, c.Origin, c.Catches)
	}
}
