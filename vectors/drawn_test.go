package vectors

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"
)

// Recordings answer what an id drew when they were made.
func TestEveryOutlineDrawsWhatItsSumSays(t *testing.T) {
	drawn := 0
	for i, c := range Builtin().Cases {
		if outline := Outline().Cases[i]; c.ID != outline.ID || c.Drawn() != (outline.Out == nil && outline.Refusal == "") {
			t.Fatalf("%s has the outline %s", c.ID, outline.ID)
		} else if !c.Drawn() {
			continue
		}
		drawn++
		if sum := fmt.Sprintf("%.6x", sha256.Sum256(slices.Concat(c.In, c.Out))); sum != c.sum {
			t.Errorf("%s draws %s, not %s", c.ID, sum, c.sum)
		}
	}
	if drawn == 0 || Builtin().Digest() != Outline().Digest() {
		t.Errorf("%d drawn cases, with the digests %s and %s", drawn, Builtin().Digest(), Outline().Digest())
	}
}
