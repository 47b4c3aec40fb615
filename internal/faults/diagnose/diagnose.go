// Package diagnose works out which faults, catalogued or guessed, give an adapter's wrong answers.
//
// Each PHY is searched on its own, an operation at a time and the small steps first, so that what a
// list or a formula shows is known when whole reports are examined. A fault stands in an operation if
// it gives the very answers received and no other answer goes against it, or else if a setting or two
// say where it is. What no fault explains is described and not guessed at.
package diagnose

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// An Observation is a case that was judged, and the reply unless it passed.
type Observation struct {
	Case   *vectors.Case
	Status runner.Status
	Reply  runner.Reply
	// Cause is set by Explain, as [reports.Case] has it.
	Cause string
}

// Explain adds the causes and the leads to a result that has its Implementation. It adds none once ctx has ended.
func Explain(ctx context.Context, seen []Observation, result *reports.Result) {
	var inquiries []*inquiry
	var wg sync.WaitGroup
	turns := make(chan struct{}, runtime.GOMAXPROCS(0))
	for _, p := range standard.PHYs() {
		v := newInquiry(ctx, p, result.Implementation, seen)
		if inquiries = append(inquiries, v); slices.ContainsFunc(v.seen, func(o *Observation) bool { return o.Status != runner.Passed }) {
			turns <- struct{}{}
			wg.Go(func() {
				v.run()
				<-turns
			})
		}
	}
	wg.Wait()
	if ctx.Err() != nil {
		return
	}
	tell(inquiries, result)
	if slices.ContainsFunc(seen, func(o Observation) bool { return o.Status == runner.Failed && o.Cause == "" }) {
		var all []*witness
		for _, v := range inquiries {
			all = append(all, v.witnesses()...)
		}
		result.Unexplained = leads(all)
	}
}
