package run

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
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

// judgeBatch keeps only the worst outcome, and of those the one with the smallest case.
func (s *session) judgeBatch(head *vectors.Case) *record {
	var worst *record
	asked, count := 0, map[runner.Status]int{}
	for c, reply := range s.source.replies(s.batches[head.ID].Cases(s.claims)) {
		r := s.judge(c, reply)
		asked++
		count[r.Status]++
		if worst == nil || slices.Index(severity, r.Status) > slices.Index(severity, worst.Status) ||
			r.Status == worst.Status && caseBytes(c) < caseBytes(worst.example) {
			worst = r
		}
		if asked%64 == 0 {
			s.progress.Update(func() string { return fmt.Sprintf("%s: %d requests so far, %d failed", head.ID, s.asked, s.failed) })
		}
	}
	switch {
	case s.source.err() != nil && (worst == nil || worst.Status != runner.Failed):
		return nil
	case worst == nil:
		return unclaimed(head, "every request of the batch")
	case worst.Status == runner.Passed:
		worst.Requirement = head.Requirements[0]
	case worst.Status == runner.Skipped:
		worst.Detail += fmt.Sprintf(" (%d of %d requests)", count[worst.Status], asked)
	default:
		worst = s.shrink(worst)
		worst.Detail = fmt.Sprintf("%d of %d requests went wrong; the smallest is %s: %s", count[worst.Status], asked, worst.example.ID, worst.Detail)
	}
	worst.asked = asked
	return worst
}

func (s *session) claims(op string, in *protocol.Values) bool {
	raw, _ := json.Marshal(in) // Values hold nothing that JSON cannot
	return s.hello.Unclaimed(&vectors.Case{ID: in.PHY, Op: op, In: raw}) == ""
}

func (s *session) shrink(smallest *record) *record {
	ctx, cancel := context.WithTimeout(s.ctx, shrinkTime)
	defer cancel()
	breakdowns := 0
	cases.Shrink(ctx, smallest.example, s.claims, func(candidate *vectors.Case) (fails bool) {
		for c, reply := range s.source.replies(slices.Values([]*vectors.Case{candidate})) {
			if r := s.judge(c, reply); r.Status == smallest.Status && reply.Kind == smallest.reply.Kind {
				smallest, fails = r, true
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
