// Package proposal reads proposed corrections from JSON, YAML and command-line flags. It forgives
// the ways in which people write, and refuses whatever it would have to guess or pass over.
package proposal

import (
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/reference"
)

// Kind is what a proposal would change. It is also the name of the member that holds the change.
type Kind string

// The kinds of proposal.
const (
	ToneShift  Kind = "tone_shift"
	Tones      Kind = "tones"
	DeltaTones Kind = "delta_tones"
	RUBounds   Kind = "ru_bounds"
	SNR        Kind = "snr"
	Angles     Kind = "angles"
	AngleBits  Kind = "angle_bits"
	Control    Kind = "control"
	Report     Kind = "report"
)

// A Proposal is one change to one PHY. Only the members of its Kind are set.
type Proposal struct {
	Source  string // the file, with the line if it holds several; empty for flags
	Title   string
	Comment string
	CIDs    []int
	Kind    Kind
	// Assumed says what was taken from the adopted text because the proposal left it out.
	Assumed []string

	PHYName string
	PHY     *reference.PHY // nil for one that the reference does not have

	// Config holds the band of a list, the shape of an angle order and the place of a codebook.
	reference.Config
	EveryNg bool // a shift without an Ng; Config then has the finest
	Partial bool // the band is less than the whole channel
	Spacing int  // Ng, or Ng′ for delta SNRs
	Plan    *Plan
	Count   *int // as printed beside a list, or the octets of a control field

	From     reference.Width
	Shifts   []int
	Tones    []reference.Subcarrier
	Note     pasted.Note // under the list
	Bounds   [][2]reference.Subcarrier
	Superset []reference.Subcarrier // where the proposal states its own

	SNRKind reference.SNRKind
	SNR     reference.SNRFormat
	Range   *[2]float64 // as claimed

	Angles []reference.Angle
	Bits   reference.Codebook

	Control     []reference.Subfield
	SNRSets     int
	HigherFirst bool // the report begins with the higher part of the channel
}

// A Plan is the facts of a channel as a proposal states them.
type Plan struct {
	Channels   []reference.Channel // the proposal's width, and its part if it has one
	Nulls      []int
	SkipPilots *bool // nil leaves it to Ng
}

// Channels returns the stated channels, or else the PHY's.
func (p *Proposal) Channels() []reference.Channel {
	if p.Plan != nil {
		return p.Plan.Channels
	}
	return p.PHY.Definition().Channels
}
