package faults

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// mistakenRequests looks for an answer that would be right for a slightly different request.
func (g *guesser) mistakenRequests() {
	offer := func(edit func(in *values), format string, args ...any) {
		g.offer(nil, before(func(_ *reference.PHY, in *values) { edit(in) }, protocol.StepOps()...), format, args...)
	}
	for name, m := range inOrder(map[string]struct {
		of     func(*values) *string
		others []string
	}{
		"width":           {func(v *values) *string { return &v.Width }, mapped(standard.Widths(g.p), func(w reference.Width) string { return string(w) })},
		"feedback":        {func(v *values) *string { return &v.Feedback }, mapped(g.def.Feedbacks, func(f reference.Feedback) string { return string(f) })},
		"the kind of SNR": {func(v *values) *string { return &v.Kind }, mapped(snrKinds, func(k reference.SNRKind) string { return string(k) })},
	}) {
		for _, other := range m.others {
			if own := *m.of(g.In); own != "" && own != other {
				offer(func(in *values) {
					if *m.of(in) == own {
						*m.of(in) = other
					}
				}, "%s %s is taken for %s", name, own, other)
			}
		}
	}
	for _, m := range []reference.Member{reference.Grouping, reference.CodebookInformation, reference.NrIndex, reference.NcIndex, reference.RUStart, reference.RUEnd} {
		own := *numberOf(g.In, m)
		if own == nil || g.Op == protocol.ControlEncode {
			continue
		}
		take := func(value func(int) int, format string, args ...any) {
			offer(func(in *values) {
				if number := numberOf(in, m); *number != nil {
					*number = new(value(**number))
				}
			}, format, args...)
		}
		others := []int{*own - 1, *own + 1, 0}
		if m == reference.Grouping {
			others = g.def.Groupings
		}
		for _, other := range others {
			if other != *own && m != reference.RUStart && m != reference.RUEnd { // a wrong cell of their table says more
				take(func(n int) int { return n + (other-n)*bit(n == *own) }, "%s %d is taken for %d", m, *own, other)
			}
			take(func(n int) int { return n + other - *own }, "%s is taken for %d %s than it is", m, max(other-*own, *own-other), either(other-*own, "more", "less"))
			take(func(n int) int { return min(n, other) }, "%s is taken for at most %d", m, other)
		}
	}
	if g.In.Nr != nil {
		offer(func(in *values) { in.Nc = in.Nr }, "nc is taken to equal nr")
	}
	g.missingMembers()
}

// missingMembers looks for what a decoder does not give at all.
func (g *guesser) missingMembers() {
	for name, drop := range inOrder(map[string]func(*values){
		"snr": func(v *values) { v.SNR = nil }, "delta_snr": func(v *values) { v.DeltaSNR = nil }, "cqi": func(v *values) { v.CQI = nil },
		"report_bits": func(v *values) { v.ReportBits = nil }, "mu_exclusive_bits": func(v *values) { v.MUExclusiveBits = nil },
	}) {
		if g.Op == protocol.Decode && len(g.Got.Phi.Rows) > 0 || g.Op == protocol.Size && g.Got.Octets != nil {
			g.offer([]string{g.Op}, after(func(_ *reference.PHY, _, out *values) { drop(out) }, g.Op), "the answer to %s lacks %s, and the claim does not list it under omits", g.Op, name)
		}
	}
}

