package run

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// conclude counts the cases and gives the verdict. Whatever keeps it from conformant is a caveat.
func conclude(r *reports.Result, o *Options, selected []*vectors.Case, cutShort error) {
	for _, catalog := range vectors.Catalogs() {
		if !slices.ContainsFunc(selected, func(c *vectors.Case) bool { return c.PHY() == catalog.PHY }) {
			continue
		}
		_, claimed := r.Implementation.Claims[catalog.PHY]
		p := reports.Coverage{PHY: catalog.PHY, Title: catalog.Title, Edition: catalog.Edition, Claimed: claimed, Provisional: catalog.Provisional()}
		for i := range r.Cases {
			if r.Cases[i].PHY == p.PHY {
				p.Summary.Add(r.Cases[i].Status)
				r.Summary.Add(r.Cases[i].Status)
			}
		}
		r.PHYs = append(r.PHYs, p)
	}
	r.Incomplete = cutShort != nil
	r.Caveats = caveats(r, o, cutShort)
	switch {
	case r.Summary.Failed > 0:
		r.Verdict = reports.Nonconformant
	case len(r.Caveats) > 0:
		r.Verdict = reports.Partial
	default:
		r.Verdict = reports.Conformant
	}
}

func caveats(r *reports.Result, o *Options, cutShort error) (list []string) {
	add := func(holds bool, format string, args ...any) {
		if holds {
			list = append(list, fmt.Sprintf(format, args...))
		}
	}
	add(cutShort != nil, "%v", cutShort)
	add(o.Filter.Narrows(), "only some cases were selected: %s", strings.Join(o.Filter.Args(), " "))
	add(o.Vectors != "" && r.Digest != vectors.Builtin().Digest(), "the vectors are not the built-in set")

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
		add(true, "%s skipped: %s", term.Count(skipped[reason], "case"), reason)
	}
	add(r.Summary.Known > 0, "%s", term.Count(r.Summary.Known, "known failure"))
	add(!firm && r.Summary.Judged() > 0, "only provisional cases were judged")
	return list
}
