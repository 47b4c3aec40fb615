package diagnose

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/faults"
)

// choose names faults one set at a time, each time the set that explains the most of what is left,
// and returns the causes of each mismatch. In one operation several faults may give the same
// answers, so the choice is made over all of them.
func choose(theories []*theory) map[*Observation][]faults.Fault {
	causes, named := map[*Observation][]faults.Fault{}, map[string]bool{}
	for {
		var best []string
		bestGain, scored := 0, map[string]bool{}
		for _, t := range theories {
			fresh := unnamed(t, named)
			key := strings.Join(fresh, " ")
			if !t.proven || scored[key] || !explainsMore(t, causes) {
				continue
			}
			scored[key] = true
			// Two faults must explain twice as much as one, or else a bystander would come along.
			if gain := 2 * len(gained(theories, named, fresh, causes)) / max(len(fresh), 1); gain > bestGain {
				best, bestGain = fresh, gain
			}
		}
		if bestGain == 0 {
			return causes
		}
		for o, list := range gained(theories, named, best, causes) {
			causes[o] = list
		}
		for _, name := range best {
			named[name] = true
		}
	}
}

func unnamed(t *theory, named map[string]bool) (names []string) {
	for _, f := range t.faults {
		if !named[f.Name] {
			names = append(names, f.Name)
		}
	}
	return names
}

func explainsMore(t *theory, causes map[*Observation][]faults.Fault) bool {
	for o := range t.explains {
		if causes[o] == nil {
			return true
		}
	}
	return false
}

// gained returns the further mismatches that would be explained if more faults were named.
func gained(theories []*theory, named map[string]bool, more []string, causes map[*Observation][]faults.Fault) map[*Observation][]faults.Fault {
	gain := map[*Observation][]faults.Fault{}
	for _, t := range theories {
		if slices.ContainsFunc(unnamed(t, named), func(name string) bool { return !slices.Contains(more, name) }) {
			continue
		}
		for o, list := range t.explains {
			if causes[o] == nil && gain[o] == nil {
				gain[o] = list
			}
		}
	}
	return gain
}
