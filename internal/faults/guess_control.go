package faults

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// counters are the control members on whose values no other depends.
var counters = []reference.Member{reference.Remaining, reference.Token, reference.Timestamp, reference.FbckType, reference.Matrices, reference.DisallowedSubchannels}

// code returns what a subfield holds in an answer.
func (g *guesser) code(s subfield, answer *values) (code int, known bool) {
	if g.sends() {
		return s.Read(answer.Hex), s.Offset < 8*len(answer.Hex)
	}
	return codeOf(g.def, answer, s.Member)
}

// subfieldValues looks for a map of the codes of one subfield.
func (g *guesser) subfieldValues() {
	for _, s := range g.def.Control {
		predicted, _ := g.code(s, g.Predicted)
		got, known := g.code(s, g.Got)
		if known && got == predicted {
			continue
		}
		if !g.sends() {
			defer g.foreignValues(s.Member) // after the maps of codes, which say more
		}
		if !known {
			continue
		}
		codes, subject := newSample("", 0), fmt.Sprint("the control field's ", s.Member)
		for _, c := range g.others {
			predicted, _ := g.code(s, c.Predicted)
			if got, known := g.code(s, c.Got); known {
				codes.add(float64(predicted), float64(got), got != predicted)
			}
		}
		if s.Member == reference.Reserved {
			subject = fmt.Sprint("the control field's reserved subfield at bit ", s.Offset)
		} else if s.Bits > 1 && !slices.Contains(counters, s.Member) {
			subject += " code"
		}
		list := slices.Concat(codes.maps(0), bitMaps(s.Bits))
		if len(codes.wrong) > 1 || s.Bits == 1 {
			list = slices.Concat(codes.maps(0)[:bit(s.Bits == 2 && len(codes.wrong) == 2)], bitMaps(s.Bits), codes.maps(0))
		}
		for _, m := range list {
			g.offerBothWays(controlOps, subject, m, func(sending bool, apply mapping) change { return recoding(s, sending, apply) })
		}
	}
}

func recoding(which subfield, sending bool, apply mapping) change {
	edit := onCodes(func(s subfield, code int) int {
		if s == which {
			return int(apply(float64(code), s.Bits))
		}
		return code
	})
	switch {
	case sending:
		return onSentControl(edit)
	case slices.Contains(counters, which.Member): // what is read need not fit the subfield
		return onNumber(which.Member, func(x float64) float64 { return apply(x, which.Bits) })
	}
	return onReceivedControl(edit)
}

func onNumber(m reference.Member, apply func(float64) float64) change {
	return after(func(_ *reference.PHY, _, out *values) {
		if number := numberOf(out, m); *number != nil {
			*number = new(int(apply(float64(**number))))
		}
	}, protocol.ControlDecode)
}

// foreignValues looks at a member that may be read as a value for which there is no code.
func (g *guesser) foreignValues(m reference.Member) {
	if numberOf(g.Got, m) == nil {
		return
	}
	s := newSample("", 0)
	for _, c := range g.others {
		if predicted, got := *numberOf(c.Predicted, m), *numberOf(c.Got, m); predicted != nil && got != nil {
			s.add(float64(*predicted), float64(*got), *predicted != *got)
		}
	}
	for _, values := range s.maps(0) {
		g.offer(controlOps, onNumber(m, func(x float64) float64 { return values.apply(x, 0) }), "when read, the control field's %s %s", m, values.words)
	}
}

// offerLayout offers another layout of the control field: in the length that follows from it, and in the old one.
func (g *guesser) offerLayout(edit func(layout []subfield), format string, args ...any) {
	layout := slices.Clone(g.def.Control)
	if edit(layout); slices.ContainsFunc(layout, func(s subfield) bool { return s.Offset < 0 || s.Bits < 0 }) {
		return
	}
	relaid := func(m *model) { m.def.Control = layout }
	g.offer(controlOps, relaid, "in the control field, "+format, args...)
	if length(layout, false) != length(g.def.Control, false) || length(layout, true) != length(g.def.Control, true) {
		g.offer(controlOps, together(relaid,
			after(func(_ *reference.PHY, in, out *values) {
				out.Hex = resized(out.Hex, length(g.def.Control, in.DisallowedSubchannels != nil), 0)
			}, protocol.ControlEncode),
			onReceivedControl(func(_ []subfield, octets []byte) []byte { return append(octets, 0) }),
		), "in the control field, "+format, args...)
	}
}

// length counts the octets of a control field.
func length(layout []subfield, withOptional bool) (octets int) {
	for _, s := range layout {
		if withOptional || !s.Optional {
			octets = max(octets, octetsFor(s.Offset+s.Bits))
		}
	}
	return octets
}

// controlLength looks for a field that only ends elsewhere, which shows nothing of where its subfields lie.
func (g *guesser) controlLength() {
	if more := len(g.Got.Hex) - len(g.Predicted.Hex); more != 0 && len(g.Got.Hex) > 0 {
		g.offerLength(more)
	}
}

