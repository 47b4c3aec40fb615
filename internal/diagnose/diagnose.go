// Package diagnose works out which catalogued faults reproduce an adapter's wrong answers.
package diagnose

import (
	"context"

	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// An Observation is a case that was judged, and the reply unless it passed.
type Observation struct {
	Case   *vectors.Case
	Status runner.Status
	Reply  runner.Reply
}

// Explain adds the diagnoses to a result.
func Explain(context.Context, []Observation, *reports.Result) {}
