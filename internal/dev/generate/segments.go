package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

const (
	// room is the octets of feedback in a frame, in most cases.
	room = 16
	// longestFrame is about the room in the longest MPDU, of 11,454 octets.
	longestFrame = 11400
)

func (g *generator) cutIn(octets, maxOctets int) *values {
	in := &values{MaxOctets: &maxOctets}
	for _, octet := range draw.Deal(g.rng(fmt.Sprint("segment", octets)), octets, 256) {
		in.Hex = append(in.Hex, byte(octet))
	}
	return in
}

// partsIn returns some of the segments of a cut, by their places in it.
func (g *generator) partsIn(octets, maxOctets int, places ...int) *values {
	segments, err := g.phy.Segment(g.cutIn(octets, maxOctets).Hex, maxOctets)
	if g.check(err) && places != nil {
		all := segments
		segments = nil
		for _, i := range places {
			segments = append(segments, all[i])
		}
	}
	return &values{Segments: protocol.FromSegments(g.phy, segments)}
}

func (g *generator) segments() {
	if !g.phy.Has(reference.Remaining) {
		return
	}
	cut := func(name, catches string, octets, maxOctets int) {
		g.add(draft{Name: name, Op: protocol.Segment, In: g.cutIn(octets, maxOctets), Catches: catches})
		g.add(draft{Name: name, Op: protocol.Reassemble, In: g.partsIn(octets, maxOctets), Catches: "octets lost or added where segments meet"})
	}
	cut("one-octet", "a minimum length that the standard does not have", 1, room)
	cut("room-to-spare", "feedback that is cut although it fits, or padded to the room", room-3, room)
	cut("exact-fit", "an empty segment after an exact fit", room, room)
	cut("one-over", "a last octet that is lost", room+1, room)
	for parts := 2; parts <= reference.MaxSegments; parts++ {
		cut(fmt.Sprintf("%d-full-parts", parts), "a count of segments that is one too many", parts*room, room)
		cut(fmt.Sprintf("%d-parts-with-remainder", parts), "a remainder that is lost, or put first", parts*room-room/2+1, room)
	}
	cut("8-single-octets", "a limit of fewer than 8 segments", reference.MaxSegments, 1)
	// Nothing longer than the PHY can send, and in frames of sizes that devices have.
	largest := g.draw("", g.largestConfig(g.books[len(g.books)-1])).layout.Size().Octets
	cut("long", "a length or an offset kept in too few bits", min(largest, 8200), min(largest/2, 3860))
	if largest > longestFrame {
		cut("longest", "a buffer no larger than a frame", min(largest, 2*longestFrame+longestFrame/2), longestFrame)
	}

	for _, order := range [][]int{{1, 0}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}, {7, 6, 5, 4, 3, 2, 1, 0}, {3, 7, 0, 5, 1, 6, 4, 2}} {
		name := "order"
		for _, i := range order {
			name += fmt.Sprint("-", i+1)
		}
		g.add(draft{Name: name, Op: protocol.Reassemble, In: g.partsIn(len(order)*room-5, room, order...), Catches: "segments joined in the order of arrival"})
	}
	g.segmentRefusals()
}

func (g *generator) segmentRefusals() {
	const why = "it needs 9 segments"
	g.refuse(protocol.Segment, "9-parts", g.cutIn(reference.MaxSegments*room+1, room), why, "refuse-segments")
	g.refuse(protocol.Segment, "9-single-octets", g.cutIn(reference.MaxSegments+1, 1), why, "refuse-segments")
	for _, parts := range []int{2, 3, reference.MaxSegments} {
		for lost := range parts {
			// Without First, what is left when the first segment is lost is a valid set.
			if lost > 0 || g.phy.Has(reference.First) {
				g.refuse(protocol.Reassemble, fmt.Sprintf("part-%d-of-%d-lost", lost+1, parts),
					g.partsIn(parts*room-5, room, slices.Delete(upTo(parts), lost, lost+1)...),
					fmt.Sprintf("segment %d of %d is missing", lost+1, parts), "refuse-segments")
			}
		}
	}
}
