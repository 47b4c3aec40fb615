package cases

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/vectors"
)

func TestTheBuiltInVectorsVerify(t *testing.T) {
	set, findings, err := Verify("")
	if err != nil || len(findings) > 0 {
		t.Fatal(err, findings)
	}
	// Loading derives each standing afresh, so the sets agree only if the files state them rightly.
	if !reflect.DeepEqual(byID(set), byID(vectors.Outline())) {
		t.Error("the validated vectors are not those that a run uses")
	}
	size := int64(0)
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(), "vectors", "*", "*.json*"))
	for _, path := range paths {
		info, _ := os.Stat(path)
		size += info.Size()
	}
	if size == 0 || size > 25e6 {
		t.Errorf("the vectors take %d bytes, and must stay under 25 MB", size)
	}
}

func TestARequirementWithoutAVectorIsFound(t *testing.T) {
	cases := slices.DeleteFunc(slices.Clone(vectors.Outline().Cases), func(c *vectors.Case) bool { return slices.Contains(c.Requirements, "he-no-ng1") })
	if findings := requirements(&vectors.Set{Cases: cases}); len(findings) != 1 || !strings.HasPrefix(findings[0], "he-no-ng1:") {
		t.Errorf("got %v", findings)
	}
}

func byID(set *vectors.Set) map[string]*vectors.Case {
	cases := map[string]*vectors.Case{}
	for _, c := range set.Cases {
		cases[c.ID] = c
	}
	return cases
}
