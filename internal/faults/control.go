package faults

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type subfield = reference.Subfield

func onSubfields(edit func(s *subfield)) change {
	return func(m *model) {
		for i := range m.def.Control {
			edit(&m.def.Control[i])
		}
	}
}

// An octetEdit changes a copy of a control field.
type octetEdit func(layout []subfield, octets []byte) []byte

func onSentControl(edit octetEdit) change {
	return after(func(p *reference.PHY, _, out *values) { out.Hex = edit(p.Definition().Control, out.Hex) }, protocol.ControlEncode)
}

func onReceivedControl(edit octetEdit) change {
	return before(func(p *reference.PHY, in *values) { in.Hex = edit(p.Definition().Control, slices.Clone(in.Hex)) }, protocol.ControlDecode)
}

// onCodes changes what the subfields that are present hold.
func onCodes(code func(s subfield, code int) int) octetEdit {
	return func(layout []subfield, octets []byte) []byte {
		for _, s := range layout {
			if s.Offset+s.Bits <= 8*len(octets) {
				standard.SetBits(octets, s.Offset, s.Bits, code(s, s.Read(octets)))
			}
		}
		return octets
	}
}

// shifted adds to some subfields on sending, and takes as much off on receipt.
func shifted(by int, members ...reference.Member) change {
	plus := func(n int) octetEdit {
		return onCodes(func(s subfield, code int) int {
			if slices.Contains(members, s.Member) {
				return code + n
			}
			return code
		})
	}
	return together(onSentControl(plus(by)), onReceivedControl(plus(-by)))
}

func init() {
	const topic, mend = "control", "Pack the subfields in their order from bit 0 of the first octet, each least significant bit first."
	mirror := func(_ []subfield, octets []byte) []byte { return mapped(octets, bits.Reverse8) }
	flip := onCodes(func(s subfield, code int) int { return reverseBits(code, s.Bits) })
	add(everyPHY, topic, "control-msb-first", "the control field is packed from the top bit", mend,
		together(onSentControl(flip), onReceivedControl(flip), onSentControl(mirror), onReceivedControl(mirror)))
	backwards := func(_ []subfield, octets []byte) []byte { return reversed(octets) }
	add(everyPHY, topic, "control-big-endian", "the octets of the control field are reversed", mend, together(onSentControl(backwards), onReceivedControl(backwards)))
	add(everyPHY, topic, "control-read-late", "the control field is read from one octet too far", "It begins right after the category and the action.",
		onReceivedControl(func(_ []subfield, octets []byte) []byte { return append(octets, 0)[1:] }))
	add(everyPHY, topic, "nr-nc-exchanged", "Nr and Nc have changed places", "Nc Index comes before Nr Index.",
		onSubfields(func(s *subfield) {
			s.Member = cmp.Or(map[reference.Member]reference.Member{reference.NcIndex: reference.NrIndex, reference.NrIndex: reference.NcIndex}[s.Member], s.Member)
		}))
	add(everyPHY, topic, "indices-not-minus-one", "Nr and Nc are sent as they stand", "Send Nr − 1 and Nc − 1.", shifted(1, reference.NcIndex, reference.NrIndex))
	add("vht he eht", topic, "first-inverted", "the First bit is inverted", "Set it on the first segment, and on feedback that is not cut.", shifted(1, reference.First))
	add("edmg", topic, "su-bit-inverted", "the SU/MU bit is inverted, as in later drafts", "In this edition 1 is SU and 0 is MU.", shifted(1, reference.FeedbackType))
	add("vht", topic, "token-at-bit-16", "the token is in the low bits of its octet", "Two reserved bits come first: the token is bits 18 to 23.",
		onSubfields(func(s *subfield) {
			if s.Member == reference.Token {
				s.Offset = 16
			}
		}))
	add("he", topic, "ru-index-6-bits", "RU indices are cut to 6 bits", "Keep 7: 160 MHz has 74 RUs.",
		together(onSentControl(lowRUBits), onReceivedControl(lowRUBits)))
	add("edmg", "grouping-codes", "ng-codes-falling", "the codes of Ng fall", "Codes 0, 1 and 2 are Ng 2, 4 and 8.",
		func(m *model) { slices.Reverse(m.def.Groupings[:3]) })
	add(everyPHY, "control-reserved", "reserved-bits-set", "reserved bits are sent as 1", "Clear the field before packing into it.",
		onSentControl(onCodes(func(s subfield, code int) int {
			if s.Member == reference.Reserved {
				return -1
			}
			return code
		})))
	add(everyPHY, "control-bitmap", "bitmap-ignored", "the Disallowed Subchannel Bitmap is ignored", "The suite assumes that bit 36 announces two more octets, so this is an advisory.",
		func(m *model) {
			m.def.Control = slices.DeleteFunc(m.def.Control, func(s subfield) bool { return s.Optional || s.Member == reference.BitmapPresent })
		})

	add("cmmg", "groupings", "ng1-not-implied", "Ng 1 is missing where the capability names other groupings", "Ng 1 is always allowed.",
		after(func(_ *reference.PHY, _, out *values) { out.Ng.List = out.Ng.List[min(1, len(out.Ng.List)-1):] }, protocol.Groupings))
	add("cmmg", "groupings", "grouping-bits-reversed", "the bits of Minimal Grouping are reversed", "Bits 0, 1 and 2 add Ng 2, 4 and 6.",
		before(func(_ *reference.PHY, in *values) {
			in.Capability = new(protocol.Or(in.Capability)&^7 | reverseBits(protocol.Or(in.Capability)&7, 3))
		}, protocol.Groupings))
	add("edmg", "groupings", "only-largest-ng", "only the largest Ng is allowed", "The suite assumes that the smaller ones are allowed too, so this is an advisory.",
		after(func(_ *reference.PHY, _, out *values) {
			largest := slices.Max(out.Ng.List)
			out.Ng.List = slices.DeleteFunc(out.Ng.List, func(ng int) bool { return ng != largest && ng != reference.Dynamic })
		}, protocol.Groupings))
}

var lowRUBits = onCodes(func(s subfield, code int) int {
	if s.Member == reference.RUStart || s.Member == reference.RUEnd {
		return code & 63
	}
	return code
})
