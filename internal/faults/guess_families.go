package faults

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A family is the lists of subcarriers that one mistake can spoil: code often derives 160 MHz from
// its table for 80 MHz, all groupings from one rule, and the delta SNRs' list from the matrices'.
type family struct {
	words         string
	widths        []reference.Width // nil for all
	byBlock       bool              // a wide channel has the mistake in each copy of its part
	step          int               // between subcarriers, or anyNg
	tones, deltas bool
	deltaFactor   int
}

// families returns those that hold the seed's list of matrices or of delta SNRs, the narrowest first.
func (g *guesser) families(deltas bool) (list []family) {
	own, _ := standard.Channel(g.p, reference.Width(g.In.Width))
	part := cmp.Or(own.Part, own.Width)
	spans := []family{{words: fmt.Sprint(own.Width, " MHz"), widths: []reference.Width{own.Width}}}
	copies := family{words: fmt.Sprint(part, " MHz and its copies in wider channels"), byBlock: true}
	for _, c := range g.def.Channels {
		if c.Width == part || c.Part == part {
			copies.widths = append(copies.widths, c.Width)
		}
	}
	if len(copies.widths) > 1 {
		spans = append(spans, copies, family{words: "every width", byBlock: true})
	}
	spans = append(spans, family{words: "every width"})

	factor, ng := standard.DeltaFactor(g.known.right), *g.In.Ng.One
	step := ng
	if deltas {
		step *= factor
	}
	for _, f := range spans {
		for _, f.step = range []int{step, anyNg} {
			for _, both := range []bool{false, true}[:1+bit(factor > 0)] {
				f := f
				f.tones, f.deltas, f.deltaFactor = both || !deltas, both || deltas, factor
				if f.step != anyNg {
					f.words += fmt.Sprint(", Ng ", either(bit(f.tones), fmt.Sprint(step), fmt.Sprint(ng)))
				}
				if f.words = "at " + f.words + ","; !f.tones {
					f.words = "for the delta SNRs " + f.words
				}
				list = append(list, f)
			}
		}
	}
	return list
}

func (f family) holds(b band, deltas bool) bool {
	step := b.Ng
	if deltas {
		step *= f.deltaFactor
	}
	return (f.widths == nil || slices.Contains(f.widths, b.Width)) && (f.step == anyNg || f.step == step)
}

// A block is a stretch of a list in the numbering of the table that it comes from.
type block struct {
	centre     subcarrier
	list       []subcarrier
	start, end int // the RUs of the table that the band spans
	lastRU     int
}

// blocks cuts a list into the copies of its channel's part, or leaves it whole.
func (f family) blocks(channels []reference.Channel, b band, list []subcarrier) []block {
	c := channels[slices.IndexFunc(channels, func(c reference.Channel) bool { return c.Width == b.Width })]
	if !f.byBlock || c.Part == "" {
		return []block{{list: slices.Clone(list), start: b.RUStart, end: b.RUEnd, lastRU: max(c.RUs-1, 0)}}
	}
	centres := contiguous(c.Centres)
	if centres == nil {
		centres = []subcarrier{{Segment: reference.Lower}, {Segment: reference.Higher}}
	}
	blocks, rus := make([]block, len(centres)), c.RUs/len(centres)
	for i, centre := range centres {
		blocks[i] = block{centre: centre, start: b.RUStart - i*rus, end: b.RUEnd - i*rus, lastRU: max(rus-1, 0)}
	}
	for _, s := range list {
		distance := func(centre subcarrier) int {
			return max(s.Index-centre.Index, centre.Index-s.Index) + bit(s.Segment != centre.Segment)
		}
		nearest := slices.MinFunc(centres, func(a, b subcarrier) int { return distance(a) - distance(b) })
		own := &blocks[slices.Index(centres, nearest)]
		own.list = append(own.list, subcarrier{Index: s.Index - nearest.Index})
	}
	return blocks
}

var listOps = append([]string{protocol.Tones, protocol.DeltaTones}, reportOps...)

// offerLists offers an edit of each block of a family's lists. It is also given the block's whole superset.
func (g *guesser) offerLists(f family, edit func(b block, superset func() []subcarrier) []subcarrier, words ...string) {
	on := func(deltas bool) toneEdit {
		return func(m *model, b band, list []subcarrier) (wrong []subcarrier) {
			if !f.holds(b, deltas) {
				return list
			}
			for i, own := range f.blocks(m.def.Channels, b, list) {
				if len(own.list) == 0 {
					continue
				}
				for _, s := range edit(own, func() []subcarrier { return f.blocks(m.def.Channels, b, m.superset(b))[i].list }) {
					wrong = append(wrong, subcarrier{Index: s.Index + own.centre.Index, Segment: cmp.Or(own.centre.Segment, s.Segment)})
				}
			}
			return wrong
		}
	}
	g.offer(listOps, func(m *model) {
		if f.tones {
			m.def.Tones = edited(m, m.def.Tones, on(false))
		}
		if f.deltas {
			m.def.DeltaTones = edited(m, m.def.DeltaTones, on(true))
		}
	}, "%s %s", f.words, strings.Join(words, " ")).widths = f.widths
}
