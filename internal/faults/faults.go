package faults

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// A Fault is one small, named mistake.
type Fault struct {
	Name        string
	Explanation string
	Mend        string

	topic string   // of the requirement that it breaks
	phys  []string // nil for every PHY with that requirement
	// forms are the ways in which the mistake is made. The first is the one that is shown.
	forms      []change
	onlyChecks bool
}

// A change makes a model faulty.
type change func(*model)

var catalogue []Fault

// add enters faults for some PHYs, named with spaces between them, or for all.
func add(phys, topic, name, explanation, mend string, forms ...change) {
	catalogue = append(catalogue, Fault{Name: name, Explanation: explanation, Mend: mend, topic: topic, phys: strings.Fields(phys), forms: forms})
}

const everyPHY = ""

// All returns the catalogue, by name.
func All() []Fault {
	return slices.SortedFunc(slices.Values(catalogue), func(a, b Fault) int { return strings.Compare(a.Name, b.Name) })
}

// Lookup returns the fault of a name.
func Lookup(name string) (Fault, error) {
	for _, f := range catalogue {
		if f.Name == name {
			return f, nil
		}
	}
	return Fault{}, fmt.Errorf("unknown fault %q; 'bfconform faults' lists them", name)
}

// Requirements returns the requirement that the fault breaks, in each PHY that can have it.
func (f Fault) Requirements() (ids []string) {
	for _, phy := range standard.Names() {
		if f.AppliesTo(phy) {
			ids = append(ids, phy+"-"+f.topic)
		}
	}
	return ids
}

// AppliesTo reports whether a PHY can have the fault.
func (f Fault) AppliesTo(phy string) bool {
	return (len(f.phys) == 0 || slices.Contains(f.phys, phy)) && vectors.LookupRequirement(phy+"-"+f.topic) != nil
}

// Forms returns the fault once for each way of making it.
func (f Fault) Forms() []Fault {
	forms := make([]Fault, len(f.forms))
	for i := range forms {
		forms[i] = f
		forms[i].forms = f.forms[i : i+1]
	}
	return forms
}

// Handler returns the reference with some faults.
func Handler(faults ...Fault) oracle.Handler {
	handlers := map[string]func() oracle.Handler{}
	for _, p := range standard.PHYs() {
		handlers[p.Name()] = sync.OnceValue(func() oracle.Handler {
			var changes []change
			for _, f := range faults {
				if f.AppliesTo(p.Name()) {
					changes = append(changes, f.forms[0])
				}
			}
			return build(p, changes...)
		})
	}
	return func(op string, in *values) (*values, error) {
		if handler, ok := handlers[in.PHY]; ok {
			return handler()(op, in)
		}
		return oracle.Reference(op, in)
	}
}

type values = protocol.Values

// A model is one PHY of an implementation, as faults leave it.
type model struct {
	right  *reference.PHY
	def    reference.Definition
	wire   wire
	recipe recipe
	layers []layer
}

// A layer stands between a request and the answer of what lies below it. p has the changed definition.
type layer func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error)

func build(right *reference.PHY, changes ...change) oracle.Handler {
	m := &model{right: right, def: right.Definition()}
	for _, c := range changes {
		c(m)
	}
	p := reference.New(m.def)
	handler := func(op string, in *values) (*values, error) { return oracle.Answer(p, op, in) }
	for _, l := range slices.Concat(m.wire.layers(), m.layers) {
		below := handler
		handler = func(op string, in *values) (*values, error) { return l(p, op, in, below) }
	}
	return oracle.WithWholeDevice(handler)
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
