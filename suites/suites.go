// Package suites is the conformance suite as Ginkgo specs: a file and a container for each clause,
// a table for each requirement and an entry for each vector. `bfconform run` executes these specs.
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
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

const (
	noClaims  = "the adapter claims no PHY that the suite knows"
	noAnswers = "the adapter answered no case"
)

// Describe adds the specs of every PHY that an adapter claims to the caller's Ginkgo suite, in a
// container that has the adapter's name. One more spec fails if the adapter answers none of them.
func Describe(a runner.Adapter) bool {
	hello := a.Hello()
	cases, ask := inProcess(a, hello)
	title := cmp.Or(strings.TrimSpace(hello.Name+" "+hello.Version), "the adapter")
	return ginkgo.Describe(uniqueTitle(term.Safe(title)), func() {
		// It asks for itself, since the other specs may run after it or in other processes.
		ginkgo.It("answers a case", func() {
			for _, warning := range hello.Warnings() {
				ginkgo.AddReportEntry("warning", term.Safe(warning))
			}
			if len(cases) == 0 {
				ginkgo.Fail(noClaims)
			}
			if !slices.ContainsFunc(cases, func(c *vectors.Case) bool { return answered(ask(c).Reply) }) {
				ginkgo.Fail(noAnswers)
			}
		})
		Examine(cases, ask)
	})
}

func answered(reply runner.Reply) bool {
	return reply.Kind != runner.Missing && reply.Kind != runner.Unsupported
}

// titles counts the top-level containers of each title.
var titles = map[string]int{}

// uniqueTitle keeps the specs of two calls apart, for --focus and for the readers of JUnit files.
func uniqueTitle(title string) string {
	if titles[title]++; titles[title] > 1 {
		return uniqueTitle(fmt.Sprintf("%s #%d", title, titles[title]))
	}
	return title
}

// Test runs the cases of every PHY that an adapter claims as subtests, named by their ids. It
// fails if the adapter answers none of them.
func Test(t *testing.T, a runner.Adapter) {
	t.Helper()
	hello := a.Hello()
	for _, warning := range hello.Warnings() {
		t.Log("warning: " + term.Safe(warning))
	}
	cases, ask := inProcess(a, hello)
	if len(cases) == 0 {
		t.Fatal(noClaims)
	}
	skipped := 0
	for _, c := range cases {
		t.Run(c.ID, func(t *testing.T) {
			x := ask(c)
			matcher := matchVector(x.Vector)
			gomega.NewWithT(t).Expect(x.Reply).To(matcher)
			switch matcher.Status {
			case runner.Skipped:
				skipped++
				t.Skip(term.Safe(matcher.Detail))
			case runner.Advisory:
				t.Log("advisory: " + matcher.difference())
			}
		})
	}
	if skipped == len(cases) {
		t.Error(noAnswers)
	}
}

// inProcess returns the cases that concern an adapter, and the way to ask it one.
func inProcess(a runner.Adapter, hello runner.Hello) ([]*vectors.Case, func(*vectors.Case) Exchange) {
	cases := slices.DeleteFunc(slices.Clone(vectors.Outline().Cases), func(c *vectors.Case) bool { return !hello.Concerns(c) })
	return cases, func(c *vectors.Case) Exchange {
		if what := hello.Unclaimed(c); what != "" {
			return Exchange{Vector: c, Reply: runner.Reply{Text: "not claimed: " + what}}
		}
		vector := hello.Expects(c)
		return Exchange{Vector: vector, Reply: runner.Ask(a, vector.Op, vector.In)}
	}
}
