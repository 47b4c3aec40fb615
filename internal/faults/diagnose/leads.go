package diagnose

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

// leads says what sets the failures without a cause apart from the passes. A crash is not lumped
// with a wrong answer.
func leads(all []*witness) (list []reports.Cluster) {
	failures := where(all, func(w *witness) bool { return w.Status == runner.Failed && w.account == nil })
	passes := where(all, (*witness).passed)
	if len(failures) > 0 && len(passes) == 0 {
		return []reports.Cluster{{InCommon: "no case passed, so nothing sets them apart", Cases: len(failures)}}
	}
	for _, group := range groupBy(failures, func(w *witness) bool { return w.Reply.Kind == runner.Broken }) {
		list = append(list, leadsOf(group, passes)...)
	}
	return list
}

// leadsOf describes failures all together if that sets them apart, and else PHY by PHY.
func leadsOf(failures, passes []*witness) (list []reports.Cluster) {
	if s, found := separate(failures, passes); found {
		return []reports.Cluster{{InCommon: "only " + s.String(), Cases: len(failures)}}
	}
	if byPHY := groupBy(failures, func(w *witness) string { return w.Case.PHY() }); len(byPHY) > 1 {
		for _, group := range byPHY {
			list = append(list, leadsOf(group, passes)...)
		}
		return list
	}
	// What the settings narrow down is still worth telling, with the warning that it is not all.
	s := shared(failures).needed(passes)
	lead := fmt.Sprintf("no setting tells them from the %s that passed", term.Count(len(where(passes, s.holds)), "case"))
	if len(s) > 0 {
		lead = fmt.Sprintf("all are among %s; there, %s", s, lead)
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
