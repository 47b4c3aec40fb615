package protocol

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
)

// Settings are the members that choose a configuration. A nil or empty one is absent.
type Settings struct {
	PHY       string   `json:"phy,omitempty"`
	Width     string   `json:"width,omitempty"`
	Ng        Grouping `json:"ng,omitzero"`
	RUStart   *int     `json:"ru_start,omitempty"`
	RUEnd     *int     `json:"ru_end,omitempty"`
	PartialBW *int     `json:"partial_bw,omitempty"`
	Nr        *int     `json:"nr,omitempty"`
	Nc        *int     `json:"nc,omitempty"`
	Feedback  string   `json:"feedback,omitempty"`
	Codebook  *int     `json:"codebook,omitempty"`
	Kind      string   `json:"kind,omitempty"`
}

// Values is the `in` or the `out` of any operation. Copies share their lists and pointers, so
// replace a member and never write through it.
type Values struct {
	Settings

	Remaining             *int  `json:"remaining,omitempty"`
	First                 *bool `json:"first,omitempty"`
	Token                 *int  `json:"token,omitempty"`
	DisallowedSubchannels *int  `json:"disallowed_subchannels,omitempty"`
	Timestamp             *int  `json:"timestamp,omitempty"`
	Initiator             *bool `json:"initiator,omitempty"`
	FbckType              *int  `json:"fbck_type,omitempty"`
	Compressed            *bool `json:"compressed,omitempty"`
	Matrices              *int  `json:"matrices,omitempty"`

	Capability      *int `json:"capability,omitempty"`
	MaxOctets       *int `json:"max_octets,omitempty"`
	ReportBits      *int `json:"report_bits,omitempty"`
	MUExclusiveBits *int `json:"mu_exclusive_bits,omitempty"`
	Octets          *int `json:"octets,omitempty"`

	Tones    []int       `json:"tones,omitzero"`
	Segments Segments    `json:"segments,omitzero"`
	Angles   []string    `json:"angles,omitzero"`
	DB       []float64   `json:"db,omitzero"`
	Codes    []int       `json:"codes,omitzero"`
	SNR      []float64   `json:"snr,omitzero"`
	Phi      Angles      `json:"phi,omitzero"`
	Psi      Angles      `json:"psi,omitzero"`
	DeltaSNR [][]float64 `json:"delta_snr,omitzero"`
	CQI      [][]float64 `json:"cqi,omitzero"`
	V        Matrices    `json:"v,omitzero"`

	Subcarriers []int      `json:"subcarriers,omitzero"`
	H           MatrixList `json:"h,omitzero"`

	Hex Hex `json:"hex,omitzero"`
}

// SettingsOf returns the configuration that a valid case is about, which control_decode has in
// its answer. A member of the wrong type is left absent.
func SettingsOf(op string, in, out []byte) Settings {
	var s Settings
	_ = json.Unmarshal(in, &s)
	if op == ControlDecode {
		_ = json.Unmarshal(out, &s)
	}
	return s
}

// Hex is octets, written as two digits each.
type Hex []byte

// MarshalText writes lower-case digits.
func (h Hex) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, h), nil }

// UnmarshalText reads digits of either case.
func (h *Hex) UnmarshalText(text []byte) (err error) {
	if *h, err = hex.AppendDecode(make(Hex, 0, len(text)/2), text); err != nil {
		return fmt.Errorf("hex must be two digits for each octet: %w", err)
	}
	return nil
}

// Grouping is `ng`: one grouping, or in the answer to groupings a list of them.
type Grouping struct {
	One  *int
	List []int
}

// Ng returns a single grouping.
func Ng(ng int) Grouping { return Grouping{One: &ng} }

// MarshalJSON writes whichever shape is set.
func (g Grouping) MarshalJSON() ([]byte, error) { return either(g.One != nil, g.One, g.List) }

// UnmarshalJSON reads either shape.
func (g *Grouping) UnmarshalJSON(raw []byte) error {
	if raw[0] == '[' {
		return json.Unmarshal(raw, &g.List)
	}
	return json.Unmarshal(raw, &g.One)
}

// Angles is `phi` or `psi`: a list of indices or radians, or in a report a row of indices for
// each subcarrier.
type Angles struct {
	List []float64
	Rows [][]int
}

// MarshalJSON writes whichever shape is set.
func (a Angles) MarshalJSON() ([]byte, error) {
	if a.Rows != nil {
		return appendList(nil, a.Rows, appendIntegers), nil
	}
	return json.Marshal(a.List)
}

// UnmarshalJSON reads either shape.
func (a *Angles) UnmarshalJSON(raw []byte) error {
	if firstElementOpens(raw, '[') {
		return json.Unmarshal(raw, &a.Rows)
	}
	return json.Unmarshal(raw, &a.List)
}

// Segments is `segments`: the frequency segment of each subcarrier, or the parts of a report.
type Segments struct {
	Labels []string
	Parts  []Part
}

// A Part is one segment of a report.
type Part struct {
	Remaining int   `json:"remaining"`
	First     *bool `json:"first,omitempty"`
	Hex       Hex   `json:"hex"`
}

// MarshalJSON writes whichever shape is set.
func (s Segments) MarshalJSON() ([]byte, error) { return either(s.Parts != nil, s.Parts, s.Labels) }

// UnmarshalJSON reads either shape.
func (s *Segments) UnmarshalJSON(raw []byte) error {
	if firstElementOpens(raw, '{') {
		return json.Unmarshal(raw, &s.Parts)
	}
	return json.Unmarshal(raw, &s.Labels)
}

func either(first bool, a, b any) ([]byte, error) {
	if first {
		return json.Marshal(a)
	}
	return json.Marshal(b)
}

func firstElementOpens(list []byte, bracket byte) bool {
	rest := bytes.TrimSpace(list[1:])
	return len(rest) > 0 && rest[0] == bracket
}
