package run

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
)

// words returns a phrase for each aspect of which the extent has something.
func (e extent) words(p *reference.PHY) (phrases []string) {
	for aspect, names := range e {
		if len(names) > 0 {
			phrases = append(phrases, phrase(p, aspect, names))
		}
	}
	return phrases
}

func phrase(p *reference.PHY, aspect int, names []string) string {
	switch aspect {
	case operations:
		return operationWords(p, names)
	case widths:
		return term.Join(names) + " MHz"
	case groupings:
		return strings.Replace("Ng "+term.Join(names), "Ng 0", "Ng 0 (dynamic)", 1)
	case feedbacks:
		return strings.ToUpper(term.Join(names)) + " feedback"
	case codebooks:
		return plural("codebook", names)
	case shapes:
		return shapeWords(p, names)
	case partialBands:
		return "partial bands"
	}
	return "input checks"
}

// worthListing is as many operations or shapes as are named one by one, where they are the exceptions.
const worthListing = 4

func plural(noun string, names []string) string {
	if len(names) != 1 {
		noun += "s"
	}
	return noun + " " + term.Join(names)
}

func operationWords(p *reference.PHY, ops []string) string {
	lacking := slices.DeleteFunc(protocol.OpsOf(p), func(op string) bool { return protocol.IsWholeDevice(op) || slices.Contains(ops, op) })
	if len(lacking) > worthListing {
		return plural("operation", ops)
	}
	text := "every small step"
	if len(lacking) > 0 {
		text += " but " + term.Join(lacking)
	}
	if first := slices.IndexFunc(ops, protocol.IsWholeDevice); first >= 0 {
		text += ", and " + term.Join(ops[first:])
	}
	return text
}

func shapeWords(p *reference.PHY, names []string) string {
	for _, s := range cases.Shapes(p) {
		if len(names) > 2 && names[len(names)-1] == shapeName(s.Nr, s.Nc) && slices.Equal(names, extentOf(p, runner.Claim{MaxNr: s.Nr, MaxNc: s.Nc})[shapes]) {
			return "shapes up to " + names[len(names)-1]
		}
	}
	return plural("shape", names)
}
