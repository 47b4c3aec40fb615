package faults

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A Probe is a case that is ready to be put to many faults. Most change nothing about it, which
// shows without writing any JSON.
type Probe struct {
	Case  *vectors.Case
	In    *values // nil if the reference cannot read the request
	Right *values // the reference's answer, or nil for a refusal
}

// NewProbe prepares a case.
func NewProbe(c *vectors.Case) *Probe {
	p := &Probe{Case: c}
	if in, err := protocol.Parse(c.In); err == nil {
		p.In = in
		p.Right, _ = oracle.Reference(c.Op, in)
	}
	return p
}

// Ask returns a faulty handler's reply, unless it is the reference's.
func (p *Probe) Ask(h oracle.Handler) (reply runner.Reply, differs bool) {
	if p.In == nil {
		return reply, false
	}
	// Two faults together, or a user's odd vector, may take a fault where it was never meant to go.
	defer func() {
		if cause := recover(); cause != nil {
			reply, differs = runner.Reply{Kind: runner.Broken, Text: fmt.Sprint(cause)}, true
		}
	}()
	out, err := h(p.Case.Op, p.In)
	if err != nil {
		return runner.Reply{Kind: runner.Refused, Text: err.Error()}, p.Right != nil
	}
	if p.Right != nil && Same(out, p.Right) {
		return reply, false
	}
	reply.Kind = runner.Answered
	reply.Out = out.JSON()
	return reply, true
}

// Mismatch reports whether the case catches a faulty handler, and how.
func (p *Probe) Mismatch(h oracle.Handler) (runner.Reply, runner.Judgement, bool) {
	reply, differs := p.Ask(h)
	if !differs {
		return reply, runner.Judgement{Status: runner.Passed}, false
	}
	j := runner.Judge(p.Case, reply)
	return reply, j, j.Status != runner.Passed
}

// Same reports whether two answers are equal. It spares reflection the long lists.
func Same(first, second *values) bool {
	a, b := *first, *second
	equalMatrices := func(a, b protocol.Matrix) bool { return slices.EqualFunc(a, b, slices.Equal) }
	if !slices.EqualFunc(a.V.Each, b.V.Each, equalMatrices) {
		return false
	}
	a.V.Each = b.V.Each
	if !slices.EqualFunc(a.Phi.Rows, b.Phi.Rows, slices.Equal) || !slices.EqualFunc(a.Psi.Rows, b.Psi.Rows, slices.Equal) || !slices.Equal(a.Tones, b.Tones) {
		return false
	}
	a.Phi.Rows, a.Psi.Rows, a.Tones = b.Phi.Rows, b.Psi.Rows, b.Tones
	return reflect.DeepEqual(&a, &b)
}
