package check

import (
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// A suspect is the reference with one form of one known fault.
type suspect struct {
	faults.Fault
	handler oracle.Handler
}

var suspects = sync.OnceValue(func() (list []suspect) {
	for _, f := range faults.All() {
		for _, form := range f.Forms() {
			list = append(list, suspect{f, faults.Handler(form)})
		}
	}
	return list
})

// addKnownFaults adds the lengths that the faults of the catalogue give a configuration.
func addKnownFaults(byLength map[int][]Fit, f *capture.Format) {
	request, _ := json.Marshal(protocol.FromConfig(f.PHY, f.Config())) // strings and integers
	size := faults.NewProbe(&vectors.Case{Op: protocol.Size, In: request})
	tones := faults.NewProbe(&vectors.Case{Op: protocol.Tones, In: request})
	for _, s := range suspects() {
		if !s.AppliesTo(f.PHY.Name()) {
			continue
		}
		octets := s.deviation(size).Octets
		if octets == nil || slices.ContainsFunc(byLength[*octets], func(fit Fit) bool { return fit.Fault == s.Name }) {
			continue
		}
		what := "a known fault"
		if count := len(s.deviation(tones).Tones); count > 0 && count != len(f.Layout.Tones()) {
			what = fmt.Sprintf("%d subcarriers", count)
		}
		fit := Fit{Fault: s.Name, Mend: s.Mend, Explanation: fmt.Sprintf("fits %s: %s (%s)", what, s.Explanation, s.Name)}
		for _, id := range s.Requirements() {
			if r := vectors.LookupRequirement(id); r.PHY == f.PHY.Name() {
				fit.cids, fit.misprint = r.CIDs, r.Standing == vectors.Corrected
			}
		}
		byLength[*octets] = append(byLength[*octets], fit)
	}
}

// deviation returns the suspect's answer if it is not the reference's, and otherwise no members.
func (s suspect) deviation(p *faults.Probe) *protocol.Values {
	if reply, differs := p.Ask(s.handler); differs {
		if out, err := protocol.Parse(reply.Out); err == nil {
			return out
		}
	}
	return new(protocol.Values)
}
