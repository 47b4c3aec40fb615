package review

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/effect"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

func (r *Review) reviewControl() {
	r.Subject, r.Proposed = "control field", describeControl(r.Control)
	if r.PHY == nil {
		r.Result = rules.Control(reference.Definition{}, r.Control, r.Count)
		return
	}
	d := r.PHY.Definition()
	r.Result = rules.Control(d, r.Control, r.Count)
	// The subfields that are sent only on demand are compared if the proposal speaks of them.
	optional := slices.IndexFunc(d.Control, func(s reference.Subfield) bool { return s.Optional })
	adopted, proposed := d.Control, slices.Clone(r.Control)
	if optional >= 0 {
		if from := slices.IndexFunc(proposed, sameMember(d.Control[optional])); from >= 0 {
			for i := from; i < len(proposed); i++ {
				proposed[i].Optional = true
			}
		} else {
			adopted = d.Control[:optional]
			for _, s := range d.Control[optional:] {
				s.Offset += 8 * (octetsOf(r.Control) - octetsOf(adopted))
				proposed = append(proposed, s)
			}
		}
	}
	r.Adopted, r.Basis = describeControl(adopted), basisOf(protocol.ControlEncode, &protocol.Settings{PHY: r.PHYName})
	r.differ("the length in octets", octetsOf(r.Control), octetsOf(adopted))
	for _, s := range slices.Concat(r.Control, adopted) {
		if s.Member != reference.Reserved {
			r.differ(string(s.Member), placeOf(r.Control, s), placeOf(adopted, s))
		}
	}
	if len(r.Findings) == 0 {
		r.effect = func() *effect.Effect { return effect.OfControl(r.PHY, proposed, octetsOf(r.Control)-octetsOf(adopted)) }
	}
}

func sameMember(s reference.Subfield) func(reference.Subfield) bool {
	return func(other reference.Subfield) bool { return other.Member == s.Member }
}

func placeOf(layout []reference.Subfield, s reference.Subfield) string {
	i := slices.IndexFunc(layout, sameMember(s))
	switch {
	case i < 0:
		return "absent"
	case layout[i].Bits == 1:
		return fmt.Sprintf("B%d", layout[i].Offset)
	}
	return fmt.Sprintf("B%d to B%d", layout[i].Offset, layout[i].Offset+layout[i].Bits-1)
}

func octetsOf(layout []reference.Subfield) int {
	last := layout[len(layout)-1]
	return (last.Offset + last.Bits + 7) / 8
}

func describeControl(layout []reference.Subfield) string {
	var words []string
	for _, s := range layout {
		words = append(words, fmt.Sprintf("%s (%d)", s.Member, s.Bits))
	}
	return term.Count(octetsOf(layout), "octet") + ": " + strings.Join(words, ", ")
}

func (r *Review) reviewReport() {
	r.Subject, r.Proposed = string(r.Width)+" MHz: layout of the report", r.describeReport(r.SNRSets, r.HigherFirst)
	r.Result = rules.Report(r.Parts(), r.SNRSets, r.HigherFirst)
	if !r.adoptedWidth() {
		return
	}
	sets := proposal.AdoptedSNRSets(r.PHY)
	r.Adopted = r.describeReport(sets, false)
	r.Basis = basisOf(protocol.Encode, &protocol.Settings{PHY: r.PHYName, Width: string(r.Width)})
	r.differ("the number of sets of average SNRs", r.SNRSets, sets)
	if r.HigherFirst {
		r.Differences = append(r.Differences, "the higher part comes first, not the lower")
	}
	if len(r.Findings) == 0 {
		r.effect = func() *effect.Effect { return effect.OfReport(r.PHY, r.Width, r.SNRSets-sets) }
	}
}

func (r *Review) describeReport(sets int, higherFirst bool) string {
	text := term.Count(sets, "set") + " of average SNRs, and the matrices"
	if higherFirst {
		return text + " with the higher part first"
	} else if r.Parts() > 1 {
		return text + " with the lower part first"
	}
	return text
}
