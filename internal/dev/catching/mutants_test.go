package catching

import (
	"slices"
	"testing"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference/cmmg"
)

func TestTheVectorsCatchEveryMutant(t *testing.T) {
	t.Parallel()
	for _, p := range standard.PHYs() {
		byOp := map[string][]Probe{}
		for _, probe := range Probes() {
			if probe.Case.PHY() == p.Name() {
				byOp[probe.Case.Op] = append(byOp[probe.Case.Op], probe)
			}
		}
		for _, kind := range Kinds() {
			t.Run(p.Name()+"/"+kind.Name, func(t *testing.T) {
				t.Parallel()
				for m := range kind.Mutants(p) {
					for _, ops := range m.Ops {
						if !slices.ContainsFunc(ops, func(op string) bool { return m.Target(p, ops).Catcher(byOp[op]) >= 0 }) {
							t.Errorf("%s survives %v", m.Name, ops)
						}
					}
				}
			})
		}
	}
}

func TestMissedNamesWhatASubsetLetsThrough(t *testing.T) {
	t.Parallel()
	subset := slices.DeleteFunc(slices.Clone(Probes()), func(p Probe) bool { return p.Case.PHY() != "cmmg" || p.Case.Op == protocol.Groupings })
	want := []string{"cmmg capability-unchecked, form 1", "cmmg grouping-bits-reversed, form 1", "cmmg ng1-not-implied, form 1"}
	if got := Missed(cmmg.PHY(), subset); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
