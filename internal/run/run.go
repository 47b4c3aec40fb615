package run

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/vectors"
)

// ErrInterrupted is the cause of a run that a signal ended.
var ErrInterrupted = errors.New("the run was interrupted")

// An Outcome is a run that has ended.
type Outcome struct {
	Result *reports.Result
	// Unjudged, if not nil, is why the result is no verdict unless a case failed: the run was cut
	// short, or no case was answered.
	Unjudged error

	set *vectors.Set
}

// Run carries out a run. Ginkgo allows one at a time. An error means that it could not begin.
func Run(ctx context.Context, o *Options) (*Outcome, error) {
	started := time.Now()
	if err := o.check(); err != nil {
		return nil, err
	}
	list := new(KnownFailures)
	set, err := selection.Vectors(o.Vectors)
	if err == nil && o.KnownFailures != "" {
		list, err = ReadKnownFailures(o.KnownFailures)
	}
	if err != nil {
		return nil, err
	}
	scope, err := newScope(o, set)
	if err != nil {
		return nil, err
	}
	digest := make(chan string, 1)
	go func() { digest <- set.Digest() }()
	src, err := openSource(ctx, o, set)
	if ctx.Err() != nil && err != nil {
		return nil, fmt.Errorf("%w before the adapter had greeted", ErrInterrupted)
	} else if err != nil {
		return nil, err
	}
	listener := newWitness(heldSource{src, scope.profile}, o.Filter.Cases, scope.selected)
	s := newSession(ctx, o, listener, scope.selected)
	if err = scope.nothingToAsk(s.hello); err == nil {
		err = s.execute()
	}
	src.close()
	if err != nil {
		return nil, err
	}

	r := &reports.Result{
		Implementation: src.hello(), Command: o.command(), Tool: text.Version, Digest: <-digest,
		Started: started.UTC().Truncate(time.Second), Strict: o.Strict, Warnings: s.hello.Warnings(), Cases: s.cases(listener.heard),
	}
	outcome := &Outcome{Result: r, Unjudged: s.cutShort(), set: set}
	if o.KnownFailures != "" {
		r.Errors = list.Apply(r.Cases, outcome.ids())
	}
	conclude(r, o, scope, outcome.Unjudged)
	if outcome.Unjudged == nil && r.Summary.Judged() == 0 {
		outcome.Unjudged = nothingAnswered(r)
	}
	if outcome.Unjudged != nil {
		r.Trouble = outcome.Unjudged.Error()
	}
	s.diagnose(r)
	r.Seconds = time.Since(started).Round(time.Millisecond).Seconds()
	return outcome, nil
}

func nothingAnswered(r *reports.Result) error {
	remedy := "implement an operation, or widen the selection"
	if r.Profile != nil && !slices.ContainsFunc(r.Cases, func(c reports.Case) bool { return !c.Unclaimed }) {
		remedy = `make the profile and the claims agree, above all in "ops"`
	}
	return withWarnings("no case was answered: every one was unclaimed, unsupported or missing; "+remedy, r.Implementation)
}

// batches shares the random reports out among some PHYs.
func (o *Options) batches(phys []string) (batches []cases.Batch) {
	if o.Sweep {
		batches = cases.Sweep()
	}
	for i, name := range phys {
		if p, err := standard.Lookup(name); err == nil && o.Random > 0 {
			share := o.Random / len(phys)
			if i < o.Random%len(phys) || share == 0 {
				share++
			}
			batches = append(batches, cases.Random(p, share, o.Seed)...)
		}
	}
	return batches
}

func heads(batches []cases.Batch) (cases []*vectors.Case) {
	for _, b := range batches {
		cases = append(cases, b.Head)
	}
	return cases
}

// ids lists every case that a run with this vector set can have, so that one list of known
// failures serves runs with any filter, with or without a sweep.
func (o *Outcome) ids() (ids []string) {
	everything := Options{Sweep: true, Random: 1}
	for _, c := range slices.Concat(o.set.Cases, heads(everything.batches(standard.Names()))) {
		ids = append(ids, c.ID)
	}
	return ids
}

// WriteKnownFailures writes an earlier list, brought up to date with the run.
func (o *Outcome) WriteKnownFailures(w io.Writer, earlier *KnownFailures) error {
	return earlier.Update(w, o.Result.Cases, o.ids())
}
