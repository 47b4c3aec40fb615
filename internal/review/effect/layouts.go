package effect

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// OfControl is the effect of a new control field, which is longer by some octets.
func OfControl(p *reference.PHY, proposed []reference.Subfield, longer int) *Effect {
	d := p.Definition()
	adopted := d.Control
	d.Control = proposed
	e := &Effect{Interop: Misread, Vectors: changedVectors(p, reference.New(d)), Octets: Octets{Least: longer, Most: longer}}
	if longer != 0 {
		e.Interop = Unreadable
		return e.because("the control fields differ by %s, which moves the whole report", term.Count(max(longer, -longer), "octet"))
	}
	var moved []reference.Member
	for _, s := range adopted {
		if s.Member != reference.Reserved && !slices.Contains(proposed, s) {
			moved = append(moved, s.Member)
		}
	}
	if len(moved) == 0 {
		e.Interop = Understood
		return e.because("only reserved bits change, which an old device sends as 0 and ignores")
	}
	return e.because("the two sides look for %s in different bits", term.Join(moved))
}

// OfReport is the effect of a report at one width that has some more sets of average SNRs or, with
// none more, its parts in another order.
func OfReport(p *reference.PHY, width reference.Width, moreSets int) *Effect {
	bands := slices.DeleteFunc(wholeBands(p), func(b reference.Band) bool { return b.Width != width })
	snrBits := p.Definition().SNRs[reference.AverageSNR].Bits
	e := &Effect{Interop: Misread}
	e.Octets = compareSizes(p, bands, func(c reference.Config, octets int) (int, bool) {
		return octets + moreSets*c.Nc*snrBits/8, c.Feedback != reference.CQI
	})
	e.Vectors = vectorsWhere(p, func(r *request) bool {
		c := r.in.Config()
		moves := r.Op == protocol.Size && moreSets != 0 || r.Op == protocol.Tones && moreSets == 0 || slices.Contains(reportOps, r.Op)
		return moves && r.Refusal == "" && c.Width == width && c.Feedback != reference.CQI
	})
	if where := standard.DescribeBand(p, bands[0]); moreSets == 0 {
		return e.because("at %s and any other Ng, each side takes the other's lower part for the higher", where)
	}
	e.Interop = Unreadable
	return e.because("the two sides differ by %s of average SNRs, which moves the matrices", term.Count(max(moreSets, -moreSets), "set"))
}
