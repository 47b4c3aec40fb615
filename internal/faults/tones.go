package faults

import (
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/standard/printed"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type (
	band       = reference.Band
	subcarrier = reference.Subcarrier
	toneList   = func(band) ([]subcarrier, error)
	// A toneEdit gets a copy of the right list.
	toneEdit func(m *model, b band, list []subcarrier) []subcarrier
)

func edited(m *model, list toneList, edit toneEdit) toneList {
	if m.relists = true; list == nil {
		return nil
	}
	return func(b band) ([]subcarrier, error) {
		right, err := list(b)
		if err != nil || len(right) == 0 {
			return right, err
		}
		return edit(m, b, slices.Clone(right)), nil
	}
}

// onTones changes the subcarriers of the matrices.
func onTones(edit toneEdit) change {
	return func(m *model) { m.def.Tones = edited(m, m.def.Tones, edit) }
}

// onAllTones changes those of the delta SNRs too.
func onAllTones(edit toneEdit) change {
	return together(onTones(edit), func(m *model) { m.def.DeltaTones = edited(m, m.def.DeltaTones, edit) })
}

// slightCount is a difference in the count of subcarriers that has too many causes to point to one.
const slightCount = 2

// NeedsLists reports whether only lists of subcarriers can show the fault. The length of a report
// tells how many subcarriers there are, but not which.
func (f Fault) NeedsLists(p *reference.PHY) bool {
	m := newModel(p, f)
	if !m.relists || f.Name == "" {
		return false
	}
	for b := range p.Bands() {
		right, _ := p.Tones(b)
		if wrong, err := m.def.Tones(b); err == nil && max(len(wrong)-len(right), len(right)-len(wrong)) > slightCount {
			return false
		}
	}
	return true
}

// anyNg stands for every grouping in at.
const anyNg = -1

// at confines an edit to a width, unless it is empty, and an Ng.
func at(width reference.Width, ng int, edit toneEdit) toneEdit {
	return func(m *model, b band, list []subcarrier) []subcarrier {
		if (width == "" || b.Width == width) && (ng == anyNg || b.Ng == ng) {
			return edit(m, b, list)
		}
		return list
	}
}

func renumbered(index func(k int) int) toneEdit {
	return func(_ *model, _ band, list []subcarrier) []subcarrier {
		return mapped(list, func(s subcarrier) subcarrier { return subcarrier{Index: index(s.Index), Segment: s.Segment} })
	}
}

func movedOutwards(by int) toneEdit {
	return renumbered(func(k int) int {
		if k < 0 {
			return k - by
		}
		return k + by
	})
}

func contiguous(indices []int) []subcarrier {
	return mapped(indices, func(k int) subcarrier { return subcarrier{Index: k} })
}

func byFrequency(a, b subcarrier) int { return (int(b.Segment)-int(a.Segment))<<16 + a.Index - b.Index }

func sortTones(list []subcarrier) []subcarrier {
	slices.SortFunc(list, byFrequency)
	return list
}

func adding(indices ...int) toneEdit {
	return func(_ *model, _ band, list []subcarrier) []subcarrier {
		return sortTones(append(list, contiguous(indices)...))
	}
}

func dropping(sizes ...int) toneEdit {
	return func(_ *model, _ band, list []subcarrier) []subcarrier {
		return slices.DeleteFunc(list, func(s subcarrier) bool { return slices.Contains(sizes, max(s.Index, -s.Index)) })
	}
}

// eachPilot edits a list at every pilot, which shows as a gap of one subcarrier away from DC.
func eachPilot(fill func(below, above subcarrier) []subcarrier) toneEdit {
	return at("", 1, func(_ *model, _ band, list []subcarrier) []subcarrier {
		wrong := list[:1:1]
		for _, s := range list[1:] {
			last := len(wrong) - 1
			if s.Index-wrong[last].Index == 2 && s.Index != 1 {
				wrong = append(wrong[:last], fill(wrong[last], s)...)
			} else {
				wrong = append(wrong, s)
			}
		}
		return wrong
	})
}

func next(s subcarrier) subcarrier { return subcarrier{Index: s.Index + 1, Segment: s.Segment} }

// asPrinted takes a list from the document's table, misprints included.
func asPrinted(phy string) toneEdit {
	var table printed.Table[printed.ToneRow]
	var once sync.Once
	return func(_ *model, b band, list []subcarrier) []subcarrier {
		once.Do(func() { table = printed.Tones(phy) })
		for _, row := range table.Rows {
			if row.Width == b.Width && row.Ng == b.Ng {
				return contiguous(row.Tones)
			}
		}
		return list
	}
}

