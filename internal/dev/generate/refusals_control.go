package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

func (g *generator) controlRefusals() {
	plain := plainControl(g.smallConfig(g.books[0]))
	for _, s := range g.def.Control {
		if counters[s.Member] == nil {
			continue
		}
		for _, value := range []int{1 << s.Bits, -1} {
			c := g.withCounter(s, value)
			g.refuse(protocol.ControlEncode, fmt.Sprintf("%s-%s", s.Member, signedName(value)), protocol.FromControl(g.phy, c),
				fmt.Sprintf("%d does not fit %d bits", value, s.Bits), append(bitmapTopic(c), "refuse-control")...)
		}
	}
	tooShort := func(c reference.Control, by int) {
		in := g.controlHex(c)
		whole := len(in.Hex)
		in.Hex = in.Hex[:max(whole-by, 0)]
		g.refuse(protocol.ControlDecode, fmt.Sprintf("%d-of-%d-octets", len(in.Hex), whole), in,
			fmt.Sprintf("the field needs %d octets", whole), append(bitmapTopic(c), "refuse-control", "control")...)
	}
	tooShort(plain, 1)
	tooShort(plain, len(g.controlHex(plain).Hex))
	if c := plain; g.phy.Has(reference.BitmapPresent) {
		c.BitmapPresent = true
		tooShort(c, 1)
		tooShort(c, 2)
	}
	if c := plainControl(g.smallConfig(g.books[len(g.books)-1])); g.phy.Has(reference.Initiator) {
		const why = "MU feedback must be on the initiator link"
		g.refuseCode("mu-without-initiator", why, c, reference.Initiator, 0, "mu-initiator")
		c.Initiator = false
		g.refuse(protocol.ControlEncode, "mu-without-initiator", protocol.FromControl(g.phy, c), why, "mu-initiator")
	}
	g.reservedCodes(plain)
	g.invalidRanges()
}

// refuseCode overwrites one subfield of a valid control field.
func (g *generator) refuseCode(name, why string, c reference.Control, m reference.Member, code int, topic string) {
	in, s := g.controlHex(c), g.subfield(m)
	standard.SetBits(in.Hex, s.Offset, s.Bits, code)
	// Where the subfield lies is only as sure as the field's layout.
	g.refuse(protocol.ControlDecode, name, in, why, topic, "control")
}

func (g *generator) subfield(m reference.Member) reference.Subfield {
	if i := slices.IndexFunc(g.def.Control, func(s reference.Subfield) bool { return s.Member == m }); i >= 0 {
		return g.def.Control[i]
	}
	return reference.Subfield{}
}

func (g *generator) reservedCodes(plain reference.Control) {
	from := func(prefix string, c reference.Control, m reference.Member, first int, why string) {
		for code := first; code < 1<<g.subfield(m).Bits; code++ {
			g.refuseCode(fmt.Sprintf("%s%s-code-%d", prefix, m, code), fmt.Sprintf("code %d of %s %s", code, m, why), c, m, code, "refuse-config")
		}
	}
	const reserved = "is reserved"
	from("", plain, reference.ChannelWidth, g.def.Channels[len(g.def.Channels)-1].Code+1, reserved)
	from("", plain, reference.Grouping, len(g.def.Groupings), reserved)
	from("", plain, reference.FeedbackType, len(g.def.Feedbacks), reserved)
	from("", plain, reference.NrIndex, g.def.MaxNr, "is above the largest Nr")
	from("", plain, reference.NcIndex, plain.Nr, "gives more columns than rows")
	for _, book := range g.books {
		if book.Information == 0 {
			from(string(book.Feedback)+"-", plainControl(g.smallConfig(book)), reference.CodebookInformation, len(g.def.Codebooks[book.Feedback]), reserved)
		}
	}
}

func (g *generator) invalidRanges() {
	for _, b := range g.wholeBands() {
		// A width that shares its code with the one before cannot be told from it here.
		if b.Ng != g.def.Groupings[0] || b.tones[0].Segment != 0 {
			continue
		}
		c := plainControl(g.books[0].Config(b.Band, g.shapes[0]))
		if g.phy.Has(reference.RUStart) {
			for _, end := range []int{b.RUEnd + 1, 1<<g.subfield(reference.RUEnd).Bits - 1} {
				g.refuseCode(fmt.Sprintf("%s-ru_end-%d", b.Width, end), fmt.Sprintf("the last RU is %d", b.RUEnd), c, reference.RUEnd, end, "refuse-config")
			}
			c.RUEnd = 3
			g.refuseCode(fmt.Sprintf("%s-reversed-rus", b.Width), "the range of RUs is reversed", c, reference.RUStart, 4, "refuse-config")
		}
		if g.phy.Has(reference.PartialBW) {
			g.refuseCode(fmt.Sprintf("%s-no-part", b.Width), "Partial BW Info chooses nothing", c, reference.PartialBW, b.PartialBW&1, "refuse-config")
		}
	}
}
