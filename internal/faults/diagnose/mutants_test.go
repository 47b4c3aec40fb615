package diagnose

import (
	"flag"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/catching"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reports"
)

var mutants = flag.Int("mutants", 1, "how many mutants of each kind, in each PHY, are diagnosed")

// spread returns some members of a list at even steps, off both ends.
func spread[T any](list []T, count int) (chosen []T) {
	count = min(count, len(list))
	for i := range count {
		chosen = append(chosen, list[(2*i+1)*len(list)/(2*count)])
	}
	return chosen
}

// accountsFor reports whether a result has one cause, which explains every mismatch and has the mutant's words.
func accountsFor(r reports.Result, m catching.Mutant) bool {
	found := causes(r)
	if len(found) != 1 || found[0].cases != r.Summary.Failed && r.Summary.Failed > 0 || r.Summary.Failed == 0 && found[0].cases != r.Summary.Advisory {
		return false
	}
	return !slices.ContainsFunc(m.Mentions, func(choice string) bool {
		return !slices.ContainsFunc(strings.Split(choice, "|"), func(words string) bool { return strings.Contains(found[0].words, words) })
	})
}

func TestNineInTenMutantsAreExplained(t *testing.T) {
	t.Parallel()
	var mu sync.Mutex
	tried, explained := map[string]int{}, map[string]int{}
	t.Cleanup(func() {
		for _, kind := range append(catching.Kinds(), catching.Kind{Name: "all", Change: "all"}) {
			t.Logf("%s: %d of %d", kind.Change, explained[kind.Name], tried[kind.Name])
		}
		if 10*explained["all"] < 9*tried["all"] {
			t.Error("too few were explained")
		}
	})
	for _, p := range standard.PHYs() {
		for _, kind := range catching.Kinds() {
			t.Run(p.Name()+"/"+kind.Name, func(t *testing.T) {
				t.Parallel()
				for _, m := range spread(slices.Collect(kind.Mutants(p)), *mutants) {
					r := diagnosed(t, m.Handler, p.Name())
					right := accountsFor(r, m)
					if !right {
						t.Logf("%s, with %d failures and %d advisories: %v, leads %v", m.Name, r.Summary.Failed, r.Summary.Advisory, causes(r), r.Unexplained)
					}
					mu.Lock()
					for _, name := range []string{kind.Name, "all"} {
						if tried[name]++; right {
							explained[name]++
						}
					}
					mu.Unlock()
				}
			})
		}
	}
}
