package rules

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// Shifted returns copies of a list, moved down and up by each shift, the lowest first.
func Shifted(part []reference.Subcarrier, shifts []int) (list []reference.Subcarrier) {
	centres := slices.Concat(shifts, convert(shifts, func(by int) int { return -by }))
	for _, centre := range slices.Sorted(slices.Values(centres)) {
		for _, s := range part {
			list = append(list, reference.Subcarrier{Index: s.Index + centre})
		}
	}
	return list
}

// ToneShift judges the list that Shifted gives, and says first what is wrong with the shift itself.
func ToneShift(f Facts, part []reference.Subcarrier, shifts []int, count *int) Result {
	r := Tones(f, Shifted(part, shifts), count)
	r.Checked = slices.Insert(r.Checked, 0, Shift)
	by, partEdge, edge := slices.Max(shifts), part[len(part)-1].Index, newPlan(f).edge()
	if by+partEdge == edge {
		return r
	}
	message := fmt.Sprintf("the list that is shifted ends at %d, so ±%d puts its end at %d and not on the band's edge, %d", partEdge, by, by+partEdge, edge)
	if by == edge {
		message += " (the edge is not the shift)"
	}
	finding := Finding{Rule: Shift, Message: message, Subcarriers: subcarriers([]position{-position(by + partEdge), position(by + partEdge)})}
	mended := slices.Clone(shifts)
	mended[slices.Index(shifts, by)] = edge - partEdge
	if len(Tones(f, Shifted(part, mended), nil).Findings) == 0 {
		finding.Likely = fmt.Sprintf("±%d", edge-partEdge)
	}
	r.Findings = slices.Insert(r.Findings, 0, finding)
	return r
}
