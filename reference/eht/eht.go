// Package eht defines the compressed beamforming feedback of 802.11be.
//
// All of it is provisional: it follows Wireshark's dissector, not the amendment. A CQI report can
// be announced in the control field, but has no known layout.
package eht

import (
	"sync"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/vht"
)

// The channel widths.
const (
	Width20  reference.Width = "20"
	Width40  reference.Width = "40"
	Width80  reference.Width = "80"
	Width160 reference.Width = "160"
	Width320 reference.Width = "320"
)

var channels = []reference.Channel{
	{Width: Width20, Code: 0, Inner: 2, Edges: []int{122}},
	{Width: Width40, Code: 1, Inner: 4, Edges: []int{244}},
	{Width: Width80, Code: 2, Inner: 4, Edges: []int{500}},
	{Width: Width160, Code: 3, Part: Width80, Centres: []int{-512, 512}},
	{Width: Width320, Code: 4, Part: Width80, Centres: []int{-1536, -512, 512, 1536}},
}

// PHY returns the EHT feedback format.
func PHY() *reference.PHY { return phy() }

var phy = sync.OnceValue(func() *reference.PHY {
	baseline := vht.PHY().Definition()
	return reference.New(reference.Definition{
		Name:       "eht",
		Channels:   channels,
		Groupings:  []int{4, 16},
		Feedbacks:  []reference.Feedback{reference.SU, reference.MU, reference.CQI},
		MaxNr:      8,
		Codebooks:  baseline.Codebooks,
		SNRs:       baseline.SNRs,
		Tones:      subcarriers,
		DeltaTones: subcarriers,
		Control: []reference.Subfield{
			{Member: reference.NcIndex, Offset: 0, Bits: 4},
			{Member: reference.NrIndex, Offset: 4, Bits: 4},
			{Member: reference.ChannelWidth, Offset: 8, Bits: 3},
			{Member: reference.Grouping, Offset: 11, Bits: 1},
			{Member: reference.FeedbackType, Offset: 12, Bits: 2},
			{Member: reference.Reserved, Offset: 14, Bits: 3},
			{Member: reference.Remaining, Offset: 17, Bits: 3},
			{Member: reference.First, Offset: 20, Bits: 1},
			{Member: reference.PartialBW, Offset: 21, Bits: 9},
			{Member: reference.Token, Offset: 30, Bits: 6},
			{Member: reference.CodebookInformation, Offset: 36, Bits: 1},
			{Member: reference.Reserved, Offset: 37, Bits: 3},
		},
		Frame: &reference.Frame{Category: 36, Action: 0},
	})
})
