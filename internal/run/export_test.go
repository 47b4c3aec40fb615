package run

import (
	"fmt"
	"slices"
	"testing"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// If two cases shared a hash, one's id would depend on the other being in the set.
func TestAnIDDependsOnlyOnItsOwnCase(t *testing.T) {
	backwards := slices.Clone(vectors.Outline().Cases)
	slices.Reverse(backwards)
	ids := requestIDs(vectors.Outline())
	for name, id := range requestIDs(&vectors.Set{Cases: backwards}) {
		if ids[name] != id || id <= 0 {
			t.Errorf("%s has id %d or %d", name, ids[name], id)
		}
	}
}

func TestALaterKindOfCaseNeverTakesTheIDOfAStoredOne(t *testing.T) {
	idAlone := func(c *vectors.Case) int { return requestIDs(&vectors.Set{Cases: []*vectors.Case{c}})[c.ID] }
	stored := map[int]*vectors.Case{}
	for _, c := range vectors.Outline().Cases {
		if !c.Drawn() && !protocol.IsWholeDevice(c.Op) {
			stored[idAlone(c)] = c
		}
	}
	for i := 0; ; i++ {
		later := &vectors.Case{ID: fmt.Sprint("vht/sound/", i), Op: protocol.Sound}
		id := idAlone(later)
		if old := stored[id]; old != nil {
			if ids := requestIDs(&vectors.Set{Cases: []*vectors.Case{later, old}}); ids[old.ID] != id || ids[later.ID] == id {
				t.Errorf("both hash to %d, and got %v", id, ids)
			}
			return
		}
	}
}
