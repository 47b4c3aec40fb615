package reference

import (
	"maps"
	"slices"
)

// A Definition is what sets one amendment apart from the others. Only code that adds a PHY, or
// tries out a change to one, needs to write one.
type Definition struct {
	Name      string // in lower case, such as "vht"
	Channels  []Channel
	Groupings []int      // Ng, by subfield code
	Feedbacks []Feedback // by subfield code
	MaxNr     int
	Codebooks map[Feedback][]Codebook // by Codebook Information
	SNRs      map[SNRKind]SNRFormat
	// MatricesOnly is set where the SNRs travel outside the report.
	MatricesOnly bool

	// Tones lists the subcarriers of a band whose Width and Ng are valid. Callers do not change
	// the list, so it may be shared.
	Tones func(Band) ([]Subcarrier, error)
	// DeltaTones is Tones for the MU Exclusive report, or nil without one.
	DeltaTones func(Band) ([]Subcarrier, error)
	// CheckDynamic tests a dynamic choice of subcarriers, and is nil without dynamic grouping.
	CheckDynamic func(Width, []int) error

	Control []Subfield
	// CheckControl, if not nil, tests a rule that ties subfields together.
	CheckControl func(Control) error
	// Capability, if not nil, reads the groupings out of a capability field.
	Capability *Capability
	// Frame is nil where the report travels in elements and not in a field of its own frame.
	Frame *Frame
}

// A Channel is the plan of subcarriers at one width. Plans are mirrored about DC, so only the
// upper half is given.
type Channel struct {
	Width  Width
	Code   int   // in the control field
	Inner  int   // the subcarrier in use that is nearest to DC
	Edges  []int // the outermost subcarrier, after those of any narrower bonded channels
	Pilots []int // those that Ng 1 skips
	RUs    int   // the count of 26-tone RUs, where a band is a range of them

	// Part, if set, replaces Inner, Edges and Pilots: the channel is copies of that narrower
	// channel around each of Centres, or, without Centres, one copy in each frequency segment.
	Part    Width
	Centres []int
}

// A Capability is a field in which a station announces the groupings that it accepts.
type Capability struct {
	Bits      int
	Groupings func(field int) ([]int, error)
}

// A Frame identifies the Action frame that carries a PHY's feedback.
type Frame struct {
	Category, Action byte
}

func (d Definition) clone() Definition {
	d.Channels = slices.Clone(d.Channels)
	for i := range d.Channels {
		c := &d.Channels[i]
		c.Edges, c.Pilots, c.Centres = slices.Clone(c.Edges), slices.Clone(c.Pilots), slices.Clone(c.Centres)
	}
	d.Groupings = slices.Clone(d.Groupings)
	d.Feedbacks = slices.Clone(d.Feedbacks)
	d.Codebooks = maps.Clone(d.Codebooks)
	for feedback, codebooks := range d.Codebooks {
		d.Codebooks[feedback] = slices.Clone(codebooks)
	}
	d.SNRs = maps.Clone(d.SNRs)
	d.Control = slices.Clone(d.Control)
	if d.Capability != nil {
		d.Capability = new(*d.Capability)
	}
	if d.Frame != nil {
		d.Frame = new(*d.Frame)
	}
	return d
}
