// Package selection chooses cases and requirements by PHY, operation, clause, CID and id.
package selection

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

// A Filter keeps what matches one entry of each list that is not empty, and no entry of Skip.
type Filter struct {
	PHYs, Ops, Clauses, CIDs, Requirements []string
	Cases, Skip                            []string // ids or patterns

	cases, skip []Pattern
}

// AddFlags binds the filter to a command's flags.
func (f *Filter) AddFlags(flags *pflag.FlagSet) {
	flags.StringSliceVar(&f.PHYs, "phy", nil, "only these PHYs: "+term.Join(standard.Names())+", or as in 802.11ac, 11ax, wifi6")
	flags.StringSliceVar(&f.Ops, "op", nil, "only these operations, such as tones,encode")
	flags.StringSliceVar(&f.Clauses, "clause", nil, "only these clauses and those below them, such as 7.3.1.32")
	flags.StringSliceVar(&f.CIDs, "cid", nil, "only these ballot comments, such as 36,884")
	flags.StringSliceVar(&f.Requirements, "requirement", nil, "only these requirements, such as vht-padding")
	flags.StringSliceVar(&f.Cases, "case", nil, "only the cases of these ids or patterns, such as 'he/tones/20-*'")
	flags.StringSliceVar(&f.Skip, "skip", nil, "leave out the cases of these ids or patterns")
}

// Check normalises the filter and refuses names that the suite does not know. Call it first.
func (f *Filter) Check() error {
	for _, list := range [][]string{f.PHYs, f.Ops, f.Clauses, f.CIDs, f.Requirements} {
		for i := range list {
			list[i] = strings.ToLower(strings.TrimSpace(list[i]))
		}
	}
	for i, name := range f.PHYs {
		p, err := standard.ParsePHY(name)
		if err != nil {
			return fmt.Errorf("--phy: %w", err)
		}
		f.PHYs[i] = p.Name()
	}
	for _, op := range f.Ops {
		if !slices.Contains(protocol.Ops(), op) {
			return fmt.Errorf("--op: unknown operation %q; use %s", op, term.Join(protocol.Ops()))
		}
	}
	for _, list := range [][]string{f.Clauses, f.CIDs} {
		for i := range list {
			list[i] = strings.TrimSuffix(BareNumbers(list[i]), ".")
		}
	}
	for _, kind := range f.byRequirement() {
		for _, name := range kind.names {
			if !slices.ContainsFunc(allRequirements(), func(r *vectors.Requirement) bool { return kind.match(r, name) }) {
				return fmt.Errorf("--%s: nothing is tested under %q; see 'bfconform list %[1]ss'", kind.flag, name)
			}
		}
	}
	f.cases, f.skip = patterns(f.Cases), patterns(f.Skip)
	return nil
}

var numberPrefix = regexp.MustCompile(`(^|[ ,;(])(?:(?:cids?|comments?|(?:sub)?(?:clause|section)s?|sec|§+)[ #:.-]*|# ?)(\d)`)

// BareNumbers drops "cid", "#", "clause", "§" and their kind from before the numbers in lower-case text.
func BareNumbers(text string) string { return numberPrefix.ReplaceAllString(text, "$1$2") }

func patterns(texts []string) (list []Pattern) {
	for _, text := range texts {
		list = append(list, NewPattern(strings.TrimSpace(text)))
	}
	return list
}

func allRequirements() (all []*vectors.Requirement) {
	for _, catalog := range vectors.Catalogs() {
		all = append(all, catalog.Requirements...)
	}
	return all
}

type requirementFilter struct {
	flag  string
	names []string
	match func(*vectors.Requirement, string) bool
}

func (f *Filter) byRequirement() [3]requirementFilter {
	return [...]requirementFilter{
		{"clause", f.Clauses, InClause},
		{"cid", f.CIDs, func(r *vectors.Requirement, cid string) bool {
			n, err := strconv.Atoi(cid)
			return err == nil && slices.Contains(r.CIDs, n)
		}},
		{"requirement", f.Requirements, func(r *vectors.Requirement, id string) bool { return r.ID == id }},
	}
}

// InClause reports whether a requirement is in a clause or below it, by any of the clause's numbers.
func InClause(r *vectors.Requirement, clause string) bool {
	within := func(id string) bool {
		return strings.HasPrefix(strings.ToLower(id)+".", strings.ToLower(clause)+".")
	}
	aliases := slices.Clone(r.Aliases)
	for _, c := range vectors.LookupCatalog(r.PHY).Clauses {
		if slices.Contains(r.Clauses, c.ID) {
			aliases = append(aliases, c.Aliases...)
		}
	}
	return slices.ContainsFunc(r.Clauses, within) || slices.ContainsFunc(aliases, func(a vectors.Alias) bool { return within(a.ID) })
}

// Narrows reports whether the filter does more than choose PHYs.
func (f *Filter) Narrows() bool {
	return len(f.Ops)+len(f.Clauses)+len(f.CIDs)+len(f.Requirements)+len(f.Cases)+len(f.Skip) > 0
}

// Match reports whether the filter keeps a case.
func (f *Filter) Match(c *vectors.Case) bool {
	if !f.MatchOp(c.PHY(), c.Op) {
		return false
	}
	for _, kind := range f.byRequirement() {
		if len(kind.names) > 0 && !slices.ContainsFunc(c.Requirements, func(id string) bool {
			return slices.ContainsFunc(kind.names, func(name string) bool { return kind.match(vectors.LookupRequirement(id), name) })
		}) {
			return false
		}
	}
	matches := func(p Pattern) bool { return p.Match(c.ID) }
	return (len(f.cases) == 0 || slices.ContainsFunc(f.cases, matches)) && !slices.ContainsFunc(f.skip, matches)
}

// MatchOp reports whether the filter can keep any case of a PHY's operation.
func (f *Filter) MatchOp(phy, op string) bool {
	return (len(f.PHYs) == 0 || slices.Contains(f.PHYs, phy)) && (len(f.Ops) == 0 || slices.Contains(f.Ops, op))
}

// Select returns the cases that the filter keeps. It is an error if there is none, or if a pattern
// matches no case at all, which is most likely a misspelling.
func (f *Filter) Select(cases []*vectors.Case) ([]*vectors.Case, error) {
	for _, p := range slices.Concat(f.cases, f.skip) {
		if !slices.ContainsFunc(cases, func(c *vectors.Case) bool { return p.Match(c.ID) }) {
			return nil, fmt.Errorf("no case has an id like %q; see 'bfconform list cases'", p.Text)
		}
	}
	kept := slices.DeleteFunc(slices.Clone(cases), func(c *vectors.Case) bool { return !f.Match(c) })
	if len(kept) == 0 {
		return nil, fmt.Errorf("no case matches all of %s; drop a filter, or see 'bfconform list cases'", strings.Join(f.Args(), " "))
	}
	return kept, nil
}

// Args returns the filter as flags.
func (f *Filter) Args() (args []string) {
	add := func(flag string, values []string) {
		if len(values) > 0 {
			args = append(args, "--"+flag+"="+strings.Join(values, ","))
		}
	}
	add("phy", f.PHYs)
	add("op", f.Ops)
	for _, kind := range f.byRequirement() {
		add(kind.flag, kind.names)
	}
	add("case", f.Cases)
	add("skip", f.Skip)
	return args
}
