package run

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/onsi/ginkgo/v2"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/suites"
	"github.com/bfconform/bfconform/vectors"
)

// A session is the specs' side of a run.
type session struct {
	ctx      context.Context
	source   source
	hello    runner.Hello
	progress *term.Progress

	golden, heads []*vectors.Case        // in the order of their specs, once those are defined
	batches       map[string]cases.Batch // by the id of the head
	records       map[*vectors.Case]*record
	aborted       bool // a suite ended before its last spec, so no other begins

	toAsk, asked, failed int
	kept                 int // bytes of large replies
}

func newSession(ctx context.Context, o *Options, src source, selected []*vectors.Case) *session {
	s := &session{
		ctx: ctx, source: src, hello: src.hello(), progress: term.NewProgress(o.Progress),
		batches: map[string]cases.Batch{}, records: map[*vectors.Case]*record{},
	}
	var phys []string
	for _, c := range selected {
		switch {
		case !s.hello.Concerns(c):
		case c.In != nil:
			s.golden = append(s.golden, c)
		default:
			s.heads, phys = append(s.heads, c), append(phys, c.PHY())
		}
	}
	slices.Sort(phys)
	for _, b := range o.batches(slices.Compact(phys)) {
		s.batches[b.Head.ID] = b
	}
	return s
}

// execute runs the specs of the golden cases and then those of the batches. Each PHY is a suite of
// its own, since Ginkgo holds some 6 kB for every spec until its suite has ended.
func (s *session) execute() error {
	defer s.progress.Clear()
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(s.memoryLimit()))
	s.golden = suites.Order(s.golden)
	claimed := s.setAsideUnclaimed()
	s.toAsk = len(claimed)
	for _, phy := range standard.Names() {
		if err := s.examineGolden(slices.DeleteFunc(slices.Clone(claimed), func(c *vectors.Case) bool { return c.PHY() != phy })); err != nil {
			return err
		}
	}
	return s.runSuite(s.heads, func() { copy(s.heads, suites.Examine(s.heads, s.batchExchange)) })
}

// memoryLimit has the collector run before a suite's peak has doubled the heap. It is a soft limit,
// and grows with the vectors, which may be a user's.
func (s *session) memoryLimit() int64 {
	limit := int64(190 << 20)
	for _, c := range s.golden {
		limit += 2 * int64(caseBytes(c))
	}
	return min(limit, debug.SetMemoryLimit(-1)) // GOMEMLIMIT's
}

// setAsideUnclaimed returns the other golden cases. Only those get a spec, since a skip costs Ginkgo
// a stack trace, and a narrow product would wait for thousands.
func (s *session) setAsideUnclaimed() (claimed []*vectors.Case) {
	for _, c := range s.golden {
		if what := s.hello.Unclaimed(c); what != "" {
			s.records[c] = &record{Judgement: runner.Judge(c, notClaimed(what)), example: c, unclaimed: true}
		} else {
			claimed = append(claimed, c)
		}
	}
	return claimed
}

func notClaimed(what string) runner.Reply { return runner.Reply{Text: "not claimed: " + what} }

func (s *session) examineGolden(list []*vectors.Case) error {
	var ahead *asker
	err := s.runSuite(list, func() {
		ahead = askAhead(s.source, s.hello, suites.Examine(list, func(c *vectors.Case) suites.Exchange { return s.exchange(ahead, c) }))
	})
	if ahead != nil {
		// When a run is cut short Ginkgo skips the remaining specs, but a reply that came is not lost.
		for c, x := range ahead.stop() {
			s.records[c] = s.newRecord(c, x, runner.Judge(x.Vector, x.Reply))
		}
	}
	return err
}

// exchange gives a golden case's spec the reply that was asked ahead.
func (s *session) exchange(ahead *asker, c *vectors.Case) suites.Exchange {
	x, ok := ahead.take(c)
	if !ok {
		ginkgo.AbortSuite("the run was cut short")
	}
	x.Record = func(j runner.Judgement) {
		s.count(j)
		s.progress.Update(func() string { return fmt.Sprintf("%d of %d cases, %d failed", s.asked, s.toAsk, s.failed) })
		enter(c, s.newRecord(c, x, j))
	}
	return x
}

func unclaimed(c *vectors.Case, what string) suites.Exchange {
	return suites.Exchange{Vector: c, Reply: notClaimed(what), Record: func(j runner.Judgement) {
		enter(c, &record{Judgement: j, example: c, unclaimed: true})
	}}
}

func (s *session) count(j runner.Judgement) {
	if s.asked++; j.Status == runner.Failed {
		s.failed++
	}
}

// cutShort says why some cases got no chance, or is nil.
func (s *session) cutShort() error {
	if err := s.source.err(); err != nil && s.ctx.Err() == nil {
		return err
	} else if err != nil || s.aborted {
		return ErrInterrupted
	}
	return nil
}
