package explain

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

// shownJSON is enough for a request's configuration and the start of its values.
const shownJSON = 400

func (e *Explainer) vector(name string) bool {
	c := selection.LookupCase(name)
	if c == nil {
		return false
	}
	var list []*vectors.Requirement
	for _, id := range c.Requirements {
		list = append(list, vectors.LookupRequirement(id))
	}
	var freedoms []string
	for _, member := range slices.Sorted(maps.Keys(c.AnyOf)) {
		freedoms = append(freedoms, member+" may be any of "+e.shorten(c.AnyOf[member]))
	}
	for _, rule := range c.Rules {
		freedoms = append(freedoms, fmt.Sprintf("any answer is judged by the rule %s (%s)", rule.Rule, rule.Requirement))
	}
	answer := e.shorten(c.Out)
	if c.Refusal != "" {
		answer = "a refusal: " + c.Refusal
	}
	e.section("Case "+c.ID,
		term.NewFact("Catches", c.Catches), standing(c.Standing), term.NewFact("Origin", string(c.Origin), c.Source),
		term.NewFact("Request", c.Op+" "+e.shorten(c.In)), term.NewFact("Answer", answer), term.NewFact("Freedom", freedoms...),
		term.NewFact("Clauses", term.Join(c.Clauses())), term.NewFact("CIDs", term.Join(c.CIDs())), briefly("Requires", list),
		term.NewFact("Run it", "bfconform run --impl=./adapter --case "+c.ID))
	return true
}

func (e *Explainer) shorten(text json.RawMessage) string {
	if e.All || len(text) <= shownJSON {
		return string(text)
	}
	return term.Shorten(string(text), shownJSON) + " (--all shows the rest)"
}
