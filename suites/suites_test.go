package suites

import (
	"testing"

	"github.com/onsi/ginkgo/v2"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/vectors"
)

func TestReference(t *testing.T) {
	Describe(oracle.Adapter("reference", oracle.Reference))
	suite, reporter := ginkgo.GinkgoConfiguration()
	suite.FailOnEmpty = true
	ginkgo.RunSpecs(t, "bfconform", suite, reporter)
}

// A requirement without a behaviour would drop its cases from every run.
func TestEveryRequirementIsDeclaredOnceUnderItsClause(t *testing.T) {
	declared := map[string][]string{}
	for key, list := range clauses {
		for _, b := range list {
			id := key[0] + "-" + b.topic
			declared[id] = append(declared[id], key[1])
			if vectors.LookupRequirement(id) == nil {
				t.Errorf("clause %s declares %s, which is no requirement", key[1], id)
			}
		}
	}
	for _, catalog := range vectors.Catalogs() {
		for _, r := range catalog.Requirements {
			if under := declared[r.ID]; len(under) != 1 || under[0] != r.Clauses[0] {
				t.Errorf("%s is declared under %v, want %s", r.ID, under, r.Clauses[0])
			}
		}
	}
	if order := Order(vectors.Builtin().Cases); len(order) != len(vectors.Builtin().Cases) {
		t.Errorf("%d specs for %d vectors", len(order), len(vectors.Builtin().Cases))
	}
}
