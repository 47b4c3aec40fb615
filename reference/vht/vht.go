// Package vht defines the compressed beamforming feedback of 802.11ac, after the TGac draft with
// its comment resolution (7.3.1.31 to 7.3.1.33 and 7.4.12.2).
package vht

import (
	"slices"
	"sync"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/internal/tones"
)

// The channel widths.
const (
	Width20       reference.Width = "20"
	Width40       reference.Width = "40"
	Width80       reference.Width = "80"
	Width160      reference.Width = "160"
	Width80Plus80 reference.Width = "80+80"
)

var channels = []reference.Channel{
	{Width: Width20, Code: 0, Inner: 1, Edges: []int{28}, Pilots: []int{7, 21}},
	{Width: Width40, Code: 1, Inner: 2, Edges: []int{58}, Pilots: []int{11, 25, 53}},
	{Width: Width80, Code: 2, Inner: 2, Edges: []int{122}, Pilots: []int{11, 39, 75, 103}},
	{Width: Width160, Code: 3, Part: Width80, Centres: []int{-128, 128}}, // CID 36
	{Width: Width80Plus80, Code: 3, Part: Width80},
}

var groupings = []int{1, 2, 4}

// PHY returns the VHT feedback format.
func PHY() *reference.PHY { return phy() }

var phy = sync.OnceValue(func() *reference.PHY {
	return reference.New(reference.Definition{
		Name:      "vht",
		Channels:  channels,
		Groupings: groupings,
		Feedbacks: []reference.Feedback{reference.SU, reference.MU},
		MaxNr:     8,
		Codebooks: map[reference.Feedback][]reference.Codebook{
			reference.SU: {{PhiBits: 4, PsiBits: 2}, {PhiBits: 6, PsiBits: 4}},
			reference.MU: {{PhiBits: 7, PsiBits: 5}, {PhiBits: 9, PsiBits: 7}},
		},
		SNRs: map[reference.SNRKind]reference.SNRFormat{
			reference.AverageSNR: {Bits: 8, Signed: true, Offset: 22, Step: 0.25}, // CID 884
			reference.DeltaSNR:   {Bits: 4, Signed: true, Step: 1},
		},
		Tones: tones.NewTable(channels, groupings, inward).List,
		DeltaTones: tones.NewTable(channels, groupings, func(c reference.Channel, ng int) []int {
			return inward(c, 2*ng) // Ng′
		}).List,
		Control: []reference.Subfield{
			{Member: reference.NcIndex, Offset: 0, Bits: 3},
			{Member: reference.NrIndex, Offset: 3, Bits: 3},
			{Member: reference.ChannelWidth, Offset: 6, Bits: 2},
			{Member: reference.Grouping, Offset: 8, Bits: 2},
			{Member: reference.CodebookInformation, Offset: 10, Bits: 1},
			{Member: reference.FeedbackType, Offset: 11, Bits: 1},
			{Member: reference.Remaining, Offset: 12, Bits: 3},
			{Member: reference.First, Offset: 15, Bits: 1},
			{Member: reference.Reserved, Offset: 16, Bits: 2},
			{Member: reference.Token, Offset: 18, Bits: 6},
		},
		Frame: &reference.Frame{Category: 21, Action: 0},
	})
})

// inward steps from the edge towards DC and ends on the innermost subcarrier, which is why 20 MHz
// at Ng 4 has ±1 and no ±2 (CID 1019).
func inward(c reference.Channel, ng int) []int {
	var upper []int
	for k := c.Edges[0]; k > c.Inner; k -= ng {
		upper = append(upper, k)
	}
	upper = append(upper, c.Inner)
	slices.Reverse(upper)
	return tones.SkipPilots(c, ng, upper)
}