func init() {
	const shiftMend = "Move the 80 MHz subcarriers by −128 and +128, so that 160 MHz spans −250 to 250."
	add("vht", "tones-160", "shift-256", "160 MHz is 80 MHz shifted by ±256, as the draft had it before CID 36", shiftMend, onAllTones(at("160", anyNg, movedOutwards(128))))
	add("vht", "tones-160", "shift-250", "160 MHz is 80 MHz shifted by ±250, as CIDs 1021 and 1408 proposed", shiftMend, onAllTones(at("160", anyNg, movedOutwards(122))))
	add("vht", "tones-160-pilots", "vht-160-as-printed", "the inner pilots of 160 MHz are not skipped, as in the misprinted list",
		"Skip ±25, ±53, ±89 and ±117 too, which leaves 468 subcarriers.", onTones(at("160", 1, asPrinted("vht"))))
	add("vht cmmg", "tones", "pilots-not-skipped", "pilots are not skipped", "Leave the pilots out at Ng 1.",
		onTones(eachPilot(func(below, above subcarrier) []subcarrier { return []subcarrier{below, next(below), above} })))
	add("vht cmmg", "tones", "pilots-off-by-one", "the subcarrier beside each pilot is skipped in its place",
		"Check the pilots' indices: they count from DC, which is 0.",
		onTones(eachPilot(func(below, _ subcarrier) []subcarrier { return []subcarrier{below, next(below)} })),
		onTones(eachPilot(func(below, above subcarrier) []subcarrier { return []subcarrier{next(below), above} })))
	add("vht", "tones-20-ng4", "carrier-2", "20 MHz at Ng 4 has carrier 2, as the draft had it before CID 1019",
		"Go from 1 to 4, and on in steps of 4.",
		onTones(at("20", 4, func(_ *model, _ band, list []subcarrier) []subcarrier {
			return append(list[:9], contiguous([]int{2, 6, 10, 14, 18, 22, 26, 28})...)
		})), onTones(at("20", 4, adding(2))), onTones(at("20", 4, adding(-2, 2))))
	add("vht edmg cmmg", "tones", "dc-included", "subcarrier 0 is in the list", "Skip DC.",
		onTones(func(m *model, b band, list []subcarrier) []subcarrier {
			if list[0].Segment != 0 {
				return list
			}
			return adding(0)(m, b, list)
		}))
	add(everyPHY, "tones", "numbered-one-by-one", "grouped subcarriers are numbered one by one", "Step the index by Ng, as the list for the width does.",
		onTones(func(_ *model, b band, list []subcarrier) []subcarrier {
			for i := 1; b.Ng > 1 && i < len(list); i++ {
				list[i].Index = list[0].Index + i
			}
			return list
		}), after(countedUp, protocol.Tones))
	add(everyPHY, "tones", "ng-ignored", "Ng is ignored, and the finest grouping is always used", "Choose the subcarriers by the Grouping subfield.",
		onTones(func(m *model, b band, _ []subcarrier) []subcarrier {
			b.Ng = m.def.Groupings[0]
			list, _ := m.right.Tones(b)
			return list
		}))
	add("vht he", "tones", "higher-segment-first", "the higher half of 160 and 80+80 MHz comes first", "List the half that is lower in frequency first.",
		onAllTones(func(_ *model, b band, list []subcarrier) []subcarrier {
			split := slices.IndexFunc(list, func(s subcarrier) bool {
				return s.Segment == reference.Higher || b.Width == "160" && s.Index > 0
			})
			return slices.Concat(list[max(split, 0):], list[:max(split, 0)])
		}))
	add("vht he", "tones", "80+80-as-160", "80+80 MHz is numbered as 160 MHz is", "Number each segment as an 80 MHz channel, and mark it L or H.",
		onTones(at("80+80", anyNg, func(m *model, b band, _ []subcarrier) []subcarrier {
			b.Width = "160"
			list, _ := m.right.Tones(b)
			return list
		})))
	add("vht", "delta-tones", "delta-tones-at-ng", "delta SNRs use the matrices' subcarriers", "Use the list for Ng′ = 2·Ng.",
		func(m *model) { m.def.DeltaTones = m.def.Tones })
	add("edmg cmmg", "tones", "edge-dropped", "the edge subcarrier is missing where the steps of Ng do not reach it", "End each half on the edge, however short the last step.",
		onTones(func(_ *model, b band, list []subcarrier) []subcarrier {
			if list[1].Index-list[0].Index < b.Ng {
				return list[1 : len(list)-1]
			}
			return list
		}))
	add("edmg", "tones", "bonded-edges-ignored", "bonded channels are stepped through without stopping at each channel's edge",
		"End each channel on its edge, 177, 386 or 596, and step on from there.",
		onTones(func(_ *model, b band, list []subcarrier) []subcarrier {
			edge := list[len(list)-1].Index
			wrong := []int{-edge, edge}
			for k := 2; k < edge; k += b.Ng {
				wrong = append(wrong, -k, k)
			}
			return sortTones(contiguous(wrong))
		}))
	const provisional = "The suite follows the rule behind the other lists. The print is the only other source, so this is an advisory."
	add("edmg", "tones-misprinted", "edmg-ng8-as-printed", "the Ng 8 lists slip from 58 to 62, as printed", provisional, onTones(at("", 8, asPrinted("edmg"))))
	add("edmg", "tones-misprinted", "edmg-596-twice", "8640 MHz at Ng 4 has 596 twice, as printed", provisional, onTones(at("8640", 4, asPrinted("edmg"))))
	const corrected = "tones-corrected"
	add("cmmg", corrected, "cmmg-34-for-54", "540 MHz at Ng 2 has 34 for 54, as misprinted", "Put 54 between 52 and 56.", onTones(at("540", 2, asPrinted("cmmg"))))
	add("cmmg", corrected, "cmmg-20-for-90", "1080 MHz at Ng 4 has 20 for 90, as misprinted", "Put 90 between 86 and 94.", onTones(at("1080", 4, asPrinted("cmmg"))))
	add("cmmg", corrected, "cmmg-330-tones", "1080 MHz at Ng 1 lacks ±127 to ±129, as misprinted", "List all 336 subcarriers: 2 to 177 on each side, without the pilots.",
		onTones(at("1080", 1, asPrinted("cmmg"))), onTones(at("1080", 1, dropping(127, 128, 129))))
	add("cmmg", corrected, "cmmg-170-tones", "1080 MHz at Ng 2 stops at the misprinted count of 170", "List all 178 subcarriers.",
		onTones(at("1080", 2, func(_ *model, _ band, list []subcarrier) []subcarrier { return list[:min(170, len(list))] })))
	add("eht", "tones", "whole-80-as-parts", "a wholly chosen 80 MHz has only the subcarriers of its four parts", "Add those between the parts when all four are chosen.",
		onTones(at("80", anyNg, dropping(4, 8, 256))))
}