func (g *guesser) offerLength(more int) {
	by := func(n int) octetEdit {
		return func(_ []subfield, octets []byte) []byte { return resized(octets, max(len(octets)+n, 0), 0) }
	}
	for _, c := range []change{onSentControl(by(more)), together(onSentControl(by(more)), onReceivedControl(by(-more)))} {
		g.offer(controlOps, c, "the control field ends %s too %s", counted(more, "octet"), either(more, "late", "early"))
	}
}

// Layouts returns the control field an octet longer, and with one subfield moved or resized in every way.
func Layouts(p *reference.PHY) []Fault {
	g := &guesser{def: p.Definition()}
	g.offerLength(1)
	g.subfieldPlaces()
	return g.guesses
}

// subfieldPlaces looks for one subfield that is moved or resized, or for two that have changed places.
func (g *guesser) subfieldPlaces() {
	slips := []int{-1, 1, -2, 2, -3, 3, -4, 4, -8, 8}
	resizing := func(s subfield, by int) string {
		return fmt.Sprintf("%s has %s, not %d", s.Member, counted(s.Bits+by, "bit"), s.Bits)
	}
	for i, s := range g.def.Control {
		for _, by := range slips {
			if s.Member != reference.Reserved {
				g.offerLayout(func(layout []subfield) { layout[i].Offset += by }, "%s starts at bit %d, not %d", s.Member, s.Offset+by, s.Offset)
				g.offerLayout(func(layout []subfield) { layout[i].Bits += by }, "%s", resizing(s, by))
			}
		}
	}
	for i, s := range g.def.Control {
		for _, by := range slips {
			if i+1 == len(g.def.Control) {
				continue
			}
			for _, optional := range []bool{false, true} {
				g.offerLayout(func(layout []subfield) {
					layout[i].Bits += by
					for j := i + 1; j < len(layout); j++ {
						layout[j].Offset += by * bit(optional || !layout[j].Optional)
					}
				}, "%s, so that all from %s on lies %s too %s", resizing(s, by), g.def.Control[i+1].Member, counted(by, "bit"), either(by, "late", "early"))
			}
		}
		for j, other := range g.def.Control[:i] {
			g.offerLayout(func(layout []subfield) {
				layout[j], layout[i] = s, other
				for k, at := j, other.Offset; k <= i; k++ {
					layout[k].Offset, at = at, at+layout[k].Bits
				}
			}, "%s and %s have changed places", other.Member, s.Member)
		}
	}
}

// controlLayouts finds where every subfield lies in all the answers, however the octets are shuffled.
func (g *guesser) controlLayouts() {
	shuffles := map[string]func([]byte) []byte{"": slices.Clone[[]byte]}
	maps.Copy(shuffles, octetShuffles)
	for words, shuffle := range inOrder(shuffles) {
		for _, flipped := range []bool{false, true} {
			flip := onCodes(func(s subfield, code int) int {
				if flipped {
					return reverseBits(code, s.Bits)
				}
				return code
			})
			layout, account := g.locate(shuffle, flipped)
			if flipped {
				account = append([]string{"each subfield has its top bit first"}, account...)
			}
			if words != "" {
				account = append([]string{words}, account...)
			}
			if edit := func(_ []subfield, octets []byte) []byte { return shuffle(octets) }; layout != nil && account != nil {
				g.offer(controlOps, together(func(m *model) { m.def.Control = layout },
					onSentControl(flip), onReceivedControl(flip), onSentControl(edit), onReceivedControl(edit),
				), "in the control field, %s", strings.Join(account, ", and "))
			}
		}
	}
}

// locate returns the layout that the answers have, and says what has moved. It is nil if a subfield is nowhere.
func (g *guesser) locate(shuffle func([]byte) []byte, flipped bool) (layout []subfield, moved []string) {
	type example struct {
		members *values
		octets  []byte
	}
	examples := mapped(g.others, func(c Clue) example {
		if g.sends() {
			return example{c.In, shuffle(c.Got.Hex)}
		}
		return example{c.Got, shuffle(c.In.Hex)}
	})
	examples = slices.DeleteFunc(examples, func(e example) bool { return len(e.octets) != length(g.def.Control, false) })
	for _, s := range g.def.Control {
		codes := map[int]bool{}
		liesAt := func(offset int) bool {
			return !slices.ContainsFunc(examples, func(e example) bool {
				code, known := codeOf(g.def, e.members, s.Member)
				if codes[code] = true; flipped {
					code = reverseBits(code, s.Bits)
				}
				return known && standard.GetBits(e.octets, offset, s.Bits) != code
			})
		}
		if !s.Optional && s.Member != reference.BitmapPresent && !liesAt(s.Offset) {
			offset := slices.IndexFunc(places(8*length(g.def.Control, false)-s.Bits+1), liesAt)
			if offset < 0 {
				return nil, nil
			}
			if len(codes) > 1 { // the place of a constant is not shown
				moved = append(moved, fmt.Sprintf("%s starts at bit %d, not %d", s.Member, offset, s.Offset))
			}
			s.Offset = offset
		}
		layout = append(layout, s)
	}
	return layout, moved
}
