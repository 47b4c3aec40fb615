package faults

import (
	"fmt"
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// surplus returns how many more subcarriers the seed's answer has room for than was predicted, for
// the matrices and for the delta SNRs.
func (g *guesser) surplus(layout *reference.Layout) (matrices, deltas []int) {
	book, _ := g.p.Codebook(reference.Feedback(g.In.Feedback), *g.In.Codebook)
	matrixBits, deltaBits := layout.Pairs()*(book.PhiBits+book.PsiBits), *g.In.Nc*g.def.SNRs[reference.DeltaSNR].Bits
	more := func(of func(*values) int, unit int) int {
		return int(math.Round(float64(of(g.Got)-of(g.Predicted)) / float64(max(unit, 1))))
	}
	bits := func(v *values) int { return 8 * (len(v.Hex) + protocol.Or(v.Octets)) }
	matrices = []int{
		more(func(v *values) int { return len(v.Phi.Rows) + len(v.V.Each) }, 1),
		more(func(v *values) int { return protocol.Or(v.ReportBits) }, matrixBits), more(bits, matrixBits), more(bits, matrixBits+deltaBits),
	}
	if layout.Size().MUExclusiveBits > 0 {
		deltas = []int{
			more(func(v *values) int { return len(v.DeltaSNR) }, 1),
			more(func(v *values) int { return protocol.Or(v.MUExclusiveBits) }, deltaBits), more(bits, deltaBits),
		}
	}
	tidy := func(list []int) []int {
		return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(list))), func(n int) bool { return n == 0 || max(n, -n) >= len(layout.Tones()) })
	}
	return tidy(matrices), tidy(deltas)
}

// counts looks for a list of another length, where the answers do not show which subcarriers it has.
func (g *guesser) counts() {
	layout, err := g.p.Layout(g.In.Config())
	if err != nil || len(layout.Tones()) == 0 {
		return
	}
	matrices, deltas := g.surplus(layout)
	for i, surpluses := range [][]int{matrices, deltas} {
		for _, more := range surpluses {
			for _, f := range g.families(i == 1) {
				blocks := slices.DeleteFunc(f.blocks(g.def.Channels, g.In.Band(), layout.Tones()), func(b block) bool { return len(b.list) == 0 })
				if more%len(blocks) == 0 {
					g.countsIn(f, blocks[0], more/len(blocks))
				}
			}
		}
	}
}

func (g *guesser) countsIn(f family, seed block, more int) {
	offer := func(times func(b block) int, format string, args ...any) {
		g.offerLists(f, func(b block, _ func() []subcarrier) []subcarrier {
			return resized(b.list, max(len(b.list)+times(b)*more, 1), b.list[len(b.list)-1])
		}, fmt.Sprintf(format, args...))
	}
	off := counted(more, "subcarrier") + " too " + either(more, "many", "few")
	offer(func(block) int { return 1 }, "a report has %s", off)
	if seed.lastRU == 0 || f.widths == nil {
		return
	}
	offer(func(b block) int { return bit(b.start == seed.start) }, "a range that starts on RU %d has %s", seed.start, off)
	offer(func(b block) int { return bit(b.end == seed.end) }, "a range that ends on RU %d has %s", seed.end, off)
	for ru := max(seed.start, 0); ru <= min(seed.end, seed.start+2); ru++ {
		spans := func(b block, ru int) int { return bit(b.start <= ru && ru <= b.end) }
		offer(func(b block) int { return spans(b, ru) }, "a range that holds RU %d has %s", ru, off)
		if mirror := seed.lastRU - ru; mirror != ru {
			offer(func(b block) int { return spans(b, ru) + spans(b, mirror) }, "a range has %s for each of RUs %d and %d that it holds", off, min(ru, mirror), max(ru, mirror))
		}
	}
}

// A sizeTerm is something that the formula of a size may count.
type sizeTerm struct {
	words string
	of    func(l *reference.Layout) int
	whole bool // it is counted or not, and never twice
}

