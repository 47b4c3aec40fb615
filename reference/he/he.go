// Package he defines the compressed beamforming feedback of 802.11ax, after TGax D3.2 with its
// comment resolution (9.4.1.64 and 9.4.1.65).
//
// The MU Exclusive report, the CQI report and the Disallowed Subchannel Bitmap are provisional:
// that document does not define them.
package he

import (
	"sync"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/vht"
)

// The channel widths.
const (
	Width20       reference.Width = "20"
	Width40       reference.Width = "40"
	Width80       reference.Width = "80"
	Width160      reference.Width = "160"
	Width80Plus80 reference.Width = "80+80"
)

// Pilots stay in the lists, so the channels name none.
var channels = []reference.Channel{
	{Width: Width20, Code: 0, Inner: 2, Edges: []int{122}, RUs: 9},
	{Width: Width40, Code: 1, Inner: 4, Edges: []int{244}, RUs: 18},
	{Width: Width80, Code: 2, Inner: 4, Edges: []int{500}, RUs: 37},
	{Width: Width160, Code: 3, Part: Width80, Centres: []int{-512, 512}, RUs: 74}, // CID 16165
	{Width: Width80Plus80, Code: 3, Part: Width80, RUs: 74},
}

var groupings = []int{4, 16}

// PHY returns the HE feedback format.
func PHY() *reference.PHY { return phy() }

var phy = sync.OnceValue(func() *reference.PHY {
	baseline := vht.PHY().Definition() // PHY Motion 100
	baseline.SNRs[reference.CQISNR] = reference.SNRFormat{Bits: 6, Signed: true, Offset: 22, Step: 1}
	subcarriers := newRanges().list
	return reference.New(reference.Definition{
		Name:       "he",
		Channels:   channels,
		Groupings:  groupings,
		Feedbacks:  []reference.Feedback{reference.SU, reference.MU, reference.CQI},
		MaxNr:      8,
		Codebooks:  baseline.Codebooks,
		SNRs:       baseline.SNRs,
		Tones:      subcarriers,
		DeltaTones: subcarriers,
		Control: []reference.Subfield{
			{Member: reference.NcIndex, Offset: 0, Bits: 3},
			{Member: reference.NrIndex, Offset: 3, Bits: 3},
			{Member: reference.ChannelWidth, Offset: 6, Bits: 2},
			{Member: reference.Grouping, Offset: 8, Bits: 1},
			{Member: reference.CodebookInformation, Offset: 9, Bits: 1},
			{Member: reference.FeedbackType, Offset: 10, Bits: 2},
			{Member: reference.Remaining, Offset: 12, Bits: 3},
			{Member: reference.First, Offset: 15, Bits: 1},
			{Member: reference.RUStart, Offset: 16, Bits: 7},
			{Member: reference.RUEnd, Offset: 23, Bits: 7},
			{Member: reference.Token, Offset: 30, Bits: 6},
			{Member: reference.BitmapPresent, Offset: 36, Bits: 1},
			{Member: reference.Reserved, Offset: 37, Bits: 3},
			{Member: reference.DisallowedSubchannels, Offset: 40, Bits: 8, Optional: true},
			{Member: reference.Reserved, Offset: 48, Bits: 8, Optional: true},
		},
		Frame: &reference.Frame{Category: 30, Action: 0},
	})
})
