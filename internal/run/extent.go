package run

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// The aspects in which a part of a PHY can be less than the whole. The last two are there or not.
const (
	operations = iota
	widths
	groupings
	feedbacks
	codebooks
	shapes
	partialBands
	inputChecks
	aspects
)

// An extent is a part of a PHY: the values that it has of each aspect, in the PHY's order.
type extent [aspects][]string

var present = []string{"present"}

func shapeName(nr, nc int) string { return fmt.Sprintf("%d×%d", nr, nc) }

// extentOf returns what a claim admits.
func extentOf(p *reference.PHY, c runner.Claim) (e extent) {
	def := p.Definition()
	if c.Ops == nil {
		c.Ops = protocol.StepOps()
	}
	e[operations] = admitted(protocol.OpsOf(p), c.Ops)
	e[widths] = admitted(standard.Widths(p), c.Widths)
	e[groupings] = admitted(slices.Sorted(slices.Values(def.Groupings)), c.Ng)
	e[feedbacks] = admitted(def.Feedbacks, c.Feedback)
	for i := range def.Codebooks[reference.SU] {
		e[codebooks] = append(e[codebooks], admitted([]int{i}, c.Codebooks)...)
	}
	for _, s := range cases.Shapes(p) {
		if (c.MaxNr == 0 || s.Nr <= c.MaxNr) && (c.MaxNc == 0 || s.Nc <= c.MaxNc) && (c.Shapes == nil || slices.Contains(c.Shapes, [2]int{s.Nr, s.Nc})) {
			e[shapes] = append(e[shapes], shapeName(s.Nr, s.Nc))
		}
	}
	if !c.FullBand && (p.Has(reference.RUStart) || p.Has(reference.PartialBW)) {
		e[partialBands] = present
	}
	if c.Refusals == nil || *c.Refusals {
		e[inputChecks] = present
	}
	return e
}

func admitted[T, C any](all []T, claimed []C) (names []string) {
	for _, value := range all {
		name := fmt.Sprint(value)
		if claimed == nil || slices.ContainsFunc(claimed, func(c C) bool { return fmt.Sprint(c) == name }) {
			names = append(names, name)
		}
	}
	return names
}

func wholeOf(p *reference.PHY) extent { return extentOf(p, runner.Claim{Ops: protocol.Ops()}) }

// A reach is what some cases of one PHY ask for.
type reach struct {
	extent
	members map[string]bool // of their answers
}

func reachOf(p *reference.PHY, list []*vectors.Case) reach {
	type value struct {
		aspect int
		name   string
	}
	seen, members := map[value]bool{}, map[string]bool{}
	for _, c := range list {
		if c.Refusal != "" {
			seen[value{inputChecks, present[0]}] = true
			continue
		}
		s := protocol.SettingsOf(c.Op, c.In, c.Out)
		feedback := s.FeedbackFor(c.Op)
		names := [aspects]string{operations: c.Op, widths: s.Width, feedbacks: string(feedback)}
		if feedback != reference.CQI { // whose other members mean nothing
			names[groupings], names[codebooks] = numberName(s.Ng.One), numberName(s.Codebook)
			names[shapes] = shapeName(protocol.Or(s.Nr), protocol.Or(s.Nc))
		}
		if s.IsPartialBand(p) {
			names[partialBands] = present[0]
		}
		for aspect, name := range names {
			seen[value{aspect, name}] = true
		}
		for _, name := range s.AnswerMembers(c.Op) {
			members[name] = true
		}
	}
	return reach{wholeOf(p).keep(func(aspect int, name string) bool { return seen[value{aspect, name}] }), members}
}

func numberName(n *int) string {
	if n == nil {
		return ""
	}
	return fmt.Sprint(*n)
}

func (e extent) keep(holds func(aspect int, name string) bool) (kept extent) {
	for aspect, names := range e {
		for _, name := range names {
			if holds(aspect, name) {
				kept[aspect] = append(kept[aspect], name)
			}
		}
	}
	return kept
}

func (e extent) has(aspect int, name string) bool { return slices.Contains(e[aspect], name) }

func (e extent) less(other extent) extent {
	return e.keep(func(aspect int, name string) bool { return !other.has(aspect, name) })
}
