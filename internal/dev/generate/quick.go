package main

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/dev/catching"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
)

// spareBytes is the largest case that is taken only so that one more operation catches a fault.
const spareBytes = 12 << 10

// syncQuick chooses the cases of --quick among the vectors that are built in.
func syncQuick(path string, check bool) error {
	var ids []string
	for _, p := range standard.PHYs() {
		for _, probe := range quickProbes(p) {
			ids = append(ids, probe.Case.ID+"\n")
		}
	}
	slices.Sort(ids)
	return syncFile(path, []byte(strings.Join(ids, "")), check)
}

func quickProbes(p *reference.PHY) (chosen []catching.Probe) {
	where := func(probes []catching.Probe, keep func(catching.Probe) bool) []catching.Probe {
		return slices.DeleteFunc(slices.Clone(probes), func(probe catching.Probe) bool { return !keep(probe) })
	}
	all := where(catching.Probes(), func(probe catching.Probe) bool { return probe.Case.PHY() == p.Name() })
	// catch adds the smallest of some probes that does the worst to a target, unless one that is chosen does.
	catch := func(t catching.Target, keep func(catching.Probe) bool, from []catching.Probe) bool {
		for _, outcome := range []runner.Status{runner.Failed, runner.Advisory} {
			does := func(probe catching.Probe) bool { return keep(probe) && t.Outcome(probe) == outcome }
			if slices.ContainsFunc(chosen, does) {
				return true
			} else if i := slices.IndexFunc(from, does); i >= 0 {
				chosen = append(chosen, from[i])
				return true
			}
		}
		return false
	}
	// Most adapters are not asked the operations of whole devices, so those come second.
	for t := range catching.Targets(p) {
		if !catch(t, func(probe catching.Probe) bool { return !protocol.IsWholeDevice(probe.Case.Op) }, all) {
			catch(t, func(catching.Probe) bool { return true }, all)
		}
	}
	// An adapter may have one operation alone.
	small := where(all, func(probe catching.Probe) bool { return len(probe.Case.In)+len(probe.Case.Out) <= spareBytes })
	for _, op := range protocol.OpsOf(p) {
		ofOp := func(probe catching.Probe) bool { return probe.Case.Op == op }
		own := where(small, ofOp)
		for t := range catching.Targets(p) {
			if !strings.Contains(t.Name, ", form ") {
				break
			}
			catch(t, ofOp, own)
		}
	}
	return chosen
}
