package faults

import (
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A section is the subfields of a report that are of some kinds.
type section struct {
	one, all string
	kinds    []reference.FieldKind
}

func (s section) has(f field) bool { return slices.Contains(s.kinds, f.Kind) }

var sections = []section{
	{"average SNR", "average SNRs", []reference.FieldKind{reference.SNRField}},
	{"angle", "matrices", []reference.FieldKind{reference.PhiField, reference.PsiField}},
	{"distance", "distances", []reference.FieldKind{reference.DistanceField}},
	{"CQI", "CQIs", []reference.FieldKind{reference.CQIField}},
	{"delta SNR", "delta SNRs", []reference.FieldKind{reference.DeltaSNRField}},
}

// gap is some bits that hold nothing, or with a negative count a step back.
func gap(bits int) field { return field{Kind: filler.Kind, Bits: bits} }

// wires looks for where the bits of a report really lie.
func (g *guesser) wires() {
	layout, err := g.p.Layout(g.In.Config())
	if err != nil {
		return
	}
	fields := slices.Collect(layout.Fields())
	for _, s := range sections {
		if slices.ContainsFunc(fields, s.has) {
			g.sectionPlaces(s)
		}
	}
	if layout.Pairs() > 0 {
		g.matrixPlaces(layout)
	}
	g.offer(reportOps, filledFromTop(reference.SNRField, reference.PhiField, reference.PsiField, reference.DistanceField, reference.CQIField, reference.DeltaSNRField),
		"all subfields of a report are packed most significant bit first")
	g.offer(reportOps, recoded(func(f field, value int) int { return reverseBits(value, f.Bits) }), "the bits of every subfield of a report are reversed")
	for _, window := range []int{8, 16, 32} {
		g.offer(reportOps, recoded(func(f field, value int) int { return value & (1<<(window-f.Offset%window) - 1) }),
			"a subfield that crosses a boundary of %d bits loses what lies beyond it", window)
	}
	for words, shuffle := range inOrder(octetShuffles) {
		g.offer(reportOps, together(onSentReport(shuffle), before(func(_ *reference.PHY, in *values) { in.Hex = shuffle(in.Hex) }, protocol.Decode)), "in a report, %s", words)
	}
	if g.sends() {
		g.endings()
	}
}

func onSentReport(edit func([]byte) []byte) change {
	return after(func(_ *reference.PHY, _, out *values) { out.Hex = edit(out.Hex) }, protocol.Encode)
}

// reversedWithin reverses each whole group of some octets.
func reversedWithin(size int) func([]byte) []byte {
	return func(octets []byte) []byte {
		octets = slices.Clone(octets)
		for word := range slices.Chunk(octets[:len(octets)/size*size], size) {
			slices.Reverse(word)
		}
		return octets
	}
}

// octetShuffles are their own opposites.
var octetShuffles = map[string]func([]byte) []byte{
	"the bits of each octet are reversed":         func(octets []byte) []byte { return mapped(octets, bits.Reverse8) },
	"the nibbles of each octet are exchanged":     func(octets []byte) []byte { return mapped(octets, func(o byte) byte { return o<<4 | o>>4 }) },
	"the octets are in reverse order":             reversed[byte],
	"the octets of each 16-bit word are reversed": reversedWithin(2),
	"the octets of each 32-bit word are reversed": reversedWithin(4),
}

func (g *guesser) sectionPlaces(s section) {
	offer := func(arrange func(c reference.Config, run []field) []field, format string, args ...any) {
		g.offer(reportOps, within(s.has, arrange), format, args...)
	}
	each := func(more field) func(reference.Config, []field) []field {
		return func(_ reference.Config, run []field) []field {
			return slices.Concat(mapped(run, func(f field) []field { return []field{f, more} })...)
		}
	}
	for _, by := range []int{1, 2, 3, 4, 5, 6, 7, 8, 16, 24, 32, 40, -1, -2, -3, -4, -8, -16} {
		offer(func(_ reference.Config, run []field) []field { return append([]field{gap(by)}, run...) },
			"the %s of a report start %s too %s", s.all, counted(by, "bit"), either(by, "late", "early"))
		if by > 0 && by <= 8 {
			offer(each(gap(by)), "each %s of a report is followed by %s", s.one, counted(by, "spare bit"))
		}
	}
	offer(each(padding), "each %s of a report is padded to an octet", s.one)
	offer(func(_ reference.Config, run []field) []field { return reversed(run) }, "the %ss of a report are in reverse order", s.one)
	offer(func(reference.Config, []field) []field { return nil }, "a report has no room for its %s", s.all)
	g.offer(reportOps, filledFromTop(s.kinds...), "the %s of a report are packed most significant bit first", s.all)
	for _, first := range []bool{true, false} {
		g.offer(reportOps, arranged(func(_ reference.Config, fields []field) []field {
			slices.SortStableFunc(fields, func(a, b field) int { return bit(s.has(a) != first) - bit(s.has(b) != first) })
			return fields
		}), "the %s come %s in a report", s.all, either(bit(first), "first", "last"))
	}
	if s.has(field{Kind: reference.DeltaSNRField}) || s.has(field{Kind: reference.CQIField}) {
		byRow := func(arrange func([][]field) [][]field) func(reference.Config, []field) []field {
			return func(c reference.Config, run []field) []field {
				return slices.Concat(arrange(slices.Collect(slices.Chunk(run, c.Nc)))...)
			}
		}
		offer(byRow(reversed), "the %s of a report run from the highest frequency down", s.all)
		offer(byRow(func(rows [][]field) [][]field { return mapped(rows, reversed) }), "the %s of each frequency run from the last stream to the first", s.all)
		offer(byRow(func(rows [][]field) [][]field {
			return mapped(rows, func(row []field) []field { return append(row, padding) })
		}), "the %s of each frequency are padded to an octet", s.all)
	}
}

func (g *guesser) matrixPlaces(layout *reference.Layout) {
	offer := func(arrange func(matrices [][]field) [][]field, format string, args ...any) {
		g.offer(reportOps, byMatrix(func(_ reference.Config, matrices [][]field) [][]field { return arrange(matrices) }), format, args...)
	}
	followed := func(by func(matrix []field) int) func([][]field) [][]field {
		return func(matrices [][]field) [][]field {
			return mapped(matrices, func(m []field) []field { return append(m, gap(by(m))) })
		}
	}
	length := func(matrix []field) (sum int) {
		for _, f := range matrix {
			sum += f.Bits
		}
		return sum
	}
	for _, by := range []int{1, 2, 3, 4, 8, 16, -1, -2, -3, -4} {
		offer(followed(func([]field) int { return by }), "each matrix starts %s too %s after the one before", counted(by, "bit"), either(by, "late", "early"))
	}
	for _, word := range []int{16, 32} {
		offer(followed(func(m []field) int { return -length(m) & (word - 1) }), "each matrix is padded to a multiple of %d bits", word)
	}
	offer(followed(func(m []field) int { return -(length(m) % 8) }), "the step from one matrix to the next is rounded down to whole octets")
	offer(followed(func(m []field) int { return -length(m) }), "every matrix lies in the place of the first")
	offer(followed(func(m []field) int { return len(m)/2*m[0].Bits*m[len(m)-1].Bits - length(m) }),
		"the step from one matrix to the next multiplies the widths of φ and ψ, where it should add them")
	offer(func(m [][]field) [][]field { return slices.Concat(m[len(m)/2:], m[:len(m)/2]) }, "the matrices of the upper half of the band come first")
	offer(func(m [][]field) [][]field { return slices.Concat(m[1:], m[:1]) }, "the matrices are moved up by one subcarrier, the first coming last")
	offer(func(m [][]field) [][]field { return slices.Concat(m[len(m)-1:], m[:len(m)-1]) }, "the matrices are moved down by one subcarrier, the last coming first")
	offer(func(m [][]field) [][]field {
		run := slices.Concat(m...)
		slices.SortStableFunc(run, func(a, b field) int { return int(a.Kind - b.Kind) })
		return [][]field{run}
	}, "a report has the φ of all its matrices before any ψ")
	offer(func(m [][]field) [][]field {
		return mapped(places(len(m[0])), func(i int) []field { return mapped(m, func(matrix []field) field { return matrix[i] }) })
	}, "a report is ordered by angle and then by subcarrier")

	// Where the angles are right up to some matrix, the rest may never have been written or read.
	predicted, got, right := g.report(g.Clue, g.Predicted).Phi.Rows, g.report(g.Clue, g.Got).Phi.Rows, 0
	for right < min(len(predicted), len(got)) && slices.Equal(predicted[right], got[right]) {
		right++
	}
	blankFrom := func(first func(count int) int) func([][]field) [][]field {
		return func(m [][]field) [][]field {
			for i := max(first(len(m)), 0); i < len(m); i++ {
				m[i] = []field{gap(length(m[i]))}
			}
			return m
		}
	}
	if left := len(layout.Tones()) - right; right > 0 && left > 0 {
		offer(blankFrom(func(count int) int { return count - left }), "the angles of the last %s of a report are 0", counted(left, "subcarrier"))
		offer(blankFrom(func(int) int { return right }), "the angles after the first %s of a report are 0", counted(right, "subcarrier"))
	}
}

// endings looks at how a report that is sent ends.
func (g *guesser) endings() {
	more, length := len(g.Got.Hex)-len(g.Predicted.Hex), len(g.Got.Hex)
	if more != 0 && length > 0 {
		g.offer(reportOps, onLength(func(s reference.Size) int { return max(s.Octets+more, 0) }), "a report ends %s too %s", counted(more, "octet"), either(more, "late", "early"))
		g.offer(reportOps, onLength(func(s reference.Size) int { return min(s.Octets, length) }), "a report is cut off after %s", counted(length, "octet"))
	}
	for _, word := range []int{2, 8} {
		g.offer(reportOps, onLength(func(s reference.Size) int { return (s.Octets + word - 1) / word * word }), "a report is padded to a multiple of %d octets", word)
	}
	for words, edit := range inOrder(map[string]func(last byte, used int) byte{
		"a last octet that is not full is sent as 0":                   func(byte, int) byte { return 0 },
		"the bits of a last octet that is not full are at its top end": func(last byte, used int) byte { return last << (8 - used) },
		"the first bit of the padding is 1":                            func(last byte, used int) byte { return last | 1<<used },
		"the last bit of the padding is 1":                             func(last byte, _ int) byte { return last | 0x80 },
	}) {
		g.offer(sendingReports, after(func(p *reference.PHY, in, out *values) {
			if layout, err := p.Layout(in.Config()); err == nil && layout.Size().ReportBits%8 != 0 {
				end := layout.Size().ReportBits
				out.Hex[end/8] = edit(out.Hex[end/8], end%8)
			}
		}, protocol.Encode), "%s", words)
	}
}
