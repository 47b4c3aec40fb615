package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// counters are the subfields that take any value that fits them.
var counters = map[reference.Member]func(*reference.Control) *int{
	reference.Remaining:             func(c *reference.Control) *int { return &c.Remaining },
	reference.Token:                 func(c *reference.Control) *int { return &c.Token },
	reference.Timestamp:             func(c *reference.Control) *int { return &c.Timestamp },
	reference.FbckType:              func(c *reference.Control) *int { return &c.FbckType },
	reference.Matrices:              func(c *reference.Control) *int { return &c.Matrices },
	reference.DisallowedSubchannels: func(c *reference.Control) *int { return &c.DisallowedSubchannels },
}

// plainControl has its flags set, since a cleared First or Link Type is not valid with everything.
func plainControl(c reference.Config) reference.Control {
	return reference.Control{Config: c, First: true, Initiator: true, Compressed: true}
}

// withCounter returns the plain control field with one counter set.
func (g *generator) withCounter(s reference.Subfield, value int) reference.Control {
	c := plainControl(g.smallConfig(g.books[0]))
	*counters[s.Member](&c), c.BitmapPresent = value, s.Optional
	return c
}

func (g *generator) controlHex(c reference.Control) *values {
	octets, err := g.phy.EncodeControl(c)
	g.check(err)
	return &values{Hex: octets}
}

func bitmapTopic(c reference.Control) []string {
	if c.BitmapPresent {
		return []string{"control-bitmap"}
	}
	return nil
}

func (g *generator) addControl(name, catches string, c reference.Control) {
	if cases.Settled(g.phy, c.Config) {
		g.add(draft{Name: name, Op: protocol.ControlEncode, In: protocol.FromControl(g.phy, c), Catches: catches, Topics: bitmapTopic(c)})
		g.add(draft{Name: name, Op: protocol.ControlDecode, In: g.controlHex(c), Catches: catches, Topics: bitmapTopic(c)})
	}
}

func (g *generator) control() {
	g.controlConfigs()
	g.controlCounters()
	g.controlMixes()
	g.controlReserved()
}

// controlBands are the whole bands, and those of dynamic grouping.
func (g *generator) controlBands() (bands []reference.Band) {
	for _, b := range g.wholeBands() {
		bands = append(bands, b.Band)
	}
	for _, channel := range g.def.Channels {
		if g.def.CheckDynamic != nil {
			bands = append(bands, reference.Band{Width: channel.Width, Ng: reference.Dynamic})
		}
	}
	return bands
}

func (g *generator) controlConfigs() {
	add := func(group, catches string, c reference.Config) {
		g.addControl(group+"/"+cases.ConfigName(g.phy, c), catches, plainControl(c))
	}
	first := g.books[0]
	for _, shape := range g.shapes {
		add("shape", "Nr and Nc exchanged, or not sent minus one", first.Config(g.smallBand(first), shape))
	}
	for _, band := range g.controlBands() {
		for _, book := range g.books {
			add("band", "a wrong code for a width, Ng, feedback type or codebook", book.Config(band, g.shapes[0]))
		}
	}
	// Each RU and each part is taken in the narrowest channel that has it.
	seen := map[[2]int]bool{}
	for _, b := range g.bands {
		if key := [2]int{b.RUStart, b.PartialBW}; g.single(b) && !seen[key] {
			seen[key] = true
			add("part", "a range subfield that is misplaced or too narrow", first.Config(b.Band, g.shapes[0]))
		}
	}
	for streams := 1; slices.Contains(g.def.Feedbacks, reference.CQI) && streams <= g.def.MaxNr; streams++ {
		add("cqi", "CQI feedback refused for its Nr, which means nothing", cases.CQIConfig(g.wholeBands()[0].Band, streams))
	}
}

// everyValueBits is the widest subfield that is tried with every value, and not bit by bit.
const everyValueBits = 6

