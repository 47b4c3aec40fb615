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
	s.toAsk = len(s.claimed(s.golden))
	var ordered []*vectors.Case
	for _, phy := range standard.Names() {
		own := slices.DeleteFunc(slices.Clone(s.golden), func(c *vectors.Case) bool { return c.PHY() != phy })
		if err := s.examineGolden(own); err != nil {
			return err
		}
		ordered = append(ordered, own...)
	}
	s.golden = ordered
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

func (s *session) claimed(list []*vectors.Case) []*vectors.Case {
	return slices.DeleteFunc(slices.Clone(list), func(c *vectors.Case) bool { return s.hello.Unclaimed(c) != "" })
}

// examineGolden leaves the cases in the order of their specs.
func (s *session) examineGolden(list []*vectors.Case) error {
	var ahead *asker
	err := s.runSuite(list, func() {
		copy(list, suites.Examine(list, func(c *vectors.Case) suites.Exchange { return s.exchange(ahead, c) }))
		ahead = askAhead(s.source, s.hello, s.claimed(list))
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
	if what := s.hello.Unclaimed(c); what != "" {
		return unclaimed(c, what)
	}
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
	return suites.Exchange{Vector: c, Reply: runner.Reply{Text: "not claimed: " + what}, Record: func(j runner.Judgement) {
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
