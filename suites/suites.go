// Package suites is the conformance suite as Ginkgo specs: a container for each clause, a context
// for each requirement and a spec for each vector. `bfconform run` executes these specs.
//
// To run them against an implementation in Go, with no process between:
//
//	func TestConformance(t *testing.T) { suites.Test(t, myAdapter{}) }
//
// or, in a Ginkgo suite:
//
//	var _ = suites.Describe(myAdapter{})
//
// Specs carry the labels phy:vht, clause:7.3.1.32, cid:36, op:tones, requirement:vht-tones and
// standing:normative, so that --label-filter='cid:36' chooses among them.
package suites

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
	"github.com/onsi/gomega/gcustom"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// Describe adds the specs of every PHY that an adapter claims to the caller's Ginkgo suite.
func Describe(a runner.Adapter) bool {
	cases, judge := inProcess(a)
	if len(cases) == 0 {
		return ginkgo.It("claims a PHY", func() { ginkgo.Fail(noClaims) })
	}
	Define(cases, judge)
	return true
}

// Test runs the cases of every PHY that an adapter claims as subtests, named by their ids. It
// fails if the adapter answers none of them.
func Test(t *testing.T, a runner.Adapter) {
	t.Helper()
	cases, judge := inProcess(a)
	if len(cases) == 0 {
		t.Fatal(noClaims)
	}
	ran, skipped := 0, 0
	for _, c := range cases {
		t.Run(c.ID, func(t *testing.T) {
			ran++
			j := judge(c)
			switch j.Status {
			case runner.Skipped:
				skipped++
				t.Skip(term.Safe(j.Detail))
			case runner.Advisory:
				t.Log("advisory: " + describe(c, j))
			}
			gomega.NewWithT(t).Expect(j).To(conformTo(c))
		})
	}
	if ran == len(cases) && skipped == ran {
		t.Error("the adapter answered no case")
	}
}

const noClaims = "the adapter claims no PHY that the suite knows"

func inProcess(a runner.Adapter) (cases []*vectors.Case, judge func(*vectors.Case) runner.Judgement) {
	hello := a.Hello()
	for _, c := range vectors.Builtin().Cases {
		if _, claimed := hello.Claims[c.PHY()]; claimed {
			cases = append(cases, c)
		}
	}
	return cases, func(c *vectors.Case) runner.Judgement {
		if what := hello.Unclaimed(c); what != "" {
			return runner.Judge(c, runner.Reply{Text: "not claimed: " + what})
		}
		return runner.Judge(c, runner.Ask(a, c.Op, c.In))
	}
}

// Define adds a spec for each case, which passes or fails as judge says.
func Define(cases []*vectors.Case, judge func(*vectors.Case) runner.Judgement) {
	for _, section := range byText(arrange(cases), func(s section) string { return s.title }) {
		ginkgo.Describe(section.title, func() {
			for _, group := range byText(section.groups, func(g group) string { return g.behaviour }) {
				ginkgo.Context(group.behaviour, func() {
					for _, c := range byText(group.cases, func(c *vectors.Case) string { return c.ID }) {
						ginkgo.It(c.ID, labels(c), func() { expect(c, judge(c)) })
					}
				})
			}
		})
	}
}

// byText is the order into which Ginkgo sorts specs, at great cost unless it finds them so.
func byText[T any](list []T, text func(T) string) []T {
	slices.SortFunc(list, func(a, b T) int { return strings.Compare(text(a), text(b)) })
	return list
}

// Order returns cases as the suite arranges them: by PHY, clause and main requirement.
func Order(cases []*vectors.Case) (ordered []*vectors.Case) {
	for _, section := range arrange(cases) {
		for _, group := range section.groups {
			ordered = append(ordered, group.cases...)
		}
	}
	return ordered
}

func expect(c *vectors.Case, j runner.Judgement) {
	switch j.Status {
	case runner.Skipped:
		ginkgo.Skip(term.Safe(j.Detail))
	case runner.Advisory:
		ginkgo.AddReportEntry("advisory", describe(c, j))
	}
	// Not the global Gomega, whose fail handler belongs to the caller's suite.
	gomega.NewGomega(ginkgo.Fail).Expect(j).To(conformTo(c))
}

func conformTo(c *vectors.Case) gomega.OmegaMatcher {
	return gcustom.MakeMatcher(func(j runner.Judgement) (bool, error) { return j.Status != runner.Failed, nil }).
		WithPrecompiledTemplate(failureMessage, func(j runner.Judgement) string { return describe(c, j) })
}

var failureMessage, _ = gcustom.ParseTemplate("{{call .Data .Actual}}")

func describe(c *vectors.Case, j runner.Judgement) string {
	text := term.Safe(j.Detail)
	if r := vectors.LookupRequirement(j.Requirement); r != nil {
		text += fmt.Sprintf("\n%s (%s, CIDs %v, %s): %s", r.ID, strings.Join(r.Clauses, ", "), c.CIDs(), r.Standing, r.Rule)
	}
	return strings.Join(append([]string{text}, c.Notes()...), "\nNote: ")
}

func labels(c *vectors.Case) ginkgo.Labels {
	list := ginkgo.Labels{"phy:" + c.PHY(), "op:" + c.Op, "standing:" + string(c.Standing)}
	for _, clause := range c.Clauses() {
		list = append(list, "clause:"+clause)
	}
	for _, cid := range c.CIDs() {
		list = append(list, fmt.Sprint("cid:", cid))
	}
	for _, id := range c.Requirements {
		list = append(list, "requirement:"+id)
	}
	return list
}