var sizeTerms = []sizeTerm{
	{"the MU Exclusive report", func(l *reference.Layout) int { return l.Size().MUExclusiveBits }, true},
	{"the padding of the report", func(l *reference.Layout) int { return -l.Size().ReportBits & 7 }, true},
	{"the padding of the MU Exclusive report", func(l *reference.Layout) int { return -l.Size().MUExclusiveBits & 7 }, true},
	{"", func(*reference.Layout) int { return 1 }, false},
	{" for each stream", func(l *reference.Layout) int { return l.Config().Nc }, false},
	{" for each row of V", func(l *reference.Layout) int { return l.Config().Nr }, false},
	{" for each stream after the first", func(l *reference.Layout) int { return l.Config().Nc - 1 }, false},
	{" for each subcarrier", func(l *reference.Layout) int { return len(l.Tones()) }, false},
	{" for each pair of angles", func(l *reference.Layout) int { return len(l.Tones()) * l.Pairs() }, false},
	{" for each delta SNR", func(l *reference.Layout) int { return l.Size().MUExclusiveBits / 4 }, false},
	{" for each delta SNR after the first stream's", func(l *reference.Layout) int {
		return l.Size().MUExclusiveBits / 4 / l.Config().Nc * (l.Config().Nc - 1)
	}, false},
	{" for each RU and stream", func(l *reference.Layout) int { c := l.Config(); return (c.RUEnd - c.RUStart + 1) * c.Nc }, false},
	{" for each distance", func(l *reference.Layout) int { return l.Config().Matrices }, false},
}

func octetsFor(bits int) int { return (bits + 7) >> 3 }

// formulas looks for a term too many or too few in the answer to size.
func (g *guesser) formulas() {
	layout, err := g.p.Layout(g.In.Config())
	if err != nil {
		return
	}
	offer := func(edit func(l *reference.Layout, out *values), format string, args ...any) {
		g.offer([]string{protocol.Size}, after(func(p *reference.PHY, in, out *values) {
			l, _ := p.Layout(in.Config()) // the request has been answered
			edit(l, out)
		}, protocol.Size), "in a size, "+format, args...)
	}
	for words, octets := range inOrder(map[string]func(report, exclusive int) int{
		"leaves out the MU Exclusive report":                    func(r, _ int) int { return octetsFor(r) },
		"pads the two reports together, and not each by itself": func(r, x int) int { return octetsFor(r + x) },
		"is rounded down":                                         func(r, x int) int { return r/8 + x/8 },
		"is rounded down from the sum of the bits":                func(r, x int) int { return (r + x) / 8 },
		"is rounded down for the MU Exclusive report":             func(r, x int) int { return octetsFor(r) + x/8 },
		"is rounded to the nearest, and not up":                   func(r, x int) int { return (r+4)/8 + (x+4)/8 },
		"counts each bit of the MU Exclusive report for an octet": func(r, x int) int { return octetsFor(r) + x },
	}) {
		offer(func(_ *reference.Layout, out *values) {
			out.Octets = new(octets(*out.ReportBits, *out.MUExclusiveBits))
		}, "octets %s", words)
	}
	for _, word := range []int{2, 4, 8} {
		offer(func(_ *reference.Layout, out *values) { out.Octets = new((*out.Octets + word - 1) / word * word) }, "octets is rounded up to a multiple of %d", word)
	}
	for name, member := range inOrder(map[string]func(*values) **int{
		"report_bits": func(v *values) **int { return &v.ReportBits }, "mu_exclusive_bits": func(v *values) **int { return &v.MUExclusiveBits },
		"octets": func(v *values) **int { return &v.Octets },
	}) {
		if *member(g.Got) == nil {
			continue
		}
		more := **member(g.Got) - **member(g.Predicted)
		for _, t := range sizeTerms {
			unit := t.of(layout)
			if more == 0 || unit == 0 || more%unit != 0 || t.whole && max(more, -more) != unit {
				continue
			}
			words := fmt.Sprintf("is %d too %s%s", max(more, -more)/unit, either(more, "high", "low"), t.words)
			if t.whole {
				words = either(more, "counts ", "leaves out ") + t.words
			}
			add := func(l *reference.Layout, out *values) { *member(out) = new(**member(out) + more/unit*t.of(l)) }
			offer(add, "%s %s", name, words)
			offer(func(l *reference.Layout, out *values) {
				add(l, out)
				out.Octets = new(octetsFor(*out.ReportBits) + octetsFor(*out.MUExclusiveBits))
			}, "%s %s", name, words)
		}
		for _, bits := range []int{8, 12, 15, 16} {
			offer(func(_ *reference.Layout, out *values) { *member(out) = new(**member(out) & (1<<bits - 1)) }, "%s overflows %d bits", name, bits)
		}
	}
}
