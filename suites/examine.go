package suites

import (
	"cmp"
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// An Exchange is what a spec judges.
type Exchange struct {
	Vector *vectors.Case // whole, as it was asked
	Reply  runner.Reply
	// Record, if not nil, is called in the spec with its judgement, whatever that is.
	Record func(runner.Judgement)
}

// Examine adds a spec for each case to the container in whose body it is called. The spec takes
// its exchange from ask, and judges it. Examine returns the cases in the order in which an Ordered
// container runs them, so that the caller can ask ahead.
func Examine(cases []*vectors.Case, ask func(*vectors.Case) Exchange) []*vectors.Case {
	return defineClauses(cases, func(c *vectors.Case) {
		x := ask(c)
		matcher := matchVector(x.Vector)
		if x.Record != nil {
			defer func() { x.Record(matcher.Judgement) }()
		}
		expect(x.Reply, matcher)
	})
}

// Define adds a spec for each case, which passes or fails as judge says.
func Define(cases []*vectors.Case, judge func(*vectors.Case) runner.Judgement) {
	ginkgo.Describe(uniqueTitle("bfconform"), func() {
		defineClauses(cases, func(c *vectors.Case) { expect(judge(c), matchVector(c)) })
	})
}

func expect(reply any, matcher *vectorMatcher) {
	// Not the global Gomega, whose fail handler belongs to the caller's suite.
	gomega.NewGomega(ginkgo.Fail).Expect(reply).To(matcher)
	switch matcher.Status {
	case runner.Skipped:
		ginkgo.Skip(term.Safe(matcher.Detail))
	case runner.Advisory:
		ginkgo.AddReportEntry("advisory", matcher.difference())
	}
}

// Order returns cases by PHY, clause and main requirement, as the catalogs list them. Those of an
// unknown requirement come first.
func Order(cases []*vectors.Case) []*vectors.Case {
	rank := map[string]int{}
	for _, catalog := range vectors.Catalogs() {
		for _, clause := range catalog.Clauses {
			for _, r := range catalog.Requirements {
				if r.Clauses[0] == clause.ID {
					rank[r.ID] = len(rank) + 1
				}
			}
		}
	}
	return slices.SortedStableFunc(slices.Values(cases), func(a, b *vectors.Case) int {
		return cmp.Compare(rank[mainRequirement(a)], rank[mainRequirement(b)])
	})
}
