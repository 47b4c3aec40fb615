package explain

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/standard/protocol"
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
	var freedoms, rules []string
	for _, member := range slices.Sorted(maps.Keys(c.AnyOf)) {
		freedoms = append(freedoms, member+" may be any of "+e.shorten(c.AnyOf[member]))
	}
	for _, rule := range c.Rules {
		rules = append(rules, ruleInWords(rule))
	}
	e.section("Case "+c.ID, slices.Concat(
		[]term.Fact{term.NewFact("Catches", c.Catches), standing(c.Standing), term.NewFact("Origin", string(c.Origin), c.Source)},
		e.exchange(c),
		[]term.Fact{
			term.NewFact("Judged by", rules...), term.NewFact("Freedom", freedoms...),
			term.NewFact("Clauses", term.Join(c.Clauses())), term.NewFact("CIDs", term.Join(c.CIDs())), briefly("Requires", list),
			term.NewFact("Run it", "bfconform run --impl=./adapter --case "+c.ID),
		})...)
	return true
}

// exchange gives the request and the answer. Those of a whole device or of a drawn case are too large to read, so they are told in words.
func (e *Explainer) exchange(c *vectors.Case) []term.Fact {
	whole := c.Whole()
	request, answer, channel := e.shorten(whole.In), e.shorten(whole.Out), []string(nil)
	if c.Drawn() || protocol.IsWholeDevice(c.Op) {
		in, _ := protocol.Parse(whole.In) // a golden vector is valid
		out, _ := protocol.Parse(whole.Out)
		if c.Op == protocol.Sound {
			channel = channelInWords(c.ID, in)
		}
		if !e.All {
			request = fmt.Sprintf("%s with %s (--all shows the values)", (&protocol.Values{Settings: in.Settings}).JSON(), valuesInWords(in))
			answer = valuesInWords(out)
		}
	}
	if c.Refusal != "" {
		answer = "a refusal: " + c.Refusal
	} else if len(c.Rules) > 0 {
		answer = "any that keeps the rules below; the reference gives " + answer
	}
	return []term.Fact{term.NewFact("Request", c.Op+" "+request), term.NewFact("Channel", channel...), term.NewFact("Answer", answer)}
}

func (e *Explainer) shorten(text json.RawMessage) string {
	if e.All || len(text) <= shownJSON {
		return string(text)
	}
	return term.Shorten(string(text), shownJSON) + " (--all shows the rest)"
}
