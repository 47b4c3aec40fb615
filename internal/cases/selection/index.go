package selection

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

// CasesOf returns the cases of some PHYs.
func CasesOf(phys ...string) []*vectors.Case {
	return slices.DeleteFunc(slices.Clone(vectors.Outline().Cases), func(c *vectors.Case) bool { return !slices.Contains(phys, c.PHY()) })
}

// LookupCase returns the case of an id in any letter case, or nil.
func LookupCase(id string) *vectors.Case {
	for _, c := range vectors.Outline().Cases {
		if strings.EqualFold(c.ID, id) {
			return c
		}
	}
	return nil
}

// Named is as many cases as Summary names one by one.
const Named = 3

// Summary names a few cases, and counts many by PHY and operation.
func Summary(ids []string) string {
	if len(ids) <= Named {
		return term.Join(ids)
	}
	var groups []string
	counts := map[string]int{}
	for _, id := range ids {
		group := strings.Join(strings.SplitN(id, "/", 3)[:2], "/")
		if counts[group]++; counts[group] == 1 {
			groups = append(groups, group)
		}
	}
	for i, group := range groups {
		groups[i] = fmt.Sprintf("%d in %s", counts[group], group)
	}
	return term.Join(groups)
}
