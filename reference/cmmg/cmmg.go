// Package cmmg defines the compressed beamforming feedback of IEEE Std 802.11aj-2018 (9.4.1.61,
// 9.4.1.62, 9.4.2.227.5, 9.6.30.2 and 10.32.5).
//
// The layout of the MIMO Control field is provisional: its figure was not available, so the
// subfields follow the order of their table, at the smallest widths that hold them.
package cmmg

import (
	"sync"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/internal/tones"
)

// The channel widths.
const (
	Width540  reference.Width = "540"
	Width1080 reference.Width = "1080"
)

var channels = []reference.Channel{
	{Width: Width540, Code: 0, Inner: 2, Edges: []int{89}, Pilots: []int{11, 33, 55, 77}},
	{Width: Width1080, Code: 1, Inner: 2, Edges: []int{177}, Pilots: []int{11, 33, 55, 77, 99, 121, 143, 165}},
}

var groupings = []int{1, 2, 4, 6}

// PHY returns the CMMG feedback format.
func PHY() *reference.PHY { return phy() }

var phy = sync.OnceValue(func() *reference.PHY {
	return reference.New(reference.Definition{
		Name:      "cmmg",
		Channels:  channels,
		Groupings: groupings,
		Feedbacks: []reference.Feedback{reference.SU},
		MaxNr:     4,
		Codebooks: map[reference.Feedback][]reference.Codebook{
			reference.SU: {{PhiBits: 4, PsiBits: 2}, {PhiBits: 5, PsiBits: 3}},
		},
		SNRs: map[reference.SNRKind]reference.SNRFormat{
			reference.AverageSNR: {Bits: 8, Signed: true, Offset: 22, Step: 0.25},
		},
		Tones: tones.NewTable(channels, groupings, tones.Outward).List,
		Control: []reference.Subfield{
			{Member: reference.NcIndex, Offset: 0, Bits: 2},
			{Member: reference.NrIndex, Offset: 2, Bits: 2},
			{Member: reference.ChannelWidth, Offset: 4, Bits: 1},
			{Member: reference.Grouping, Offset: 5, Bits: 2},
			{Member: reference.CodebookInformation, Offset: 7, Bits: 2},
			{Member: reference.Remaining, Offset: 9, Bits: 3},
			{Member: reference.Reserved, Offset: 12, Bits: 4},
			{Member: reference.Timestamp, Offset: 16, Bits: 24},
		},
		Capability: &reference.Capability{Bits: 3, Groupings: minimalGrouping},
		Frame:      &reference.Frame{Category: 28, Action: 1},
	})
})

// minimalGrouping always allows Ng 1, and each bit adds the next larger grouping.
func minimalGrouping(field int) ([]int, error) {
	list := []int{1}
	for bit, ng := range groupings[1:] {
		if field>>bit&1 == 1 {
			list = append(list, ng)
		}
	}
	return list, nil
}
