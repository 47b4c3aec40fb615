package diagnose

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

// leads says what sets the failures without a cause apart from the cases that passed or have one.
// A crash is not lumped with a wrong answer, but told from any reply at all.
func leads(all []*witness) (list []reports.Cluster) {
	crashed := func(w *witness) bool { return !w.passed() && w.Reply.Kind == runner.Broken }
	for _, group := range groupBy(where(all, func(w *witness) bool { return w.Status == runner.Failed && w.account == nil }), crashed) {
		others := where(all, func(w *witness) bool { return !w.open() || crashed(group[0]) && !crashed(w) })
		if len(others) == 0 {
			list = append(list, reports.Cluster{InCommon: "no case passed, so nothing sets them apart", Cases: len(group)})
		} else {
			list = append(list, leadsOf(group, others)...)
		}
	}
	return list
}

// leadsOf describes failures all together if that sets them apart, and else PHY by PHY and operation by operation.
func leadsOf(failures, others []*witness) (list []reports.Cluster) {
	if s, found := separate(failures, others); found {
		return []reports.Cluster{{InCommon: "only " + s.String(), Cases: len(failures)}}
	}
	for _, trait := range []int{phyTrait, opTrait} {
		if groups := groupBy(failures, func(w *witness) string { return w.profile[trait] }); len(groups) > 1 {
			for _, group := range groups {
				list = append(list, leadsOf(group, others)...)
			}
			return list
		}
	}
	// A few failures have some setting in common by chance.
	s := scope(where(shared(failures), func(c condition) bool {
		return c.trait == phyTrait || c.trait == opTrait || len(c.allowed) == 1 && len(failures) >= 2*fewestInScope
	})).needed(others)
	lead := fmt.Sprintf("no setting tells them from the %s", term.Count(len(where(others, s.holds)), "other case"))
	if len(s) > 0 {
		lead = fmt.Sprintf("%s, but %s there", s, lead)
	}
	return []reports.Cluster{{InCommon: lead, Cases: len(failures)}}
}

// groupBy keeps the order in which the keys first come.
func groupBy[T any, K comparable](list []T, key func(T) K) (groups [][]T) {
	var keys []K
	for _, item := range list {
		k := key(item)
		i := slices.Index(keys, k)
		if i < 0 {
			i, keys, groups = len(keys), append(keys, k), append(groups, nil)
		}
		groups[i] = append(groups[i], item)
	}
	return groups
}