func (g *generator) controlCounters() {
	for _, s := range g.def.Control {
		if counters[s.Member] == nil {
			continue
		}
		tried := upTo(1 << min(s.Bits, everyValueBits))
		if s.Bits > everyValueBits {
			tried = []int{0, 1<<s.Bits - 1}
			for bit := range s.Bits {
				tried = append(tried, 1<<bit)
			}
		}
		for _, value := range tried {
			g.addControl(fmt.Sprintf("%s/%d", s.Member, value), "a subfield that is misplaced, too narrow or reversed", g.withCounter(s, value))
		}
	}
	for _, flag := range []reference.Member{reference.First, reference.Initiator, reference.Compressed} {
		if c := plainControl(g.smallConfig(g.books[0])); g.phy.Has(flag) {
			c.First, c.Initiator, c.Compressed = flag != reference.First, flag != reference.Initiator, flag != reference.Compressed
			g.addControl(string(flag)+"/false", "a flag that is misplaced, inverted or stuck", c)
		}
	}
}

const controlMixes = 24

// controlMixes sets all subfields at once, which shows one that spills into its neighbour.
func (g *generator) controlMixes() {
	const catches = "a subfield that spills into its neighbour"
	fill := func(c *reference.Control, value func(limit int) int) {
		for _, s := range g.def.Control {
			if counters[s.Member] != nil && !s.Optional {
				*counters[s.Member](c) = value(1 << s.Bits)
			}
		}
	}
	bands := g.controlBands()
	top := plainControl(g.books[len(g.books)-1].Config(bands[len(bands)-1], g.shapes[len(g.shapes)-1]))
	top.RUStart = top.RUEnd
	fill(&top, func(limit int) int { return limit - 1 })
	g.addControl("mix/highest", catches, top)
	cleared := top
	cleared.Feedback, cleared.Remaining = reference.SU, reference.MaxSegments-2
	cleared.First, cleared.Initiator, cleared.Compressed = false, false, false
	g.addControl("mix/highest-with-flags-clear", catches, cleared)
	for i := range controlMixes {
		name := fmt.Sprintf("mix/%d", i+1)
		rng := g.rng(name)
		// Every width has its share, although the widest has most of the bands.
		width := g.def.Channels[i%len(g.def.Channels)].Width
		b := cases.Pick[band](rng)(g.bandsWhere(func(b band) bool { return b.Width == width }))
		c := plainControl(cases.Pick[cases.Book](rng)(g.books).Config(b.Band, cases.Pick[cases.Shape](rng)(g.shapes)))
		fill(&c, rng.IntN)
		c.First = rng.IntN(2) == 0 || c.Remaining == reference.MaxSegments-1 // without First, that is a null report
		c.Initiator = rng.IntN(2) == 0 || c.Feedback == reference.MU
		c.Compressed = rng.IntN(2) == 0
		g.addControl(name, catches, c)
	}
}

func (g *generator) controlReserved() {
	for _, s := range g.def.Control {
		if s.Member != reference.Reserved {
			continue
		}
		c := plainControl(g.smallConfig(g.books[0]))
		c.BitmapPresent = s.Optional
		set := func(name string, offset, bits int) {
			in := g.controlHex(c)
			standard.SetBits(in.Hex, offset, bits, 1<<bits-1)
			g.add(draft{Name: "reserved/" + name, Op: protocol.ControlDecode, In: in, Topics: append(bitmapTopic(c), "control-reserved"),
				Catches: "a reserved bit that is refused, or read as part of a neighbour"})
		}
		for bit := s.Offset; bit < s.Offset+s.Bits; bit++ {
			set(fmt.Sprint("bit-", bit), bit, 1)
		}
		c.First = false // or a reserved bit that is read as First would not show
		set(fmt.Sprintf("bits-%d-%d", s.Offset, s.Offset+s.Bits-1), s.Offset, s.Bits)
	}
}
