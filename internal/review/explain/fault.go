package explain

import (
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

func (e *Explainer) fault(name string) bool {
	f, err := faults.Lookup(name)
	if err != nil || e.PHY != "" && !f.AppliesTo(e.PHY) {
		return false
	}
	var list []*vectors.Requirement
	for _, id := range f.Requirements() {
		if r := vectors.LookupRequirement(id); e.PHY == "" || r.PHY == e.PHY {
			list = append(list, r)
		}
	}
	tests := e.vectorsOf(list)
	tests.Lines = append(tests.Lines, "These test what it breaks. The run below shows which of them catch it.")
	e.section("Fault "+f.Name,
		term.NewFact("Mistake", f.Explanation), term.NewFact("Mend", f.Mend), briefly("Breaks", list), tests,
		term.NewFact("See it", "bfconform run --impl='./adapter --fault "+f.Name+"'"))
	return true
}
