package run

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/bfconform/bfconform/internal/cases"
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
	ahead         *asker                 // of golden
	records       map[*vectors.Case]*record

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

// quiet takes the news that a spec failed, which the suite's report holds as well.
type quiet struct{}

func (quiet) Fail() {}

// execute runs the specs, and collects their records.
func (s *session) execute() (err error) {
	if len(s.golden)+len(s.heads) == 0 {
		return noneClaimed(s)
	}
	ginkgo.Describe("the adapter", ginkgo.Ordered, ginkgo.ContinueOnFailure, func() {
		s.golden = suites.Examine(s.golden, s.exchange)
		s.heads = suites.Examine(s.heads, s.batchExchange)
		claimed := slices.DeleteFunc(slices.Clone(s.golden), func(c *vectors.Case) bool { return s.hello.Unclaimed(c) != "" })
		s.ahead, s.toAsk = askAhead(s.source, s.hello, claimed), len(claimed)
	})
	ginkgo.ReportAfterSuite("the result", func(report ginkgo.Report) { err = s.collect(report) })

	suite, reporter := types.NewDefaultSuiteConfig(), types.NewDefaultReporterConfig()
	suite.Timeout = math.MaxInt64 / 2 // a slow board may need more than Ginkgo's hour
	reporter.Succinct, reporter.SilenceSkips, reporter.NoColor = true, true, true
	formatter.ColorableStdOut = io.Discard
	ginkgo.RunSpecs(quiet{}, "bfconform", suite, reporter)

	// When a run is cut short Ginkgo skips the remaining specs, but a reply that came is not lost.
	for c, x := range s.ahead.stop() {
		s.records[c] = s.newRecord(c, x, runner.Judge(x.Vector, x.Reply))
	}
	s.progress.Clear()
	return err
}

// exchange gives a golden case's spec the reply that was asked ahead.
func (s *session) exchange(c *vectors.Case) suites.Exchange {
	if what := s.hello.Unclaimed(c); what != "" {
		return unclaimed(c, what)
	}
	x, ok := s.ahead.take(c)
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

// An entry is what a spec leaves in Ginkgo's report.
type entry struct {
	of     *vectors.Case
	record *record
}

func enter(c *vectors.Case, r *record) {
	ginkgo.AddReportEntry("record", ginkgo.ReportEntryVisibilityNever, entry{c, r})
}

// collect takes the records out of the suite's report. A spec that panicked has judged nothing.
func (s *session) collect(report ginkgo.Report) error {
	for i := range report.SpecReports {
		spec := &report.SpecReports[i]
		if spec.State == types.SpecStatePanicked {
			return fmt.Errorf("a defect of bfconform, not of the adapter: judging %s panicked at %s: %s; leave the case out with --skip",
				spec.LeafNodeText, spec.Failure.Location, spec.Failure.ForwardedPanic)
		}
		for _, item := range spec.ReportEntries {
			if e, ok := item.GetRawValue().(entry); ok {
				s.records[e.of] = e.record
			}
		}
	}
	return nil
}

// cutShort says why some cases got no chance, or is nil.
func (s *session) cutShort() error {
	if err := s.source.err(); err != nil && s.ctx.Err() == nil {
		return err
	} else if err != nil || len(s.records) < len(s.golden)+len(s.heads) {
		return ErrInterrupted
	}
	return nil
}