// cuts looks for a slip in cutting a report into segments.
func (g *guesser) cuts() {
	ops := []string{protocol.Segment}
	for _, more := range []int{1, 2, 3, 4, 5} {
		g.offer(ops, before(func(_ *reference.PHY, in *values) { in.MaxOctets = new(*in.MaxOctets + more) }, ops...), "a segment may have %s more than there is room for", counted(more, "octet"))
	}
	g.offer(ops, before(func(_ *reference.PHY, in *values) { in.MaxOctets = new(*in.MaxOctets - 1) }, ops...), "a segment leaves 1 octet of its room unused")
	for words, edit := range inOrder(map[string]func(i, count int, p *part){
		"Remaining is the same on every segment: how many follow the first": func(_, count int, p *part) { p.Remaining = count - 1 },
		"Remaining is always 0":                            func(_, _ int, p *part) { p.Remaining = 0 },
		"Remaining is 1 too low":                           func(_, _ int, p *part) { p.Remaining-- },
		"Remaining keeps only its lowest 2 bits":           func(_, _ int, p *part) { p.Remaining &= 3 },
		"First is set on the last segment, not the first":  func(i, count int, p *part) { p.First = new(i == count-1) },
		"First is inverted on every segment":               func(i, _ int, p *part) { p.First = new(i > 0) },
		"First is never set on a segment":                  func(_, _ int, p *part) { p.First = new(false) },
		"each segment lacks its last octet":                func(_, _ int, p *part) { p.Hex = p.Hex[:len(p.Hex)-1] },
		"the last segment lacks its last octet":            func(i, count int, p *part) { p.Hex = p.Hex[:len(p.Hex)-bit(i == count-1)] },
		"each segment but the first lacks its first octet": func(i, _ int, p *part) { p.Hex = p.Hex[bit(i > 0):] },
	}) {
		g.offer(ops, onParts(edit), "%s", words)
	}
	g.offer(ops, after(func(_ *reference.PHY, _, out *values) { slices.Reverse(out.Segments.Parts) }, ops...), "segments are sent from the last to the first")
	g.offer(ops, recut(func(_ []byte, room int, right [][]byte) [][]byte {
		return mapped(right, func(octets []byte) []byte { return resized(octets, room, 0) })
	}), "the last segment is filled up with zeros")
}

// joins looks for a slip in putting segments together.
func (g *guesser) joins() {
	for words, edit := range inOrder(map[string]func([][]byte) [][]byte{
		"segments are joined in rising order of Remaining": reversed[[]byte],
		"the last of several segments is not joined":       func(list [][]byte) [][]byte { return list[:max(len(list)-1, 1)] },
		"the first of several segments is not joined":      func(list [][]byte) [][]byte { return list[min(len(list)-1, 1):] },
		"only the first segment is kept":                   func(list [][]byte) [][]byte { return list[:1] },
		"the last segment is filled up to the first's length": func(list [][]byte) [][]byte {
			return mapped(list, func(octets []byte) []byte { return resized(octets, len(list[0]), 0) })
		},
	}) {
		g.offer([]string{protocol.Reassemble}, after(func(_ *reference.PHY, in, out *values) {
			parts := slices.SortedFunc(slices.Values(in.Segments.Parts), func(a, b part) int { return b.Remaining - a.Remaining })
			out.Hex = slices.Concat(edit(octetsOf(protocol.Segments{Parts: parts}))...)
		}, protocol.Reassemble), "%s", words)
	}
}

// groupings looks for a slip in the bits of a capability, or in the groupings that they allow.
func (g *guesser) groupings() {
	ops, bits := []string{protocol.Groupings}, g.def.Capability.Bits
	offer := func(edit func([]int) []int, format string, args ...any) {
		g.offer(ops, after(func(_ *reference.PHY, _, out *values) { out.Ng.List = edit(out.Ng.List) }, ops...), "the groupings of a capability "+format, args...)
	}
	without := func(list, others []int) []int {
		return slices.DeleteFunc(slices.Clone(list), func(ng int) bool { return slices.Contains(others, ng) })
	}
	missing, extra := without(g.Predicted.Ng.List, g.Got.Ng.List), without(g.Got.Ng.List, g.Predicted.Ng.List)
	switch {
	case len(missing) == 1 && len(extra) == 1:
		offer(func(list []int) []int {
			return slices.Sorted(slices.Values(mapped(list, func(ng int) int { return ng + (extra[0]-ng)*bit(ng == missing[0]) })))
		}, "have Ng %d in place of %d", extra[0], missing[0])
	case len(missing) == 1:
		offer(func(list []int) []int { return without(list, missing) }, "lack Ng %d", missing[0])
	case len(extra) == 1:
		offer(func(list []int) []int { return slices.Compact(slices.Sorted(slices.Values(append(list, extra[0])))) }, "always have Ng %d", extra[0])
	}
	offer(reversed, "are listed from the largest down")
	offer(func(list []int) []int {
		return append(without(list, []int{reference.Dynamic}), without(list, standard.Groupings(g.p))...)
	}, "list dynamic grouping last")
	for _, m := range bitMaps(bits) {
		g.offer(ops, before(func(_ *reference.PHY, in *values) { in.Capability = new(int(m.apply(float64(*in.Capability), bits))) }, ops...), "when read, the capability %s", m.words)
	}
}
