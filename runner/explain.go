package runner

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// An explanation puts a difference in the standard's terms.
type explanation struct {
	text         string
	topic        string // of the requirement that is more to blame than the case's main one
	misprint     bool   // a list of the wrong length, which points to a corrected requirement if the case has one
	offset, bits int
}

// A mismatch is a wrong answer, with all that is needed to explain it.
type mismatch struct {
	vector      *vectors.Case
	phy         *reference.PHY
	in, want    *protocol.Values
	got         map[string]json.RawMessage
	differences []difference
}

// An explainer returns no text for a difference that the plain form says best.
var explainers = map[string]func(mismatch) explanation{
	protocol.Tones:           explainTones,
	protocol.DeltaTones:      explainTones,
	protocol.AngleOrder:      explainAngleOrder,
	protocol.SNREncode:       explainConversion,
	protocol.SNRDecode:       explainConversion,
	protocol.AngleQuantize:   explainConversion,
	protocol.AngleDequantize: explainConversion,
	protocol.Compress:        explainCompress,
	protocol.Decompress:      explainMatrices,
	protocol.DecodeV:         explainMatrices,
	protocol.EncodeV:         explainEncode,
	protocol.Encode:          explainEncode,
	protocol.Decode:          explainDecode,
	protocol.ControlEncode:   explainControlEncode,
	protocol.ControlDecode:   explainControlDecode,
	protocol.Reassemble:      explainReassemble,
	protocol.Groupings:       explainGroupings,
}

func explain(c *vectors.Case, got map[string]json.RawMessage, differences []difference) (e explanation) {
	phy, err := standard.Lookup(c.PHY())
	if explainer := explainers[c.Op]; explainer != nil && err == nil && differences[0].malformed == "" {
		in, inErr := protocol.Parse(c.In)
		want, wantErr := protocol.Parse(c.Out)
		if inErr == nil && wantErr == nil {
			e = explainer(mismatch{c, phy, in, want, got, differences})
		}
	}
	if e.text == "" {
		e.text = plainly(differences)
	}
	return e
}

// shownMembers is enough for all of a size, and keeps a wholly wrong control field to a line.
const shownMembers = 3

func plainly(differences []difference) string {
	var parts []string
	for _, d := range differences[:min(len(differences), shownMembers)] {
		parts = append(parts, d.String())
	}
	if more := len(differences) - len(parts); more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(parts, "; ")
}

func said(format string, args ...any) explanation {
	return explanation{text: fmt.Sprintf(format, args...)}
}

func explainAngleOrder(m mismatch) explanation {
	if d := m.differences[0]; len(d.path) == 1 {
		return said("angle %d of %d: %s", d.path[0]+1, len(m.want.Angles), d.contrast())
	}
	return explanation{}
}

// explainConversion names the input whose SNR or angle came out wrong.
func explainConversion(m mismatch) explanation {
	d := m.differences[0]
	if len(d.path) != 1 {
		return explanation{}
	}
	inputs, i := map[string][]float64{"codes": m.in.DB, "phi": m.in.Phi.List, "psi": m.in.Psi.List}[d.member], d.path[0]
	switch {
	case d.member == "db" && i < len(m.in.Codes):
		return said("%s SNR code %d (0x%02[2]x), in dB: %s", m.in.Kind, m.in.Codes[i], d.contrast())
	case i >= len(inputs):
		return explanation{}
	case d.member == "codes":
		return said("the code of %s SNR %v dB: %s", m.in.Kind, inputs[i], d.contrast())
	}
	return said("%s %v (%s, codebook %d): %s", d.member, inputs[i], m.in.Feedback, protocol.Or(m.in.Codebook), d.contrast())
}

func explainCompress(m mismatch) explanation {
	d := m.differences[0]
	order, _ := m.phy.AngleOrder(protocol.Or(m.in.Nr), protocol.Or(m.in.Nc))
	order = slices.DeleteFunc(order, func(a reference.Angle) bool { return a.Psi != (d.member == "psi") })
	if len(d.path) == 1 && d.path[0] < len(order) {
		return said("the index of %v: %s", order[d.path[0]], d.contrast())
	}
	return explanation{}
}

func explainGroupings(m mismatch) explanation {
	want, _ := json.Marshal(m.want.Ng)
	return said("the groupings of capability %#x: expected %s, got %s", protocol.Or(m.in.Capability), want, excerpt(m.got["ng"]))
}
