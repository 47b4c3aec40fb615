package rules

import (
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// codes returns how many values a subfield must tell apart.
func codes(d reference.Definition, s reference.Subfield) int {
	most := 0
	switch s.Member {
	case reference.NcIndex, reference.NrIndex:
		return d.MaxNr
	case reference.Grouping:
		return len(d.Groupings)
	case reference.FeedbackType:
		return len(d.Feedbacks)
	case reference.CodebookInformation:
		for _, codebooks := range d.Codebooks {
			most = max(most, len(codebooks))
		}
	case reference.ChannelWidth:
		for _, c := range d.Channels {
			most = max(most, c.Code+1)
		}
	case reference.RUStart, reference.RUEnd:
		for _, c := range d.Channels {
			most = max(most, c.RUs)
		}
	default:
		return 1 << s.Bits
	}
	return most
}

// Room returns how many values a subfield of the adopted control field can hold, and how many of
// them are taken.
func Room(d reference.Definition, m reference.Member) (room, taken int) {
	i := slices.IndexFunc(d.Control, func(s reference.Subfield) bool { return s.Member == m })
	if i < 0 {
		return 1, 1
	}
	return 1 << d.Control[i].Bits, codes(d, d.Control[i])
}

// Control judges the layout of a control field. Of the PHY's definition it uses which subfields
// there are and what they must carry. octets is the length that is stated beside it, or nil.
func Control(d reference.Definition, layout []reference.Subfield, octets *int) Result {
	r := Result{Checked: []Rule{Subfields, Repeats, Widths, Packing}}
	r.also(octets != nil, Count)
	end := 0
	for i, s := range layout {
		same := func(other reference.Subfield) bool { return other.Member == s.Member }
		if s.Member != reference.Reserved && slices.ContainsFunc(layout[:i], same) {
			r.add(Repeats, nil, "", "%s comes twice", s.Member)
		}
		if s.Offset != end {
			r.add(Packing, nil, "", "%s starts at bit %d, but the next free bit is %d", s.Member, s.Offset, end)
		}
		end = s.Offset + s.Bits
	}
	for _, needed := range d.Control {
		if needed.Member == reference.Reserved {
			continue
		}
		i := slices.IndexFunc(layout, func(s reference.Subfield) bool { return s.Member == needed.Member })
		values := codes(d, needed)
		if least := bits.Len(uint(values - 1)); i >= 0 && layout[i].Bits < least {
			r.add(Widths, nil, term.Count(least, "bit"), "%s has %s for %d values", needed.Member, term.Count(layout[i].Bits, "bit"), values)
		} else if i < 0 && !needed.Optional && values > 1 {
			r.add(Subfields, nil, "", "there is no subfield for %s", needed.Member)
		}
	}
	// An element is padded to an octet, but a field of a frame must fill its own.
	if d.Frame != nil && end%8 != 0 {
		r.add(Packing, nil, term.Count(8-end%8, "more reserved bit"), "%d bits are not whole octets", end)
	}
	if octets != nil && *octets != (end+7)/8 {
		r.add(Count, nil, "", "the length is given as %s, but the subfields have %d bits", term.Count(*octets, "octet"), end)
	}
	r.tidy()
	return r
}

// Report judges the layout of a report in a channel of some parts.
func Report(parts, snrSets int, higherFirst bool) Result {
	r := Result{Checked: []Rule{Sets}}
	if snrSets > 1 && snrSets != parts {
		r.add(Sets, nil, "", "%d sets of SNRs need a channel of as many parts, but this one has %d", snrSets, parts)
	}
	if higherFirst && parts == 1 {
		r.add(Sets, nil, "", "the channel has no higher part to send first")
	}
	return r
}
