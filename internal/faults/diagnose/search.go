package diagnose

import (
	"context"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// The search gives up on an operation after this many wrong answers that nothing reproduces, or
// this many wrong refusals and acceptances, which are cheaper to try.
const (
	fruitlessAnswers  = 6
	fruitlessVerdicts = 60
)

// A theory is that one operation of one PHY has certain faults.
type theory struct {
	faults []faults.Fault
	// explains has, for each mismatch that the theory reproduces, the faults that bear on it.
	explains map[*Observation][]faults.Fault
	proven   bool
	// Many faults refuse or accept the same inputs. That speaks only for one that does nothing else.
	refuses, accepts bool
}

// A suspect is one form of a fault.
type suspect struct {
	fault   faults.Fault
	handler oracle.Handler
}

type searcher struct {
	suspects           []suspect
	passes, mismatches []*Observation // smallest first
	probes             map[*Observation]*faults.Probe
	tried              map[[2]int]bool
	settled            map[*Observation]bool
	theories           []*theory
}

// search starts from the smallest mismatch that is not yet explained, so that only the few
// theories that reproduce it are put to all the other cases.
func search(ctx context.Context, group []*Observation) []*theory {
	s := &searcher{probes: map[*Observation]*faults.Probe{}, tried: map[[2]int]bool{}, settled: map[*Observation]bool{}}
	size := func(o *Observation) int { return len(o.Case.In) + len(o.Case.Out) }
	for _, o := range slices.SortedStableFunc(slices.Values(group), func(a, b *Observation) int { return size(a) - size(b) }) {
		if o.Status == runner.Passed {
			s.passes = append(s.passes, o)
		} else if o.Reply.Kind != runner.Broken {
			s.mismatches = append(s.mismatches, o)
		}
	}
	if len(s.mismatches) == 0 {
		return nil
	}
	for _, f := range faults.All() {
		for _, form := range f.Forms() {
			if f.AppliesTo(group[0].Case.PHY()) {
				s.suspects = append(s.suspects, suspect{form, faults.Handler(form)})
			}
		}
	}
	for _, wrongAnswers := range []bool{true, false} {
		left := map[bool]int{true: fruitlessAnswers, false: fruitlessVerdicts}[wrongAnswers]
		for _, o := range s.mismatches {
			if left > 0 && ctx.Err() == nil && !s.settled[o] && isWrongAnswer(o) == wrongAnswers {
				if s.explain(o); !s.settled[o] {
					left--
				}
			}
		}
	}
	s.weighChecks()
	return s.theories
}

// weighChecks decides whether refusals and acceptances prove a fault. An adapter that refuses much
// does not have each fault that refuses a little, and one that answers nonsense to everything has
// more wrong with it than its checks.
func (s *searcher) weighChecks() {
	refusesMore := slices.ContainsFunc(s.mismatches, func(o *Observation) bool {
		return o.Reply.Kind == runner.Refused && !slices.ContainsFunc(s.theories, func(t *theory) bool {
			return (t.proven || t.refuses) && t.explains[o] != nil
		})
	})
	works := slices.ContainsFunc(s.passes, func(o *Observation) bool { return o.Case.Refusal == "" }) ||
		slices.ContainsFunc(s.theories, func(t *theory) bool { return t.proven })
	for _, t := range s.theories {
		t.proven = t.proven || t.refuses && !refusesMore || t.accepts && works
	}
}

func isWrongAnswer(o *Observation) bool {
	return o.Reply.Kind == runner.Answered && o.Case.Refusal == ""
}

func (s *searcher) probe(o *Observation) *faults.Probe {
	if s.probes[o] == nil {
		s.probes[o] = faults.NewProbe(o.Case)
	}
	return s.probes[o]
}

// explain tries each fault that bears on a mismatch and, if none gives a wrong answer, each pair.
func (s *searcher) explain(o *Observation) {
	var bearing []int
	for i, suspect := range s.suspects {
		if _, differs := s.probe(o).Ask(suspect.handler); differs {
			bearing = append(bearing, i)
			s.try(o, i, i)
		}
	}
	if s.settled[o] || !isWrongAnswer(o) {
		return
	}
	for n, i := range bearing {
		for _, j := range bearing[:n] {
			if s.suspects[i].fault.Name != s.suspects[j].fault.Name {
				s.try(o, j, i)
			}
		}
	}
}

// try puts a suspect, or two, to one mismatch and then to the whole operation.
func (s *searcher) try(o *Observation, i, j int) {
	if s.tried[[2]int{i, j}] {
		return
	}
	members, handler := []suspect{s.suspects[i]}, s.suspects[i].handler
	if i != j {
		members = append(members, s.suspects[j])
		handler = faults.Handler(members[0].fault, members[1].fault)
	}
	if m := s.match(o, handler); m == none || m == likeness && isWrongAnswer(o) && i != j {
		return
	}
	s.tried[[2]int{i, j}] = true
	for _, pass := range s.passes {
		if _, _, contradicts := s.probe(pass).Mismatch(handler); contradicts {
			return
		}
	}
	t := &theory{explains: map[*Observation][]faults.Fault{}}
	for _, member := range members {
		t.faults = append(t.faults, member.fault)
	}
	for _, mismatch := range s.mismatches {
		m := s.match(mismatch, handler)
		if m == none {
			continue
		}
		t.explains[mismatch] = s.bearers(mismatch, members)
		switch {
		case m == exact:
			t.proven = true
		case i != j || !members[0].fault.OnlyChecks():
			continue
		case mismatch.Reply.Kind == runner.Refused:
			t.refuses = true
		default:
			t.accepts = true
		}
		s.settled[mismatch] = true
	}
	s.theories = append(s.theories, t)
}

func (s *searcher) bearers(o *Observation, members []suspect) (list []faults.Fault) {
	for _, member := range members {
		if len(members) == 1 {
			return append(list, member.fault)
		}
		if _, differs := s.probe(o).Ask(member.handler); differs {
			list = append(list, member.fault)
		}
	}
	if list == nil { // it takes both
		return []faults.Fault{members[0].fault, members[1].fault}
	}
	return list
}

type match int

const (
	none match = iota
	likeness
	exact
)

func (s *searcher) match(o *Observation, h oracle.Handler) match {
	predicted, differs := s.probe(o).Ask(h)
	switch {
	case !differs || predicted.Kind != o.Reply.Kind:
		return none
	case !isWrongAnswer(o):
		return likeness
	case runner.Judge(&vectors.Case{Op: o.Case.Op, Out: predicted.Out}, o.Reply).Status == runner.Passed:
		return exact
	case o.Case.AnyOf == nil && o.Case.Rules == nil:
		return none
	}
	// Where the standard leaves a choice, the adapter may have the fault and still choose otherwise.
	switch detail := runner.Judge(o.Case, predicted).Detail; detail {
	case "":
		return none
	case runner.Judge(o.Case, o.Reply).Detail:
		if o.Case.Rules != nil {
			return exact
		}
	}
	return likeness
}
