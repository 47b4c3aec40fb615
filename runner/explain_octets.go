package runner

import (
	"encoding/json"
	"fmt"
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// fieldTopics are the requirements that a wrong subfield of some kinds points to.
var fieldTopics = map[reference.FieldKind]string{
	reference.PhiField:      "report-layout",
	reference.PsiField:      "report-layout",
	reference.DeltaSNRField: "mu-exclusive",
	reference.DistanceField: "dynamic-grouping",
	reference.PaddingField:  "padding",
}

func located(name any, offset, width int, contrast string) explanation {
	return explanation{text: fmt.Sprintf("%v, octet %d bit %d: %s", name, offset/8, offset%8, contrast), offset: offset, bits: width}
}

func notHex(raw json.RawMessage) string {
	return "hex must be a string of two digits for each octet, not " + excerpt(raw)
}

// explainOctets finds the first wrong bit of `hex`, and has locate name the subfield there.
func explainOctets(m mismatch, locate func(bit int, got []byte) explanation) explanation {
	var got protocol.Hex
	if json.Unmarshal(m.got["hex"], &got) != nil {
		return explanation{text: notHex(m.got["hex"])}
	}
	want := m.want.Hex
	var e explanation
	for i := range min(len(want), len(got)) {
		if want[i] != got[i] {
			if e = locate(8*i+bits.TrailingZeros8(want[i]^got[i]), got); e.text == "" {
				e = explanation{text: fmt.Sprintf("octet %d: expected %02x, got %02x", i, want[i], got[i]), offset: 8 * i, bits: 8}
			}
			break
		}
	}
	lengths := fmt.Sprintf("expected %d octets, got %d", len(want), len(got))
	if e.text == "" {
		e.text = lengths + ", which agree as far as both go"
	} else if len(want) != len(got) {
		e.text = lengths + "; the first difference is at " + e.text
	}
	return e
}

func explainReassemble(m mismatch) explanation {
	return explainOctets(m, func(int, []byte) explanation { return explanation{} })
}

func explainEncode(m mismatch) explanation {
	return explainOctets(m, func(bit int, got []byte) explanation {
		layout, err := m.phy.Layout(m.in.Config())
		if err != nil {
			return explanation{}
		}
		for f := range layout.Fields(m.in.Tones...) {
			if bit < f.Offset+f.Bits {
				e := located(f, f.Offset, f.Bits, fmt.Sprintf("expected %d, got %d", f.Read(m.want.Hex), f.Read(got)))
				e.topic = fieldTopics[f.Kind]
				return e
			}
		}
		return explanation{}
	})
}

// fieldMembers are the members of decode's answer that hold each kind of subfield.
var fieldMembers = map[reference.FieldKind]string{
	reference.SNRField: "snr", reference.PhiField: "phi", reference.PsiField: "psi",
	reference.DeltaSNRField: "delta_snr", reference.CQIField: "cqi", reference.DistanceField: "tones",
}

// explainDecode names the wrong value that comes first on the air.
func explainDecode(m mismatch) explanation {
	layout, err := m.phy.Layout(m.in.Config())
	if err != nil {
		return explanation{}
	}
	rowLength := map[string]int{"phi": layout.Pairs(), "psi": layout.Pairs(), "delta_snr": layout.Config().Nc, "cqi": layout.Config().Nc}
	wrong := map[string]int{} // the place in the member's flat list
	for _, d := range m.differences {
		_, wrongShape := d.want.([]any)
		switch {
		case wrongShape || len(d.path) == 0:
			return explanation{}
		case len(d.path) == 2:
			wrong[d.member] = d.path[0]*rowLength[d.member] + d.path[1]
		case d.member == "tones":
			wrong[d.member] = d.path[0] - 1 // the distance that leads there
		default:
			wrong[d.member] = d.path[0]
		}
	}
	for f := range layout.Fields(m.want.Tones...) {
		member := fieldMembers[f.Kind]
		if index, ok := wrong[member]; ok && index == f.Index {
			d := m.differences[slices.IndexFunc(m.differences, func(d difference) bool { return d.member == member })]
			e := located(f, f.Offset, f.Bits, d.contrast())
			e.topic = fieldTopics[f.Kind]
			return e
		}
	}
	return explanation{}
}

func explainControlEncode(m mismatch) explanation {
	return explainOctets(m, func(bit int, got []byte) explanation {
		for _, s := range m.phy.Definition().Control {
			if s.Offset <= bit && bit < s.Offset+s.Bits {
				return located("subfield "+s.Member, s.Offset, s.Bits, fmt.Sprintf("expected code %d, got %d", s.Read(m.want.Hex), s.Read(got)))
			}
		}
		return explanation{}
	})
}

func explainControlDecode(m mismatch) explanation {
	for _, s := range m.phy.Definition().Control {
		for _, d := range m.differences {
			if d.member == string(s.Member) && d.malformed == "" {
				return located(fmt.Sprintf("in hex %x, subfield %s", []byte(m.in.Hex), s.Member), s.Offset, s.Bits, d.contrast())
			}
		}
	}
	return explanation{}
}
