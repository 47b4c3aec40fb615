package catching

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A Probe is a case that is ready to be put to many faults and mutants.
type Probe struct {
	*faults.Probe
	settings protocol.Settings
}

// Prepare returns a probe for each case, smallest first.
func Prepare(cases []*vectors.Case) []Probe {
	probes := make([]Probe, len(cases))
	for i, c := range cases {
		c = c.Whole()
		probes[i] = Probe{faults.NewProbe(c), protocol.SettingsOf(c.Op, c.In, c.Out)}
	}
	slices.SortStableFunc(probes, func(a, b Probe) int { return len(a.Case.In) + len(a.Case.Out) - len(b.Case.In) - len(b.Case.Out) })
	return probes
}

// A Target is one form of a catalogued fault, or a mutant, in one PHY.
type Target struct {
	Name    string
	phy     string
	handler oracle.Handler
	ops     []string // that can show it; nil for any
	near    func(protocol.Settings) bool
}

// Targets yields every form of every fault that a PHY can have, and then its mutants.
func Targets(p *reference.PHY) iter.Seq[Target] {
	return func(yield func(Target) bool) {
		for _, f := range faults.All() {
			for n, form := range f.Forms() {
				name := fmt.Sprintf("%s %s, form %d", p.Name(), f.Name, n+1)
				if f.AppliesTo(p.Name()) && !yield(Target{Name: name, phy: p.Name(), handler: faults.Handler(form)}) {
					return
				}
			}
		}
		for _, kind := range Kinds() {
			for m := range kind.Mutants(p) {
				if !yield(m.Target(p, slices.Concat(m.Ops...))) {
					return
				}
			}
		}
	}
}

// Target returns the mutant as it is to be caught in some operations.
func (m Mutant) Target(p *reference.PHY, ops []string) Target {
	return Target{m.Name, p.Name(), m.Handler, ops, m.Near}
}

// Outcome returns what a case makes of the target: Passed if it does not catch it.
func (t Target) Outcome(p Probe) runner.Status {
	if t.ops != nil && !slices.Contains(t.ops, p.Case.Op) || !strings.HasPrefix(p.Case.ID, t.phy) || t.near != nil && !t.near(p.settings) {
		return runner.Passed
	}
	reply, j, _ := p.Mismatch(t.handler)
	if reply.Kind == runner.Broken {
		panic(fmt.Sprintf("%s panics on %s: %s", t.Name, p.Case.ID, reply.Text))
	}
	return j.Status
}

// Catcher returns the index of the first probe that fails the target or gives an advisory, or −1.
func (t Target) Catcher(probes []Probe) int {
	return slices.IndexFunc(probes, func(p Probe) bool { return t.Outcome(p) != runner.Passed })
}

// Missed names the targets of a PHY that none of the probes catches.
func Missed(p *reference.PHY, probes []Probe) (names []string) {
	for t := range Targets(p) {
		if t.Catcher(probes) < 0 {
			names = append(names, t.Name)
		}
	}
	return names
}
