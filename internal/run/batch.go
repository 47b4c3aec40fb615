package run

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/onsi/ginkgo/v2"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/suites"
	"github.com/bfconform/bfconform/vectors"
)

const (
	// shrinkTime bounds the shrinking of one failure, in which each candidate may hang.
	shrinkTime = 15 * time.Second
	// shrinkBreakdowns stays below the restarts in a row that end a run.
	shrinkBreakdowns = 12
)

// severity ranks the outcomes of a batch's cases; the batch has the worst.
var severity = []runner.Status{runner.Passed, runner.Skipped, runner.Advisory, runner.Failed}

// A trial is one request of a batch, with its reply and how that would be judged.
type trial struct {
	suites.Exchange
	runner.Judgement
	request *vectors.Case // with all of its answer, whatever the adapter omits
}

func (s *session) try(request *vectors.Case, reply runner.Reply) *trial {
	t := &trial{Exchange: suites.Exchange{Vector: s.hello.Expects(request), Reply: reply}, request: request}
	t.Judgement = runner.Judge(t.Vector, reply)
	s.count(t.Judgement)
	return t
}

// batchExchange asks a whole batch. Its spec gets the worst exchange, and of those the smallest.
func (s *session) batchExchange(head *vectors.Case) suites.Exchange {
	var worst *trial
	asked, count := 0, map[runner.Status]int{}
	for c, reply := range s.source.replies(s.batches[head.ID].Cases(claimedBy(s.hello))) {
		t := s.try(c, reply)
		asked++
		count[t.Status]++
		if worst == nil || slices.Index(severity, t.Status) > slices.Index(severity, worst.Status) ||
			t.Status == worst.Status && caseBytes(c) < caseBytes(worst.request) {
			worst = t
		}
		if asked%64 == 0 {
			s.progress.Update(func() string { return fmt.Sprintf("%s: %d requests so far, %d failed", head.ID, s.asked, s.failed) })
		}
	}
	switch {
	case s.source.err() != nil && (worst == nil || worst.Status != runner.Failed):
		ginkgo.AbortSuite("the run was cut short")
	case worst == nil:
		return unclaimed(head, "every request of the batch")
	case worst.Status == runner.Failed, worst.Status == runner.Advisory:
		worst = s.shrink(worst)
	}
	worst.Record = func(j runner.Judgement) {
		switch j.Status {
		case runner.Passed:
			j.Requirement = head.Requirements[0]
		case runner.Skipped:
			j.Detail += fmt.Sprintf(" (%d of %d requests)", count[j.Status], asked)
		default:
			j.Detail = fmt.Sprintf("%d of %d requests went wrong; the smallest is %s: %s", count[j.Status], asked, worst.request.ID, j.Detail)
		}
		r := s.newRecord(worst.request, worst.Exchange, j)
		r.asked = asked
		enter(head, r)
	}
	return worst.Exchange
}

func claimedBy(hello runner.Hello) cases.Claimed {
	return func(op string, in *protocol.Values) bool {
		return hello.Unclaimed(&vectors.Case{ID: in.PHY, Op: op, In: in.JSON()}) == ""
	}
}

func (s *session) shrink(smallest *trial) *trial {
	ctx, cancel := context.WithTimeout(s.ctx, shrinkTime)
	defer cancel()
	breakdowns := 0
	cases.Shrink(ctx, smallest.request, claimedBy(s.hello), func(candidate *vectors.Case) (fails bool) {
		for c, reply := range s.source.replies(slices.Values([]*vectors.Case{candidate})) {
			if t := s.try(c, reply); t.Status == smallest.Status && reply.Kind == smallest.Reply.Kind {
				smallest, fails = t, true
			}
			if reply.Kind == runner.Broken {
				breakdowns++
			}
		}
		if breakdowns == shrinkBreakdowns || s.source.err() != nil {
			cancel()
		}
		return fails
	})
	return smallest
}
