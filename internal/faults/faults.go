package faults

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// A Fault is one small mistake. Those of the catalogue have a name, and guesses have none.
type Fault struct {
	Name        string
	Explanation string
	Mend        string

	topic string   // of the requirement that it breaks
	phys  []string // nil for every PHY with that requirement
	// forms are the ways in which the mistake is made. The first is the one that is shown.
	forms      []change
	onlyChecks bool

	// A guess says which operations and widths it can touch, to spare the others. Nil is for all.
	ops    []string
	widths []reference.Width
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

// Touches reports whether the fault may change the answers of an operation at a width, which is
// empty where the request has none.
func (f Fault) Touches(op, width string) bool {
	return (f.ops == nil || slices.Contains(f.ops, op)) && (f.widths == nil || slices.Contains(f.widths, reference.Width(width)))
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
			return Model(p, Plain, slices.DeleteFunc(slices.Clone(faults), func(f Fault) bool { return !f.AppliesTo(p.Name()) })...)
		})
	}
	return func(op string, in *values) (*values, error) {
		if handler, ok := handlers[in.PHY]; ok {
			return handler()(op, in)
		}
		return oracle.Reference(op, in)
	}
}
