// Package edmg defines the compressed digital beamforming feedback of 802.11ay, after TGay
// 11-18/441r0 (9.4.2.261, 9.4.2.x and 9.4.2.250.2). Later drafts changed the control element.
//
// Provisional: the SNR's coding, the values of Largest Ng Supported, and the lists of subcarriers
// that the document misprints (Ng 8 above 2160 MHz, and Ng 4 at 8640 MHz), which follow the rule
// behind the other lists.
package edmg

import (
	"sync"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/internal/tones"
)

// The channel widths.
const (
	Width2160 reference.Width = "2160"
	Width4320 reference.Width = "4320"
	Width6480 reference.Width = "6480"
	Width8640 reference.Width = "8640"
)

var channels = []reference.Channel{
	{Width: Width2160, Code: 0, Inner: 2, Edges: []int{177}},
	{Width: Width4320, Code: 1, Inner: 2, Edges: []int{177, 386}},
	{Width: Width6480, Code: 2, Inner: 2, Edges: []int{177, 386, 596}},
	{Width: Width8640, Code: 3, Inner: 2, Edges: []int{177, 386, 596, 805}},
}

var fixedGroupings = []int{2, 4, 8}

// PHY returns the EDMG feedback format.
func PHY() *reference.PHY { return phy() }

var phy = sync.OnceValue(func() *reference.PHY {
	table := tones.NewTable(channels, fixedGroupings, tones.Outward)
	return reference.New(reference.Definition{
		Name:      "edmg",
		Channels:  channels,
		Groupings: []int{2, 4, 8, reference.Dynamic},
		Feedbacks: []reference.Feedback{reference.MU, reference.SU},
		MaxNr:     8,
		// As printed (CID 1581), although every other PHY gives the two extra bits to φ.
		Codebooks: map[reference.Feedback][]reference.Codebook{
			reference.SU: {{PhiBits: 4, PsiBits: 6}},
			reference.MU: {{PhiBits: 7, PsiBits: 9}},
		},
		SNRs: map[reference.SNRKind]reference.SNRFormat{
			reference.AverageSNR: {Bits: 8, Offset: -8, Step: 0.25},
		},
		MatricesOnly: true,
		Tones:        table.List,
		CheckDynamic: func(w reference.Width, chosen []int) error { return checkDynamic(table, w, chosen) },
		Control: []reference.Subfield{
			{Member: reference.FeedbackType, Offset: 0, Bits: 1},
			{Member: reference.Initiator, Offset: 1, Bits: 1},
			{Member: reference.FbckType, Offset: 2, Bits: 12},
			{Member: reference.NcIndex, Offset: 14, Bits: 3},
			{Member: reference.NrIndex, Offset: 17, Bits: 3},
			{Member: reference.ChannelWidth, Offset: 20, Bits: 2},
			{Member: reference.Grouping, Offset: 22, Bits: 2},
			{Member: reference.CodebookInformation, Offset: 24, Bits: 1},
			{Member: reference.Compressed, Offset: 25, Bits: 1},
			{Member: reference.Matrices, Offset: 26, Bits: 10},
			{Member: reference.Reserved, Offset: 36, Bits: 4},
		},
		CheckControl: checkLinkType,
		Capability:   &reference.Capability{Bits: 24, Groupings: supportedGroupings},
	})
})

func checkLinkType(c reference.Control) error {
	if c.Feedback == reference.MU && !c.Initiator {
		return &reference.FieldError{Field: "initiator", Got: "false", Allowed: "true, since the feedback is MU"}
	}
	return nil
}

// supportedGroupings reads the Beamforming Capability field.
func supportedGroupings(field int) ([]int, error) {
	largest, dynamic := field>>13&3, field>>15&1 == 1
	if largest >= len(fixedGroupings) {
		return nil, &reference.FieldError{Field: "Largest Ng Supported", Got: "the reserved code 3", Allowed: "codes 0 to 2"}
	}
	var list []int
	if dynamic {
		list = append(list, reference.Dynamic)
	}
	return append(list, fixedGroupings[:largest+1]...), nil
}
