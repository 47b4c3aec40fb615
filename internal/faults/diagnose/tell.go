package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A cause is one fault in all the PHYs that have it.
type cause struct {
	*suspect
	phys, extents []string
	cases         map[runner.Status][]*witness
}

// tell adds the causes to a result, and to each observation its own.
func tell(inquiries []*inquiry, result *reports.Result) {
	var causes []*cause
	var explained []*witness
	byKey, total := map[string]*cause{}, map[runner.Status]int{}
	for _, v := range inquiries {
		for _, o := range v.seen {
			total[o.Status]++
		}
		for _, h := range v.hearings {
			for _, w := range where(h.all, func(w *witness) bool { return w.account != nil }) {
				explained = append(explained, w)
				for _, s := range w.account {
					if byKey[s.key()] == nil {
						byKey[s.key()] = &cause{suspect: s, cases: map[runner.Status][]*witness{}}
						causes = append(causes, byKey[s.key()])
					}
					if c, phy := byKey[s.key()], w.profile[phyTrait]; !slices.Contains(c.phys, phy) {
						c.phys, c.extents = append(c.phys, phy), append(c.extents, v.extent(s))
					}
				}
			}
		}
	}
	// A case that takes several faults counts under the one that has the fewest, so that none goes untold.
	slices.SortStableFunc(explained, func(a, b *witness) int { return len(a.account) - len(b.account) })
	for _, w := range explained {
		s := slices.MinFunc(w.account, func(a, b *suspect) int {
			return len(byKey[a.key()].cases[w.Status]) - len(byKey[b.key()].cases[w.Status])
		})
		c := byKey[s.key()]
		c.cases[w.Status], w.Cause = append(c.cases[w.Status], w), cmp.Or(c.Name, c.sentence())
	}
	for _, c := range causes {
		c.addTo(result, total)
	}
	for _, list := range [][]reports.Diagnosis{result.Diagnoses, result.AdvisoryDiagnoses} {
		slices.SortFunc(list, func(a, b reports.Diagnosis) int { return cmp.Or(b.Cases-a.Cases, strings.Compare(a.Fault, b.Fault)) })
	}
	for _, list := range [][]reports.Inference{result.Inferred, result.AdvisoryInferred} {
		slices.SortStableFunc(list, func(a, b reports.Inference) int { return b.Cases - a.Cases })
	}
}

func (c *cause) addTo(result *reports.Result, total map[runner.Status]int) {
	status, diagnoses, inferred := runner.Failed, &result.Diagnoses, &result.Inferred
	if len(c.cases[status]) == 0 {
		status, diagnoses, inferred = runner.Advisory, &result.AdvisoryDiagnoses, &result.AdvisoryInferred
	}
	cases := c.cases[status]
	switch {
	case len(cases) == 0:
	case c.Name == "":
		*inferred = append(*inferred, reports.Inference{Explanation: c.sentence(), Cases: len(cases)})
	default:
		d := reports.Diagnosis{Fault: c.Name, Explanation: c.sentence(), Mend: c.Mend, Cases: len(cases), Of: total[status]}
		for _, id := range c.Requirements() {
			r := vectors.LookupRequirement(id)
			if slices.ContainsFunc(cases, func(w *witness) bool { return w.Case.PHY() == r.PHY }) {
				d.Clauses = append(d.Clauses, strings.ToUpper(r.PHY)+" "+strings.TrimPrefix(r.Clauses[0], strings.ToUpper(r.PHY)+" "))
			}
		}
		*diagnoses = append(*diagnoses, d)
	}
}

// sentence says what the fault is and where it shows. A diagnosis has its PHYs in its clauses.
func (c *cause) sentence() string {
	var places []string
	groups := groupBy(c.phys, func(phy string) string { return c.extents[slices.Index(c.phys, phy)] })
	for _, phys := range groups {
		place := []string{c.extents[slices.Index(c.phys, phys[0])]}
		if c.Name == "" || len(groups) > 1 {
			place = append([]string{listed(phys)}, place...)
		}
		places = append(places, strings.Join(without(place, ""), ", "))
	}
	if text := strings.Join(places, "; "); text != "" {
		return fmt.Sprintf("%s (%s)", c.Explanation, text)
	}
	return c.Explanation
}

// listed writes "a, b and c".
func listed(names []string) string {
	last := len(names) - 1
	return strings.Join(without([]string{strings.Join(names[:last], ", "), names[last]}, ""), " and ")
}

// extent says where a fault shows, if some answers show that it is not everywhere.
func (v *inquiry) extent(s *suspect) string {
	var forms []*suspect
	var shown, spared []*hearing
	scopes := map[*hearing]scope{}
	for _, h := range v.hearings {
		own := where(h.standing, func(other *suspect) bool { return other.key() == s.key() })
		if forms = union(forms, own...); len(own) == 0 {
			spared = append(spared, h)
			continue
		}
		if shown = append(shown, h); len(own) == 1 && (h.op != protocol.Sound || len(shown) == 1) {
			scopes[h] = h.scopes[own[0]]
		}
	}
	// An operation that did not need a condition may still show the fault only where another does.
	for _, h := range shown {
		cases := where(h.all, func(w *witness) bool { return len(without(w.account, forms...)) < len(w.account) })
		for _, other := range shown {
			if sc := scopes[other]; scopes[h] == nil && sc.covers(cases) {
				scopes[h] = sc
			}
		}
	}
	groups := groupBy(shown, func(h *hearing) string { return scopes[h].String() })
	nameOps := len(groups) > 1 || slices.ContainsFunc(spared, func(h *hearing) bool { return h.denies(forms) })
	var places []string
	for _, group := range groups {
		var place, ops []string
		for _, h := range group {
			ops = append(ops, h.op)
		}
		if nameOps {
			place = append(place, "in "+listed(ops))
		}
		if words := scopes[group[0]].String(); words != "" {
			place = append(place, "with "+words)
		}
		places = append(places, strings.Join(place, " "))
	}
	if text := strings.Join(places, ", and "); text != "" {
		return "seen only " + text
	}
	return ""
}

// denies reports whether a pass shows that the operation has a fault in none of some forms.
func (h *hearing) denies(forms []*suspect) bool {
	if h.op == protocol.Sound {
		return false
	}
	// The panel has every setting, and the light cases have every value.
	const lightWeight = 256 << 10
	h.seatPasses()
	passes, weight := slices.Clip(h.panel.passes), 0
	for _, w := range h.passes {
		if weight += w.weight; weight < lightWeight {
			passes = append(passes, w)
		}
	}
	return !slices.ContainsFunc(forms, func(s *suspect) bool {
		return !slices.Contains(h.checked, s) && !slices.ContainsFunc(passes, func(w *witness) bool {
			return !s.OnlyChecks() && h.bears(s, w) && h.contradicts([]*suspect{s}, w)
		})
	})
}
