package faults

import (
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// superset returns the right subcarriers of the whole channel.
func (m *model) superset(b band) []subcarrier {
	b.RUStart, b.RUEnd = 0, m.def.Channels[slices.IndexFunc(m.def.Channels, func(c reference.Channel) bool { return c.Width == b.Width })].RUs-1
	list, _ := m.right.Tones(b)
	return list
}

// between cuts the superset of a contiguous channel from one index to another.
func (m *model) between(b band, start, end int) []subcarrier {
	return slices.DeleteFunc(m.superset(b), func(s subcarrier) bool { return s.Index < start || s.Index > end })
}

// wrongCells replaces the start and end tones of some RUs.
func wrongCells(starts, ends map[int]int) toneEdit {
	return func(m *model, b band, list []subcarrier) []subcarrier {
		start, wrongStart := starts[b.RUStart]
		end, wrongEnd := ends[b.RUEnd]
		if !wrongStart {
			start = list[0].Index
		}
		if !wrongEnd {
			end = list[len(list)-1].Index
		}
		return m.between(b, start, end)
	}
}

// steppedThrough goes from the start tone to the end tone by Ng, as if there were no superset.
func steppedThrough(_ *model, b band, list []subcarrier) (wrong []subcarrier) {
	if list[0].Segment != 0 {
		return list
	}
	for k := list[0].Index; k <= list[len(list)-1].Index; k += b.Ng {
		wrong = append(wrong, subcarrier{Index: k})
	}
	return wrong
}

func init() {
	const boundsMend = "Take each RU's start and end tones from the table of 9.4.1.65."
	starts, ends := map[int]int{1: -96, 2: -80, 6: 32, 7: 64}, map[int]int{1: -64, 2: -32, 6: 80, 7: 96}
	add("he", "ru-bounds", "ru-cells-20-ng16", "RUs 1, 2, 6 and 7 of 20 MHz at Ng 16 start and end on multiples of 16", boundsMend,
		onAllTones(at("20", 16, wrongCells(starts, ends))), walkedCells("20", 16, starts, ends))
	add("he", "ru-bounds", "ru-cell-40-ng4", "RU 2 of 40 MHz at Ng 4 starts at −232", "Start it at −192.",
		onAllTones(at("40", 4, wrongCells(map[int]int{2: -232}, nil))))
	add("he", "ru-bounds", "ru-bounds-of-ng4", "20 MHz at Ng 16 takes its start and end tones from Ng 4, after D3.2", boundsMend,
		onAllTones(at("20", 16, func(m *model, b band, _ []subcarrier) []subcarrier {
			fine := b
			fine.Ng = 4
			list, _ := m.right.Tones(fine)
			return m.between(b, list[0].Index, list[len(list)-1].Index)
		})))
	add("he", "ru-bounds", "end-tone-excluded", "the end tone is left out", "Include it: it is scidx(Ns−1).",
		onAllTones(func(_ *model, _ band, list []subcarrier) []subcarrier { return list[:len(list)-1] }))
	add("he", "partial-band", "ru-range-ignored", "the range of RUs is ignored, and the whole channel is reported",
		"Cut the superset from the start tone of RU Start Index to the end tone of RU End Index.",
		onAllTones(func(m *model, b band, _ []subcarrier) []subcarrier { return m.superset(b) }))
	add("he", "tones", "ng16-across-dc", "Ng 16 steps straight across DC", "Step outwards from ±4 on each side, so that the halves mirror each other.",
		onAllTones(at("", 16, steppedThrough)))
	add("he", "tones", "no-edge-at-20", "±122 is missing at 20 MHz", "Add the edge, although it is off the steps of Ng.", onAllTones(at("20", anyNg, dropping(122))))
	add("he", "tones-dc", "no-2-at-20", "±2 is missing at 20 MHz", "Add −2 and 2 between −4 and 4.", onAllTones(at("20", anyNg, dropping(2))))
	add("he", "tones-dc", "dc-neighbour-twice", "subcarrier −4 comes twice, as the draft had it before CID 16743", "List it once.",
		onAllTones(func(_ *model, _ band, list []subcarrier) []subcarrier {
			if i := slices.Index(list, subcarrier{Index: -4}); i >= 0 && i < len(list)-1 {
				return slices.Insert(list, i, list[i])
			}
			return list
		}))
	add("he", "tones-160", "he-shift-500", "160 MHz is 80 MHz shifted by the edge, ±500", "Shift by ±512.", onAllTones(at("160", anyNg, movedOutwards(-12))))
	add("he", "tones-160", "no-160", "160 MHz is treated as 80 MHz", "Repeat the 80 MHz subcarriers around −512 and +512, for 74 RUs.",
		onAllTones(at("160", anyNg, func(m *model, b band, _ []subcarrier) []subcarrier {
			b.Width, b.RUStart, b.RUEnd = "80", min(b.RUStart, 36), min(b.RUEnd, 36)
			list, _ := m.right.Tones(b)
			return list
		})))
}
