package main

import (
	"encoding/hex"
	"encoding/json"
	"errors"
)

// Requests arrive unchecked, because refusing invalid ones is part of the test: Nr may be 9, an
// index may be negative and a list may be too short.

// Unsupported says that the implementation does not do what was asked. The case is skipped.
type Unsupported string

func (u Unsupported) Error() string { return string(u) }

// Hello names the implementation and says what it claims.
type Hello struct {
	Name    string           `json:"name"`
	Version string           `json:"version"`
	Claims  map[string]Claim `json:"claims"`
}

// A Claim is how much of a PHY is implemented. A member left out claims everything.
type Claim struct {
	Ops       []string `json:"ops,omitempty"` // left out: the functions that are filled in
	Widths    []string `json:"widths,omitempty"`
	Ng        []int    `json:"ng,omitempty"`
	Feedback  []string `json:"feedback,omitempty"`
	Codebooks []int    `json:"codebooks,omitempty"`
	MaxNr     int      `json:"max_nr,omitempty"`
	MaxNc     int      `json:"max_nc,omitempty"`

	Shapes     [][2]int `json:"shapes,omitempty"`    // pairs of Nr and Nc
	FullBand   bool     `json:"full_band,omitempty"` // no partial range of RUs, and no partial bandwidth
	Omits      []string `json:"omits,omitempty"`     // members of answers that you do not give, such as "snr"
	NoRefusals bool     `json:"-"`                   // your code has no input checks, and gets no invalid request
}

// Config is zero in the members that an operation or a PHY does not take.
type Config struct {
	PHY       string `json:"phy"`
	Width     string `json:"width"`      // the band: Width to PartialBW
	Ng        int    `json:"ng"`         // Ng itself, not its code; 0 is EDMG's dynamic grouping
	RUStart   int    `json:"ru_start"`   // HE
	RUEnd     int    `json:"ru_end"`     // HE
	PartialBW int    `json:"partial_bw"` // EHT
	Nr        int    `json:"nr"`         // rows and columns of V, not minus one
	Nc        int    `json:"nc"`
	Feedback  string `json:"feedback"` // "su", "mu" or "cqi"
	Codebook  int    `json:"codebook"`
	Matrices  int    `json:"matrices"` // EDMG: the subfield as sent; with Ng 0, the subcarriers minus one
}

// Control is a MIMO Control field.
type Control struct {
	Config
	Remaining             int  `json:"remaining"`                        // all but EDMG
	First                 bool `json:"first"`                            // VHT, HE, EHT
	Token                 int  `json:"token"`                            // VHT, HE, EHT
	DisallowedSubchannels *int `json:"disallowed_subchannels,omitempty"` // HE
	Timestamp             int  `json:"timestamp"`                        // CMMG
	Initiator             bool `json:"initiator"`                        // EDMG
	Compressed            bool `json:"compressed"`                       // EDMG
	FbckType              int  `json:"fbck_type"`                        // EDMG
}

// Subcarriers are in report order. At 80+80 MHz, Segments has "L" or "H" for each.
type Subcarriers struct {
	Tones    []int    `json:"tones"`
	Segments []string `json:"segments,omitempty"`
}

// Indices are quantised angles. Those of a matrix go by column and then by row: phi11, phi21, ... phi22, ...
type Indices struct {
	Phi []int `json:"phi"`
	Psi []int `json:"psi"`
}

// Radians are angles before quantisation.
type Radians struct {
	Phi []float64 `json:"phi"`
	Psi []float64 `json:"psi"`
}

// A Report is what follows the MIMO Control field. Parts that it does not have are empty.
type Report struct {
	SNR      []float64   `json:"snr,omitempty"`       // Nc averages in dB; not in EDMG
	Phi      [][]int     `json:"phi,omitempty"`       // a row for each subcarrier, ordered as in Indices
	Psi      [][]int     `json:"psi,omitempty"`       // likewise
	DeltaSNR [][]float64 `json:"delta_snr,omitempty"` // MU: Nc for each delta-SNR subcarrier
	CQI      [][]float64 `json:"cqi,omitempty"`       // CQI: Nc for each RU, and nothing else
	Tones    []int       `json:"tones,omitempty"`     // EDMG with Ng 0
}

// Size counts bits before padding, and octets after it.
type Size struct {
	ReportBits      int `json:"report_bits"`
	MUExclusiveBits int `json:"mu_exclusive_bits"`
	Octets          int `json:"octets"`
}

// A Segment is one part of a report.
type Segment struct {
	Remaining int    `json:"remaining"`
	First     bool   `json:"first"` // not in CMMG
	Octets    Octets `json:"hex"`
}

// Octets travel as hex digits.
type Octets []byte

// MarshalText writes two digits for each octet.
//
//nolint:unparam // encoding.TextMarshaler
func (o Octets) MarshalText() ([]byte, error) { return []byte(hex.EncodeToString(o)), nil }

// UnmarshalText reads two digits for each octet.
func (o *Octets) UnmarshalText(text []byte) (err error) {
	*o, err = hex.DecodeString(string(text))
	return err
}

// A Matrix is V or H at one subcarrier, row after row.
type Matrix [][]complex128

// MarshalJSON writes each entry as [re, im].
func (m Matrix) MarshalJSON() ([]byte, error) {
	rows := make([][][2]float64, len(m))
	for i, row := range m {
		for _, z := range row {
			rows[i] = append(rows[i], [2]float64{real(z), imag(z)})
		}
	}
	return json.Marshal(rows)
}

// UnmarshalJSON reads each entry from [re, im].
func (m *Matrix) UnmarshalJSON(text []byte) error {
	var rows [][][]float64
	if err := json.Unmarshal(text, &rows); err != nil {
		return err
	}
	*m = make(Matrix, len(rows))
	for i, row := range rows {
		for _, z := range row {
			if len(z) != 2 {
				return errors.New("an entry of a matrix is not [re, im]")
			}
			(*m)[i] = append((*m)[i], complex(z[0], z[1]))
		}
	}
	return nil
}
