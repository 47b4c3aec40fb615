package faults

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type part = protocol.Part

func onParts(edit func(i, count int, p *part)) change {
	return after(func(_ *reference.PHY, _, out *values) {
		for i := range out.Segments.Parts {
			edit(i, len(out.Segments.Parts), &out.Segments.Parts[i])
		}
	}, protocol.Segment)
}

// numbered gives octets, in the order in which they come, the right Remaining and First.
func numbered(p *reference.PHY, octets [][]byte) protocol.Segments {
	segments := make([]reference.Segment, len(octets))
	for i := range segments {
		segments[i] = reference.Segment{Remaining: len(octets) - 1 - i, First: i == 0, Octets: octets[i]}
	}
	return protocol.FromSegments(p, segments)
}

func octetsOf(s protocol.Segments) [][]byte {
	return mapped(s.Parts, func(p part) []byte { return p.Hex })
}

func recut(cut func(whole []byte, room int, right [][]byte) [][]byte) change {
	return after(func(p *reference.PHY, in, out *values) {
		out.Segments = numbered(p, cut(in.Hex, *in.MaxOctets, octetsOf(out.Segments)))
	}, protocol.Segment)
}

func init() {
	const topic, countMend = "segments", "Remaining is how many segments follow, so it is 0 on the last."
	add(everyPHY, topic, "remaining-counts-up", "Remaining counts up from 0", countMend, onParts(func(i, _ int, p *part) { p.Remaining = i }))
	add(everyPHY, topic, "remaining-includes-self", "Remaining counts the segment itself", countMend, onParts(func(_, _ int, p *part) { p.Remaining++ }))
	add("vht he eht", topic, "first-on-every-segment", "First is set on every segment", "Set it on the first alone.", onParts(func(_, _ int, p *part) { p.First = new(true) }))
	add("vht he eht", topic, "first-only-when-cut", "First is clear on feedback that is not cut", "Set it on the only segment too.",
		onParts(func(i, count int, p *part) { p.First = new(i == 0 && count > 1) }))
	add(everyPHY, topic, "remainder-dropped", "a last segment that is not full is dropped", "Round the count of segments up.",
		recut(func(whole []byte, room int, right [][]byte) [][]byte {
			return right[:min(max(len(whole)/room, 1), len(right))]
		}))
	add(everyPHY, topic, "joined-as-they-arrive", "segments are joined in the order of arrival", "Order them by Remaining, highest first.",
		after(func(_ *reference.PHY, in, out *values) { out.Hex = slices.Concat(octetsOf(in.Segments)...) }, protocol.Reassemble))
	add(everyPHY, "segment-lengths", "empty-last-segment", "an exact fit is followed by an empty segment", "Round the count of segments up with (n + room − 1) / room.",
		recut(func(whole []byte, room int, right [][]byte) [][]byte {
			if len(whole)%room == 0 && len(right) < reference.MaxSegments {
				return append(right, []byte{})
			}
			return right
		}))
	add(everyPHY, "segment-lengths", "remainder-first", "the short segment comes first", "Only the last segment may be shorter.",
		recut(func(whole []byte, room int, _ [][]byte) [][]byte {
			short := (len(whole)-1)%room + 1
			return slices.AppendSeq([][]byte{whole[:short]}, slices.Chunk(whole[short:], room))
		}))
}
