package runner

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// ParseHello reads the reply to hello. Claims of PHYs that the suite does not know are dropped.
func ParseHello(reply Reply) (Hello, error) {
	if reply.Kind != Answered {
		return Hello{}, fmt.Errorf("hello was not answered with out: %s", term.Shorten(reply.Text, textBytes))
	}
	var out struct {
		Protocol      json.RawMessage
		Name, Version any
		Claims        map[string]json.RawMessage
	}
	if err := userfile.UnmarshalJSON(reply.Out, &out); err != nil {
		return Hello{}, fmt.Errorf("the answer to hello is malformed: %w", err)
	}
	if version, _ := integer(out.Protocol); version != protocol.Version {
		return Hello{}, fmt.Errorf(`the answer to hello must hold "protocol":%d: %s`, protocol.Version, excerpt(reply.Out))
	}
	label := func(v any) string {
		if v == nil {
			return ""
		}
		return term.Shorten(fmt.Sprint(v), textBytes)
	}
	hello := Hello{Name: label(out.Name), Version: label(out.Version), Claims: map[string]Claim{}}
	for _, phy := range standard.Names() {
		if raw := out.Claims[phy]; !absent(raw) {
			claim, err := parseClaim(raw)
			if err != nil {
				return Hello{}, fmt.Errorf("the claim of %s is malformed: %w", phy, err)
			}
			hello.Claims[phy] = claim
		}
	}
	if len(hello.Claims) == 0 {
		return Hello{}, fmt.Errorf(`the claims name none of %s; claim one, as in "claims":{"vht":{}}`, term.Join(standard.Names()))
	}
	return hello, nil
}

func parseClaim(raw json.RawMessage) (Claim, error) {
	var wire struct {
		Ops       []string      `json:"ops"`
		Widths    []string      `json:"widths"`
		Feedback  []string      `json:"feedback"`
		Ng        []wholeNumber `json:"ng"`
		Codebooks []wholeNumber `json:"codebooks"`
		MaxNr     wholeNumber   `json:"max_nr"`
		MaxNc     wholeNumber   `json:"max_nc"`
	}
	err := userfile.UnmarshalJSON(raw, &wire)
	return Claim{wire.Ops, wire.Widths, integers(wire.Ng), wire.Feedback, integers(wire.Codebooks), int(wire.MaxNr), int(wire.MaxNc)}, err
}

// Concerns reports whether a case belongs in the adapter's run at all: its PHY is claimed, and if its
// operation is one that is asked only by name, the claim names it.
func (h Hello) Concerns(c *vectors.Case) bool {
	claim, ok := h.Claims[c.PHY()]
	return ok && (!protocol.IsWholeDevice(c.Op) || slices.Contains(claim.Ops, c.Op))
}

// Expects returns a case as the adapter's answer is judged: whole, and without what it omits.
func (h Hello) Expects(c *vectors.Case) *vectors.Case { return c.Whole() }

// Unclaimed returns what puts a case outside the claims, such as "width 160", or "" if nothing
// does. No claim excuses a negative case of a claimed PHY and operation.
func (h Hello) Unclaimed(c *vectors.Case) string {
	claim, ok := h.Claims[c.PHY()]
	switch {
	case !ok:
		return "PHY " + c.PHY()
	case outside(claim.Ops, &c.Op), !h.Concerns(c):
		return "operation " + c.Op
	case c.Refusal != "", claim.Widths == nil && claim.Ng == nil && claim.Feedback == nil && claim.Codebooks == nil && claim.MaxNr == 0 && claim.MaxNc == 0:
		return ""
	}
	s := protocol.SettingsOf(c.Op, c.In, c.Out)
	feedback := impliedFeedback(c.Op, s)
	switch {
	case s.Width != "" && outside(claim.Widths, &s.Width):
		return "width " + s.Width
	case outside(claim.Ng, s.Ng.One):
		return fmt.Sprint("Ng ", *s.Ng.One)
	case feedback != "" && outside(claim.Feedback, &feedback):
		return "feedback " + feedback
	case outside(claim.Codebooks, s.Codebook):
		return fmt.Sprint("codebook ", *s.Codebook)
	case claim.MaxNr != 0 && protocol.Or(s.Nr) > claim.MaxNr:
		return fmt.Sprint("Nr above ", claim.MaxNr)
	case claim.MaxNc != 0 && protocol.Or(s.Nc) > claim.MaxNc:
		return fmt.Sprint("Nc above ", claim.MaxNc)
	}
	return ""
}

func outside[T comparable](claimed []T, value *T) bool {
	return claimed != nil && value != nil && !slices.Contains(claimed, *value)
}

// impliedFeedback also knows the requests that only one kind of feedback has a use for.
func impliedFeedback(op string, s protocol.Settings) string {
	switch {
	case op == protocol.DeltaTones, s.Kind == string(reference.DeltaSNR):
		return string(reference.MU)
	case s.Kind == string(reference.CQISNR):
		return string(reference.CQI)
	}
	return s.Feedback
}
