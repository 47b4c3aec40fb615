package run

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A kind is a way in which a case can change.
type kind struct {
	heading    string
	regression bool
}

// absent is the status of a case that a report does not have.
const absent runner.Status = "absent"

var (
	broke       = kind{"Broke", true}
	newFailure  = kind{"Fail now, and were not judged before", true}
	dropped     = kind{"Passed before, and are skipped now", true}
	newAdvisory = kind{heading: "New advisories"}
	hidden      = kind{heading: "Failed before, and are not judged now"}
	unselected  = kind{heading: "Passed before, and are not in the new run"}
	mended      = kind{heading: "Mended"}
	newPass     = kind{heading: "Pass now, and were not judged before"}

	kinds = []kind{broke, newFailure, dropped, newAdvisory, hidden, unselected, mended, newPass}
)

func classify(before, after runner.Status) (k kind, changed bool) {
	fails := func(s runner.Status) bool { return s == runner.Failed || s == reports.Known }
	unjudged := func(s runner.Status) bool { return s == runner.Skipped || s == absent }
	switch {
	case fails(after) && unjudged(before):
		return newFailure, true
	case fails(after):
		return broke, !fails(before)
	case after == runner.Advisory:
		return newAdvisory, before != after
	case after == runner.Passed && unjudged(before):
		return newPass, true
	case after == runner.Passed:
		return mended, before != after
	case before == runner.Passed && after == runner.Skipped:
		return dropped, true
	case before == runner.Passed:
		return unselected, true
	}
	return hidden, fails(before)
}

// A Comparison is the cases whose outcome changed.
type Comparison struct {
	before, after *reports.Result
	changes       map[kind][]reports.Case
}

// Compare compares an older run with a newer one.
func Compare(before, after *reports.Result) *Comparison {
	c := &Comparison{before, after, map[kind][]reports.Case{}}
	note := func(was runner.Status, now reports.Case) {
		if k, changed := classify(was, now.Status); changed {
			c.changes[k] = append(c.changes[k], now)
		}
	}
	was, is := statuses(before), statuses(after)
	for _, now := range after.Cases {
		note(was(now.ID), now)
	}
	for _, old := range before.Cases {
		if is(old.ID) != absent {
			continue
		}
		gone := reports.Case{ID: old.ID, Status: absent}
		if what := noLongerClaimed(after, old); what != "" {
			gone.Status, gone.Detail = runner.Skipped, "not claimed: "+what
		}
		note(old.Status, gone)
	}
	// Missing refusals come last, so that they cannot push a wrong answer off the list.
	rank := map[bool]int{true: 1}
	for _, cases := range c.changes {
		slices.SortStableFunc(cases, func(a, b reports.Case) int { return rank[a.Negative] - rank[b.Negative] })
	}
	return c
}

// noLongerClaimed names the PHY or the whole-device operation for want of which a run lacks a case.
// Such cases are not listed, but they were lost all the same, unless the user left them out.
func noLongerClaimed(r *reports.Result, c reports.Case) string {
	i := slices.IndexFunc(r.PHYs, func(p reports.Coverage) bool { return p.PHY == c.PHY })
	switch {
	case i < 0:
		return ""
	case !r.PHYs[i].Claimed:
		return "PHY " + c.PHY
	case r.Profile == nil && !r.Implementation.Concerns(&vectors.Case{ID: c.ID, Op: c.Op}):
		return "operation " + c.Op
	}
	return ""
}

// newlyOmitted lists what the later claims omit and the earlier did not. The cases that have such
// a member still pass, but for less.
func newlyOmitted(before, after *reports.Result) (list []string) {
	for _, p := range after.PHYs {
		earlier, claimed := before.Implementation.Claims[p.PHY]
		for _, name := range after.Implementation.Claims[p.PHY].Omits {
			if claimed && !slices.Contains(earlier.Omits, name) {
				list = append(list, name+" in "+strings.ToUpper(p.PHY))
			}
		}
	}
	return list
}

func statuses(r *reports.Result) func(id string) runner.Status {
	byID := map[string]runner.Status{}
	for _, c := range r.Cases {
		byID[c.ID] = c.Status
	}
	return func(id string) runner.Status {
		if status, ok := byID[id]; ok {
			return status
		}
		return absent
	}
}

// Regressions counts the cases that got worse.
func (c *Comparison) Regressions() (n int) {
	for k, cases := range c.changes {
		if k.regression {
			n += len(cases)
		}
	}
	return n
}

// Write lists at most limit cases of each kind of change, or all if limit is 0.
func (c *Comparison) Write(w io.Writer, limit int) error {
	var b strings.Builder
	style := term.StyleFor(w)
	for i, r := range []*reports.Result{c.before, c.after} {
		name := term.Safe(r.Implementation.Name + " " + r.Implementation.Version)
		fmt.Fprintf(&b, "%s %s: %s (%v)\n", []string{"old", "new"}[i], name, r.Verdict, r.Summary)
		if r.MissingRefusals > 0 {
			fmt.Fprintf(&b, "    %s and %s\n", term.Count(r.WrongAnswers, "wrong answer"), term.Count(r.MissingRefusals, "missing refusal"))
		}
		if r.Profile != nil {
			fmt.Fprintf(&b, "    against the profile %s\n", term.Safe(strings.Join(r.Profile.Supports, ". ")))
		}
		if r.Incomplete {
			b.WriteString("    that run was cut short\n")
		}
	}
	if c.before.Digest != c.after.Digest {
		b.WriteString("The runs used different vectors; cases are matched by id.\n")
	}
	if omitted := newlyOmitted(c.before, c.after); len(omitted) > 0 {
		fmt.Fprintf(&b, "The new claims omit %s, which is no longer judged.\n", term.Safe(term.Join(omitted)))
	}
	for _, k := range kinds {
		cases, paint := c.changes[k], style.Strong
		if k.regression {
			paint = style.Bad
		}
		for i, changed := range cases {
			if i == 0 {
				fmt.Fprintf(&b, "\n%s: %s\n", paint(k.heading), term.Count(len(cases), "case"))
			} else if i == limit {
				fmt.Fprintf(&b, "  and %d more; --all lists them\n", len(cases)-i)
				break
			}
			fmt.Fprintf(&b, "  %s\n", term.Safe(strings.TrimSuffix(changed.ID+": "+changed.Detail, ": ")))
		}
	}
	fmt.Fprintf(&b, "\n%s, %d mended\n", term.Count(c.Regressions(), "regression"), len(c.changes[mended]))
	_, err := io.WriteString(w, b.String())
	return err
}
