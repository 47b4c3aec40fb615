// Package rules judges tables and formulas by a PHY's own facts: its band edges, DC, pilots and
// grouping. It never asks what was adopted for the thing that it judges, so it finds misprints in
// the adopted text too, and works for a PHY that the reference does not have.
package rules

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// A Rule is one thing that a table or a formula must keep.
type Rule string

// The rules. docs/reviewing.md states each.
const (
	Shift       Rule = "shift"
	Band        Rule = "band"
	Nulls       Rule = "nulls"
	Pilots      Rule = "pilots"
	Ascending   Rule = "ascending"
	Repeats     Rule = "repeats"
	Mirror      Rule = "mirror"
	Spacing     Rule = "spacing"
	Copies      Rule = "copies"
	Dynamic     Rule = "dynamic"
	Superset    Rule = "superset"
	Span        Rule = "span"
	Coverage    Rule = "coverage"
	Count       Rule = "count"
	Format      Rule = "format"
	Range       Rule = "range"
	Angles      Rule = "angles"
	Widths      Rule = "widths"
	Note        Rule = "note"
	Enclosure   Rule = "enclosure"
	Subfields   Rule = "subfields"
	Packing     Rule = "packing"
	Sets        Rule = "sets"
	Requirement Rule = "requirement"
)

// A Finding is one breach of a rule.
type Finding struct {
	Rule        Rule
	Message     string
	Subcarriers []reference.Subcarrier
	Likely      string // the likely misprint's correction, where one is evident
}

// String writes the message and its correction, as in "34 stands between 52 and 56: 54?".
func (f Finding) String() string {
	if f.Likely == "" {
		return f.Message
	}
	return f.Message + ": " + f.Likely + "?"
}

// A Result is what the rules say of one table or formula.
type Result struct {
	Checked  []Rule
	Findings []Finding
	Notes    []string // worth knowing, but no breach
}

// Broken lists the rules that have a finding.
func (r Result) Broken() []Rule {
	return slices.DeleteFunc(slices.Clone(r.Checked), func(rule Rule) bool {
		return !slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Rule == rule })
	})
}

// shownFindings is how many findings of one rule are told apart. A table that is wrong all over
// would otherwise bury the other rules.
const shownFindings = 6

// tidy orders the findings by rule, and folds the surplus of each rule into one.
func (r *Result) tidy() {
	var kept []Finding
	for _, rule := range r.Checked {
		findings := slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool { return f.Rule != rule })
		if len(findings) > shownFindings {
			surplus := findings[shownFindings-1:]
			rest := Finding{Rule: rule, Message: fmt.Sprintf("and %d more of this kind", len(surplus))}
			for _, f := range surplus {
				rest.Subcarriers = append(rest.Subcarriers, f.Subcarriers...)
			}
			findings = append(findings[:shownFindings-1], rest)
		}
		kept = append(kept, findings...)
	}
	r.Findings = kept
}

func (r *Result) add(rule Rule, at []position, likely, format string, args ...any) {
	r.Findings = append(r.Findings, Finding{rule, fmt.Sprintf(format, args...), subcarriers(at), likely})
}
