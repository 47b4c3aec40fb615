// Package vectors holds the golden vectors and the requirements that they serve, and loads them.
//
// [Builtin] returns the embedded vectors and [Load] a user's own. [Catalogs] returns each PHY's
// clauses, ballot comments, requirements and errata. The files beside this package are the same
// data, for use without Go.
package vectors

import (
	"encoding/json"
	"slices"
	"strings"
)

// Origin says where a case's expected answer comes from.
type Origin string

// The origins.
const (
	Printed   Origin = "printed"   // a table or an example of a document
	Worked    Origin = "worked"    // small enough to follow on paper, with the working in Source
	Generated Origin = "generated" // the reference
	Captured  Origin = "captured"  // a user's frame, as the reference reads it
)

// A Case is one request and its right answer.
type Case struct {
	ID           string   `json:"id"`
	Requirements []string `json:"requirements"` // the main one first
	Standing     Standing `json:"standing,omitempty"`
	Origin       Origin   `json:"origin"`
	Catches      string   `json:"catches"`
	Source       string   `json:"source,omitempty"`

	Op string          `json:"op"`
	In json.RawMessage `json:"in"`
	// A case has either Out or, if In must be refused, the reason in Refusal.
	Out     json.RawMessage `json:"out,omitempty"`
	Refusal string          `json:"refusal,omitempty"`

	// AnyOf lists, for a member of Out, the values that pass: for a list, those at each position.
	AnyOf map[string]json.RawMessage `json:"any_of,omitempty"`
	// Rules, if there are any, judge the answer in place of Out.
	Rules []Rule `json:"rules,omitempty"`

	sum string // of what a drawn case draws
}

// A Rule is a named check of an answer. Broken, it counts at the standing of its requirement.
type Rule struct {
	Rule        string `json:"rule"`
	Requirement string `json:"requirement"`
}

// PHY returns the PHY, with which the id begins.
func (c *Case) PHY() string {
	phy, _, _ := strings.Cut(c.ID, "/")
	return phy
}

// Clauses returns the clauses of the case's requirements, the main one first.
func (c *Case) Clauses() []string {
	return gather(c, func(r *Requirement) []string { return r.Clauses })
}

// CIDs returns the ballot comments of the case's requirements, ascending.
func (c *Case) CIDs() []int {
	cids := gather(c, func(r *Requirement) []int { return r.CIDs })
	slices.Sort(cids)
	return cids
}

// Notes returns the doubts about the case's requirements.
func (c *Case) Notes() []string {
	return slices.DeleteFunc(gather(c, func(r *Requirement) []string { return []string{r.Note} }), func(note string) bool { return note == "" })
}

func gather[T comparable](c *Case, of func(*Requirement) []T) []T {
	all := []T{}
	for _, id := range c.Requirements {
		if r := LookupRequirement(id); r != nil {
			for _, item := range of(r) {
				if !slices.Contains(all, item) {
					all = append(all, item)
				}
			}
		}
	}
	return all
}

// DeriveStanding sets Standing to the weakest of the requirements'. Rules answer for themselves,
// so a case with rules has the standing of its main requirement.
func (c *Case) DeriveStanding() {
	weakest := 0
	for i, id := range c.Requirements {
		if r := LookupRequirement(id); r != nil && (i == 0 || len(c.Rules) == 0) {
			weakest = max(weakest, slices.Index(standings, r.Standing))
		}
	}
	c.Standing = standings[weakest]
}
