package rules

import (
	"cmp"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/printed"
	"github.com/bfconform/bfconform/reference"
)

// FactsOfPHY is FactsOf for an adopted channel, with what the PHY's tone plan tells beyond its
// feedback: where the RUs lie, and which subcarriers beside DC are in use though no list has them.
func FactsOfPHY(phy *reference.PHY, width reference.Width, ng int) Facts {
	f, _ := FactsOf(phy.Definition().Channels, width, ng)
	for _, row := range printed.TonePlan(phy.Name()).Rows {
		if row.Width != cmp.Or(f.PartWidth, width) {
			continue
		}
		f.Edges, f.Inner = append(f.Edges, f.Inner), row.Inner
		for _, ru := range slices.Backward(row.UpperRUs) {
			if ru[0] > 0 {
				f.RUs = append(f.RUs, [2]int{-ru[1], -ru[0]})
			}
		}
		f.RUs = append(f.RUs, row.UpperRUs...)
	}
	return f
}

// Outward lists the subcarriers of a channel by the rule of EDMG and CMMG: from the innermost in
// steps of Ng and then the edge, and on from each edge to the next.
func Outward(f Facts) []reference.Subcarrier {
	p, from := newPlan(f), f.Inner
	var upper []int
	for _, edge := range slices.Sorted(slices.Values(f.Edges)) {
		for k := from; k < edge; k += f.Ng {
			upper = append(upper, k)
		}
		upper, from = append(upper, edge), edge+f.Ng
	}
	return subcarriers(p.aroundCentres(upper).without(p.pilots))
}
