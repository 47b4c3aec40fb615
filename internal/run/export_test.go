package run

import (
	"slices"
	"testing"

	"github.com/bfconform/bfconform/vectors"
)

// If two cases shared a hash, one's id would depend on the other being in the set.
func TestAnIDDependsOnlyOnItsOwnCase(t *testing.T) {
	backwards := slices.Clone(vectors.Builtin().Cases)
	slices.Reverse(backwards)
	ids := requestIDs(vectors.Builtin())
	for c, id := range requestIDs(&vectors.Set{Cases: backwards}) {
		if ids[c] != id || id <= 0 {
			t.Errorf("%s has id %d or %d", c.ID, ids[c], id)
		}
	}
}
