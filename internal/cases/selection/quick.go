package selection

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/vectors"
)

// quickIDs is written by `make vectors`.
//
//go:embed quick.txt
var quickIDs string

// Quick keeps the few built-in cases that still catch every catalogued fault and every wrong cell of a table.
func Quick(cases []*vectors.Case) []*vectors.Case {
	quick := map[string]bool{}
	for id := range strings.FieldsSeq(quickIDs) {
		quick[id] = true
	}
	return slices.DeleteFunc(slices.Clone(cases), func(c *vectors.Case) bool { return !quick[c.ID] })
}
