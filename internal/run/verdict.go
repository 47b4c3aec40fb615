package run

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// conclude counts the cases and gives the verdict. Whatever keeps it from conformant is a caveat.
func conclude(r *reports.Result, o *Options, s *scope, cutShort error) {
	if r.Incomplete = cutShort != nil; r.Incomplete {
		r.Caveats = []string{cutShort.Error()}
	}
	narrowed := narrowings(r, o, s)
	r.Caveats = append(r.Caveats, narrowed...)
	if s.profile != nil {
		var beyondClaims []string
		r.Profile, beyondClaims = declare(s.profile, r.Implementation.Claims, s.inProfile)
		r.Caveats = append(r.Caveats, beyondClaims...)
	}
	for _, p := range standard.PHYs() {
		if selected := ofPHY(s.selected, p); len(selected) > 0 {
			cover(r, p, selected, s.profile, len(narrowed) > 0)
		}
	}
	r.Caveats = append(r.Caveats, shortfalls(r)...)
	switch {
	case r.Summary.Failed > 0:
		r.Verdict = reports.Nonconformant
	case len(r.Caveats) > 0:
		r.Verdict = reports.Partial
	default:
		r.Verdict = reports.Conformant
	}
}

// narrowings are the ways in which the flags ask less than a verdict needs.
func narrowings(r *reports.Result, o *Options, s *scope) (list []string) {
	// A profile is declared as a whole, so that not even --phy may take from it.
	if o.Filter.Narrows() || slices.ContainsFunc(s.inProfile, func(c *vectors.Case) bool { return !o.Filter.MatchOp(c.PHY(), c.Op) }) {
		list = append(list, "only some cases were selected: "+strings.Join(o.Filter.Args(), " "))
	}
	if o.Quick {
		list = append(list, "--quick asks only a subset of the cases")
	}
	if o.Vectors != "" && r.Digest != vectors.Outline().Digest() {
		list = append(list, "the vectors are not the built-in set")
	}
	return list
}

// cover adds a selected PHY to the result: its counts, and how far its judged cases go.
func cover(r *reports.Result, p *reference.PHY, selected []*vectors.Case, profile map[string]runner.Claim, narrowed bool) {
	catalog := vectors.LookupCatalog(p.Name())
	claim, claimed := r.Implementation.Claims[p.Name()]
	coverage := reports.Coverage{PHY: catalog.PHY, Title: catalog.Title, Edition: catalog.Edition, Claimed: claimed, Provisional: catalog.Provisional()}
	wasJudged := map[string]bool{}
	for i := range r.Cases {
		if c := &r.Cases[i]; c.PHY == coverage.PHY {
			coverage.Summary.Add(c.Status)
			r.Summary.Add(c.Status)
			wasJudged[c.ID] = c.Status != runner.Skipped
		}
	}
	if profile != nil {
		coverage.Extent = "within the profile"
	}
	if narrowed = narrowed || coverage.Summary.Skipped > 0; coverage.Summary.Judged() > 0 && (narrowed || len(claim.Omits) > 0) {
		judged := slices.DeleteFunc(slices.Clone(selected), func(c *vectors.Case) bool { return !wasJudged[c.ID] })
		tested := reachOf(p, judged)
		omits := slices.DeleteFunc(slices.Clone(claim.Omits), func(name string) bool {
			return !tested.members[name] || slices.Contains(profile[p.Name()].Omits, name)
		})
		if narrowed || len(omits) > 0 {
			coverage.Extent = inPart(p, judged, tested, omits)
		}
		if len(omits) > 0 && profile == nil { // a profile has its own words for it
			r.Caveats = append(r.Caveats, fmt.Sprintf("the claim of %s omits %s", strings.ToUpper(p.Name()), term.Join(omits)))
		}
	}
	r.PHYs = append(r.PHYs, coverage)
}

// shortfalls are the ways in which the cases show less than a verdict needs.
func shortfalls(r *reports.Result) (list []string) {
	// A skipped case's detail begins with the kind of reason.
	var reasons []string
	skipped, firm := map[string]int{}, false
	for i := range r.Cases {
		c := &r.Cases[i]
		firm = firm || c.Status != runner.Skipped && c.Standing != vectors.Provisional
		if reason, _, _ := strings.Cut(c.Detail, ":"); c.Status == runner.Skipped {
			if skipped[reason]++; skipped[reason] == 1 {
				reasons = append(reasons, reason)
			}
		}
	}
	for _, reason := range reasons {
		list = append(list, fmt.Sprintf("%s skipped: %s", term.Count(skipped[reason], "case"), reason))
	}
	if r.Summary.Known > 0 {
		list = append(list, term.Count(r.Summary.Known, "known failure"))
	}
	if !firm && r.Summary.Judged() > 0 {
		list = append(list, "only provisional cases were judged")
	}
	return list
}
