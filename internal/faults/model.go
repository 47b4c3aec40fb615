package faults

import (
	"errors"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type values = protocol.Values

// A model is one PHY of an implementation, as faults leave it.
type model struct {
	right    *reference.PHY
	def      reference.Definition
	wire     wire
	recipe   recipe
	analysis analysis
	layers   []layer // innermost first
	relists  bool    // a list of subcarriers is changed
}

// A layer stands between a request and the answer of what lies below it. p has the changed definition.
type layer func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error)

func newModel(right *reference.PHY, faults ...Fault) *model {
	m := &model{right: right, def: right.Definition()}
	for _, f := range faults {
		f.forms[0](m)
	}
	return m
}

// Model returns one PHY of an implementation that has a habit and some faults.
func Model(p *reference.PHY, h Habit, faults ...Fault) oracle.Handler {
	m := newModel(p, faults...)
	inner, outer := h.layers()
	if h == RoundsDown || h == RoundsUp {
		inCompress(h.nudge)(m)
	}
	return m.stack(slices.Concat(inner, m.wire.layers(), m.recipe.layers(), m.analysis.layers(), m.layers, outer))
}

// stack lays layers over the reference. A whole device is built of steps that pass through them all.
func (m *model) stack(layers []layer) (handler oracle.Handler) {
	p := reference.New(m.def)
	handler = func(op string, in *values) (*values, error) {
		if protocol.IsWholeDevice(op) {
			return oracle.WithWholeDevice(handler)(op, in)
		}
		return oracle.Answer(p, op, in)
	}
	for _, l := range layers {
		below := handler
		handler = func(op string, in *values) (*values, error) { return l(p, op, in, below) }
	}
	return handler
}

// layersOf returns the layers that some changes lay.
func layersOf(changes ...change) []layer {
	m := new(model)
	together(changes...)(m)
	return m.layers
}

// around lays a layer over some operations. It gets a copy of the request.
func around(l layer, ops ...string) change {
	return func(m *model) {
		m.layers = append(m.layers, func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
			if !slices.Contains(ops, op) {
				return below(op, in)
			}
			return l(p, op, new(*in), below)
		})
	}
}

// before changes the request.
func before(edit func(p *reference.PHY, in *values), ops ...string) change {
	return around(func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
		edit(p, in)
		return below(op, in)
	}, ops...)
}

// after changes the answer, if there is one.
func after(edit func(p *reference.PHY, in, out *values), ops ...string) change {
	return around(func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
		out, err := below(op, in)
		if err == nil {
			edit(p, in, out)
		}
		return out, err
	}, ops...)
}

// refusing turns some valid requests away.
func refusing(when func(p *reference.PHY, in *values) bool, ops ...string) change {
	return around(func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
		if when(p, in) {
			return nil, errors.New("invalid input")
		}
		return below(op, in)
	}, ops...)
}

func together(changes ...change) change {
	return func(m *model) {
		for _, c := range changes {
			c(m)
		}
	}
}

func mapped[A, B any](list []A, f func(A) B) []B {
	if list == nil {
		return nil
	}
	out := make([]B, len(list))
	for i, a := range list {
		out[i] = f(a)
	}
	return out
}

func mappedRows[T any](rows [][]T, f func(T) T) [][]T {
	return mapped(rows, func(row []T) []T { return mapped(row, f) })
}

func reversed[T any](list []T) []T {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}
