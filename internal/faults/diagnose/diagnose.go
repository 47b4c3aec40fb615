// Package diagnose works out which catalogued faults reproduce an adapter's wrong answers.
//
// Each operation of each PHY is searched on its own, since an implementation may have a fault in
// one and not in another. A fault, or a pair, stands there if it gives some of the very answers
// received and would not have failed a case that passed. The fewest faults that explain the most
// are named, and what none explains is described and not guessed at.
package diagnose

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// An Observation is a case that was judged, and the reply unless it passed.
type Observation struct {
	Case   *vectors.Case
	Status runner.Status
	Reply  runner.Reply
}

// Explain adds the diagnoses to a result. It adds none once ctx has ended.
func Explain(ctx context.Context, seen []Observation, result *reports.Result) {
	theories := searchAll(ctx, seen)
	if ctx.Err() != nil {
		return
	}
	causes := choose(theories)
	total, unexplained := map[runner.Status]int{}, []*Observation{}
	tallies := map[string]*tally{}
	for i := range seen {
		o := &seen[i]
		total[o.Status]++
		if o.Status == runner.Failed && causes[o] == nil {
			unexplained = append(unexplained, o)
		}
		for _, f := range causes[o] {
			if tallies[f.Name] == nil {
				tallies[f.Name] = &tally{fault: f, cases: map[runner.Status][]*vectors.Case{}}
			}
			tallies[f.Name].cases[o.Status] = append(tallies[f.Name].cases[o.Status], o.Case)
		}
	}
	for _, t := range tallies {
		if len(t.cases[runner.Failed]) > 0 {
			result.Diagnoses = append(result.Diagnoses, t.diagnosis(runner.Failed, total))
		} else {
			result.AdvisoryDiagnoses = append(result.AdvisoryDiagnoses, t.diagnosis(runner.Advisory, total))
		}
	}
	for _, list := range [][]reports.Diagnosis{result.Diagnoses, result.AdvisoryDiagnoses} {
		slices.SortFunc(list, func(a, b reports.Diagnosis) int { return cmp.Or(b.Cases-a.Cases, strings.Compare(a.Fault, b.Fault)) })
	}
	result.Unexplained = clusters(unexplained, seen)
}

// A tally is the cases that one fault explains.
type tally struct {
	fault faults.Fault
	cases map[runner.Status][]*vectors.Case
}

func (t *tally) diagnosis(status runner.Status, total map[runner.Status]int) reports.Diagnosis {
	d := reports.Diagnosis{Fault: t.fault.Name, Explanation: t.fault.Explanation, Mend: t.fault.Mend, Cases: len(t.cases[status]), Of: total[status]}
	for _, id := range t.fault.Requirements() {
		r := vectors.LookupRequirement(id)
		if slices.ContainsFunc(t.cases[status], func(c *vectors.Case) bool { return c.PHY() == r.PHY }) {
			d.Clauses = append(d.Clauses, strings.ToUpper(r.PHY)+" "+strings.TrimPrefix(r.Clauses[0], strings.ToUpper(r.PHY)+" "))
		}
	}
	return d
}

func searchAll(ctx context.Context, seen []Observation) []*theory {
	index := map[[2]string]int{}
	var groups [][]*Observation
	for i := range seen {
		key := [2]string{seen[i].Case.PHY(), seen[i].Case.Op}
		if _, ok := index[key]; !ok {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], &seen[i])
	}
	found := make([][]*theory, len(groups))
	var wg sync.WaitGroup
	turns := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, group := range groups {
		turns <- struct{}{}
		wg.Go(func() {
			found[i] = search(ctx, group)
			<-turns
		})
	}
	wg.Wait()
	return slices.Concat(found...)
}
