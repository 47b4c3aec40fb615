package suites

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"

	"github.com/bfconform/bfconform/vectors"
)

// clauses holds each PHY's containers, in the order of their files.
var clauses = map[string][]func(*subject){}

// clause registers a clause's container, to be defined once for each implementation under test.
// Like Describe, it returns true only so that it can stand at the top of a file.
//
//nolint:unparam // as just said
func clause(phy string, define func(*subject)) bool {
	clauses[phy] = append(clauses[phy], define)
	return true
}

// A subject is an implementation under test, as the clauses of one PHY see it.
type subject struct {
	// answer is the body of every table: it holds the subject's reply against the vector.
	answer func(ginkgo.SpecContext, *vectors.Case)

	phy     string
	waiting map[string][]*vectors.Case // the cases that are no entries yet, by main requirement
	entered []*vectors.Case
}

// defineClauses adds a spec for each case, and returns the cases in the order of their specs.
func defineClauses(cases []*vectors.Case, answer func(*vectors.Case)) []*vectors.Case {
	s := &subject{waiting: map[string][]*vectors.Case{}}
	// Given a context, Ginkgo lets an interrupted spec end, which can then still record its judgement.
	s.answer = func(_ ginkgo.SpecContext, c *vectors.Case) { answer(c) }
	for _, c := range cases {
		s.waiting[mainRequirement(c)] = append(s.waiting[mainRequirement(c)], c)
	}
	for _, catalog := range vectors.Catalogs() {
		s.phy = catalog.PHY
		for _, define := range clauses[s.phy] {
			define(s)
		}
	}
	// What no clause declares is still tested.
	for _, id := range slices.Sorted(maps.Keys(s.waiting)) {
		ginkgo.DescribeTable(undeclared+id, s.answer, s.entries(id))
	}
	return s.entered
}

const undeclared = "outside the clauses: "

func mainRequirement(c *vectors.Case) string {
	if len(c.Requirements) == 0 {
		return ""
	}
	return c.Requirements[0]
}

// vectors returns an entry for each case whose main requirement is the PHY's of a topic.
func (s *subject) vectors(topic string) []ginkgo.TableEntry { return s.entries(s.phy + "-" + topic) }

func (s *subject) entries(requirement string) []ginkgo.TableEntry {
	cases := s.waiting[requirement]
	delete(s.waiting, requirement)
	s.entered = append(s.entered, cases...)
	entries := make([]ginkgo.TableEntry, len(cases))
	for i, c := range cases {
		entries[i] = ginkgo.Entry(c.ID, labels(c), c)
	}
	return entries
}

// labels names all that a case tests, which may reach beyond the container that holds it.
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
	// Ginkgo ends the process at a key without a value, as a caller's own case may have.
	return slices.DeleteFunc(list, func(label string) bool { return strings.HasSuffix(label, ":") })
}
