package diagnose

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/reference"
)

// A trait is something that a case may have in common with others.
type trait struct {
	format string
	most   int  // values that still make a description
	ranged bool // more values may be told as a range
	fine   bool // it has too many values for a sample to hold them all
	of     func(o *Observation, s *values) string
}

func number(member *int) string {
	if member == nil {
		return ""
	}
	return strconv.Itoa(*member)
}

func choice(known, first bool, a, b string) string {
	switch {
	case !known:
		return ""
	case first:
		return a
	}
	return b
}

const (
	phyTrait   = 0
	widthTrait = 2
	opTrait    = 17
)

// traits are in the order in which they are told. Of two that say the same, the earlier is taken.
var traits = []trait{
	phyTrait: {format: "%s", most: 5, of: func(o *Observation, _ *values) string { return strings.ToUpper(o.Case.PHY()) }},
	{format: "%s inputs", most: 1, of: func(o *Observation, _ *values) string { return choice(true, o.Case.Refusal == "", "valid", "invalid") }},
	widthTrait: {format: "%s MHz", most: 3, of: func(_ *Observation, s *values) string { return s.Width }},
	{format: "Ng %s", most: 2, of: func(_ *Observation, s *values) string {
		return choice(s.Ng.One != nil, number(s.Ng.One) == strconv.Itoa(reference.Dynamic), "dynamic", number(s.Ng.One))
	}},
	{format: "%s feedback", most: 2, of: func(_ *Observation, s *values) string { return strings.ToUpper(s.Feedback) }},
	{format: "codebook %s", most: 1, of: func(_ *Observation, s *values) string { return number(s.Codebook) }},
	{format: "%s SNR", most: 2, of: func(_ *Observation, s *values) string { return s.Kind }},
	{format: "Nr %s", most: 2, ranged: true, of: func(_ *Observation, s *values) string { return number(s.Nr) }},
	{format: "Nc %s", most: 2, ranged: true, of: func(_ *Observation, s *values) string { return number(s.Nc) }},
	{format: "Nc %s Nr", most: 1, of: func(_ *Observation, s *values) string {
		return choice(s.Nr != nil, number(s.Nr) == number(s.Nc), "equal to", "other than")
	}},
	{format: "%s", most: 2, fine: true, of: func(_ *Observation, s *values) string {
		return choice(s.Nr != nil, true, number(s.Nr)+"×"+number(s.Nc), "")
	}},
	{format: "ru_start %s", most: 2, ranged: true, fine: true, of: func(_ *Observation, s *values) string { return number(s.RUStart) }},
	{format: "ru_end %s", most: 2, ranged: true, fine: true, of: func(_ *Observation, s *values) string { return number(s.RUEnd) }},
	{format: "%s", most: 1, of: func(_ *Observation, s *values) string {
		return choice(s.RUStart != nil, number(s.RUStart) == number(s.RUEnd), "a single RU", "several RUs")
	}},
	{format: "partial_bw %s", most: 2, fine: true, of: func(_ *Observation, s *values) string { return number(s.PartialBW) }},
	{format: "token %s", most: 1, ranged: true, fine: true, of: func(_ *Observation, s *values) string { return number(s.Token) }},
	{format: "remaining %s", most: 1, ranged: true, fine: true, of: func(_ *Observation, s *values) string { return number(s.Remaining) }},
	opTrait: {format: "in %s", most: 6, of: func(o *Observation, _ *values) string { return o.Case.Op }},
}

// A profile is a case's value of each trait, or "" where it has none.
type profile []string

func profileOf(o *Observation, settings *values) profile {
	p := make(profile, len(traits))
	for i, t := range traits {
		p[i] = t.of(o, settings)
	}
	return p
}

// A condition allows some values of one trait.
type condition struct {
	trait   int
	allowed []string
	words   string
}

// A scope is the cases that meet some conditions.
type scope []condition

func (s scope) holds(w *witness) bool {
	return !slices.ContainsFunc(s, func(c condition) bool { return !slices.Contains(c.allowed, w.profile[c.trait]) })
}

func (s scope) covers(list []*witness) bool { return len(where(list, s.holds)) == len(list) }

func (s scope) excludes(list []*witness) bool { return !slices.ContainsFunc(list, s.holds) }

func (s scope) String() string {
	words := make([]string, len(s))
	for i, c := range s {
		words[i] = c.words
	}
	return strings.Join(words, ", ")
}

// shared returns every condition that some cases all meet.
func shared(list []*witness) (all scope) {
	for i, t := range traits {
		var seen []string
		for _, w := range list {
			if !slices.Contains(seen, w.profile[i]) {
				seen = append(seen, w.profile[i])
			}
		}
		slices.SortFunc(seen, byNumber)
		switch {
		case len(seen) == 0 || slices.Contains(seen, ""):
		case len(seen) <= t.most:
			all = append(all, condition{i, seen, fmt.Sprintf(t.format, strings.Join(seen, " or "))})
		case t.ranged:
			from, _ := strconv.Atoi(seen[0])
			to, _ := strconv.Atoi(seen[len(seen)-1])
			// Scattered values lie in some range by chance.
			if to-from < 2*len(seen) {
				c := condition{trait: i, words: fmt.Sprintf(t.format, fmt.Sprint(from, " to ", to))}
				for n := from; n <= to; n++ {
					c.allowed = append(c.allowed, strconv.Itoa(n))
				}
				all = append(all, c)
			}
		}
	}
	return all
}

func byNumber(a, b string) int {
	x, xErr := strconv.Atoi(a)
	y, yErr := strconv.Atoi(b)
	if xErr != nil || yErr != nil {
		return strings.Compare(a, b)
	}
	return x - y
}

// separate returns few conditions that all of one list meet, and none of another.
func separate(in, out []*witness) (s scope, found bool) {
	all := shared(in)
	if len(out) == 0 || !all.excludes(out) {
		return nil, len(out) == 0
	}
	for _, c := range all {
		if s = (scope{c}); s.excludes(out) {
			return s, true
		}
	}
	for j, second := range all {
		for _, first := range all[:j] {
			if s = (scope{first, second}); s.excludes(out) {
				return s, true
			}
		}
	}
	return all.needed(out), true
}

// needed drops each condition that keeps out none of a list that the others let in.
func (s scope) needed(out []*witness) scope {
	out = where(out, func(w *witness) bool { return !s.holds(w) })
	for i := len(s) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(s), i, i+1); fewer.excludes(out) {
			s = fewer
		}
	}
	return s
}
