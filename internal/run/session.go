package run

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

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

	golden, heads []*vectors.Case
	batches       map[string]cases.Batch  // by the id of the head
	slots         map[*vectors.Case]*slot // one for each of golden and heads

	// mu is held by whoever is using the source: first askGolden, then each batch's spec.
	mu            sync.Mutex
	ended         bool
	asked, failed int
}

// A slot gets its record, or stays without one if the run is cut short, and is then ready.
type slot struct {
	record *record
	ready  chan struct{}
}

func (s *slot) fill(r *record) {
	s.record = r
	close(s.ready)
}

// A record is the outcome of a case or of a batch.
type record struct {
	runner.Judgement
	example   *vectors.Case // the case, or the batch's smallest mismatch
	reply     runner.Reply  // to the example, unless it passed
	unclaimed bool
	asked     int // by a batch
}

func newSession(ctx context.Context, o *Options, src source, selected []*vectors.Case) *session {
	s := &session{
		ctx: ctx, source: src, hello: src.hello(), progress: term.NewProgress(o.Progress),
		batches: map[string]cases.Batch{}, slots: map[*vectors.Case]*slot{},
	}
	var phys []string
	for _, c := range selected {
		switch _, claimed := s.hello.Claims[c.PHY()]; {
		case !claimed:
		case c.In != nil:
			s.golden = append(s.golden, c)
		default:
			s.heads, phys = append(s.heads, c), append(phys, c.PHY())
		}
	}
	s.golden, s.heads = suites.Order(s.golden), suites.Order(s.heads)
	for _, c := range slices.Concat(s.golden, s.heads) {
		s.slots[c] = &slot{ready: make(chan struct{})}
	}
	slices.Sort(phys)
	for _, b := range o.batches(slices.Compact(phys)) {
		s.batches[b.Head.ID] = b
	}
	return s
}

// quiet takes the news of failed specs, which the records already hold.
type quiet struct{}

func (quiet) Fail() {}

// execute runs the specs.
func (s *session) execute() error {
	if len(s.golden)+len(s.heads) == 0 {
		return noneClaimed(s)
	}
	s.mu.Lock()
	go func() {
		defer s.mu.Unlock()
		s.askGolden()
	}()
	suites.Define(slices.Concat(s.golden, s.heads), s.await)
	suite, reporter := types.NewDefaultSuiteConfig(), types.NewDefaultReporterConfig()
	suite.Timeout = math.MaxInt64 / 2 // a slow board may need more than Ginkgo's hour
	reporter.Succinct, reporter.SilenceSkips, reporter.NoColor = true, true, true
	formatter.ColorableStdOut = io.Discard
	ginkgo.RunSpecs(quiet{}, "bfconform", suite, reporter)

	// On a signal Ginkgo returns without waiting for the running spec.
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ended = true
	s.progress.Clear()
	return nil
}

// await is the body of a spec.
func (s *session) await(c *vectors.Case) runner.Judgement {
	if c.In == nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.ended {
			return notRun(c).Judgement
		}
		s.slots[c].fill(s.judgeBatch(c))
	}
	<-s.slots[c].ready
	return s.recordOf(c).Judgement
}

func (s *session) recordOf(c *vectors.Case) *record {
	if r := s.slots[c].record; r != nil {
		return r
	}
	return notRun(c)
}

func notRun(c *vectors.Case) *record {
	return &record{Judgement: runner.Judge(c, runner.Reply{Text: "not run: the run was cut short"}), example: c}
}

func unclaimed(c *vectors.Case, what string) *record {
	return &record{Judgement: runner.Judge(c, runner.Reply{Text: "not claimed: " + what}), example: c, unclaimed: true}
}

// askGolden runs ahead of the specs, so that neither the adapter nor Ginkgo waits for the other.
func (s *session) askGolden() {
	var toAsk []*vectors.Case
	for _, c := range s.golden {
		if what := s.hello.Unclaimed(c); what != "" {
			s.slots[c].fill(unclaimed(c, what))
		} else {
			toAsk = append(toAsk, c)
		}
	}
	toAsk = spreadRefusals(toAsk)
	for c, reply := range s.source.replies(slices.Values(toAsk)) {
		s.slots[c].fill(s.judge(c, reply))
		s.progress.Update(func() string { return fmt.Sprintf("%d of %d cases, %d failed", s.asked, len(toAsk), s.failed) })
	}
	for _, c := range toAsk[s.asked:] {
		s.slots[c].fill(nil)
	}
}

func (s *session) judge(c *vectors.Case, reply runner.Reply) *record {
	r := &record{Judgement: runner.Judge(c, reply), example: c}
	if s.asked++; r.Status == runner.Failed {
		s.failed++
	}
	if r.Status == runner.Failed || r.Status == runner.Advisory {
		r.reply = runner.Reply{Kind: reply.Kind, Stderr: reply.Stderr}
		// An answer of any size could be kept thousands of times over. No fault gives one this long.
		if len(reply.Out) <= 8*len(c.Out)+16<<10 {
			r.reply.Out = slices.Clone(reply.Out)
		}
	}
	return r
}

// spreadRefusals deals the negative cases out among the valid ones. In a row, they would end the
// run of a driver that dies on every invalid input before the rest had been asked.
func spreadRefusals(cases []*vectors.Case) []*vectors.Case {
	var valid, negative, spread []*vectors.Case
	for _, c := range cases {
		if c.Refusal == "" {
			valid = append(valid, c)
		} else {
			negative = append(negative, c)
		}
	}
	dealt := 0
	for i, c := range valid {
		due := (i + 1) * len(negative) / len(valid)
		spread, dealt = append(append(spread, c), negative[dealt:due]...), due
	}
	return append(spread, negative[dealt:]...)
}

// cutShort says why some cases got no chance, or is nil.
func (s *session) cutShort() error {
	unrun := false
	for _, slot := range s.slots {
		unrun = unrun || slot.record == nil
	}
	if err := s.source.err(); err != nil && s.ctx.Err() == nil {
		return err
	} else if err != nil || unrun {
		return ErrInterrupted
	}
	return nil
}
