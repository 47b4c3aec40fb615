package suites

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
	"github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/vectors"
)

func TestReference(t *testing.T) {
	Describe(oracle.Adapter("reference", oracle.Reference))
	suite, reporter := ginkgo.GinkgoConfiguration()
	suite.FailOnEmpty = true
	reporter.SilenceSkips = true
	var specs types.SpecReports
	ginkgo.ReportAfterSuite("the tree", func(r ginkgo.Report) { specs = r.SpecReports.WithLeafNodeType(types.NodeTypeIt) })
	if ginkgo.RunSpecs(t, "bfconform", suite, reporter); suite.ParallelProcess == 1 {
		checkTree(t, specs)
	}
}

// checkTree holds the clauses' files to the catalogs.
func checkTree(t *testing.T, specs types.SpecReports) {
	byID := map[string]*types.SpecReport{}
	for i := range specs {
		byID[specs[i].LeafNodeText] = &specs[i]
	}
	cases := vectors.Outline().Cases
	if len(specs) != len(cases)+1 {
		t.Errorf("%d specs for %d vectors", len(specs)-1, len(cases))
	}
	seen := map[string]bool{}
	for _, c := range cases {
		r := vectors.LookupRequirement(mainRequirement(c))
		if byID[c.ID] == nil {
			t.Fatalf("%s has no spec", c.ID)
		} else if seen[r.ID] {
			continue
		}
		seen[r.ID] = true
		want := []string{"clause:" + r.Clauses[0]}
		for _, cid := range r.CIDs {
			want = append(want, fmt.Sprint("cid:", cid))
		}
		if got := slices.Concat(byID[c.ID].ContainerHierarchyLabels...); !slices.Equal(got, want) {
			t.Errorf("%s is in %q, labelled %v; declare it in its clause's file, labelled %v", r.ID, byID[c.ID].ContainerHierarchyTexts, got, want)
		}
	}
}

func TestOrderKeepsEveryCase(t *testing.T) {
	own := func(id string, requirements ...string) *vectors.Case {
		return &vectors.Case{ID: id, Requirements: requirements}
	}
	cases := []*vectors.Case{own("he", "he-tones"), own("b", "vht-tones"), own("a", "vht-tones"), own("control", "vht-control"), own("new", "vht-new"), own("none")}
	var ids []string
	for _, c := range Order(cases) {
		ids = append(ids, c.ID)
	}
	gomega.NewWithT(t).Expect(strings.Join(ids, " ")).To(gomega.Equal("new none control b a he"))
}
