package effect

import (
	"cmp"
	"iter"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// Octets is by how much the reports that a proposal touches would grow.
type Octets struct {
	Least    int    `json:"least"`
	Most     int    `json:"most"`
	Examples []Size `json:"examples,omitempty"` // a report at each of the two extremes
}

// A Size is the length of one report, in octets.
type Size struct {
	Report string `json:"report"`
	Before int    `json:"before"`
	After  int    `json:"after"`
}

func compareSizes(before, after *reference.PHY, list []reference.Band, touches func(reference.Config) bool) Octets {
	type sized struct {
		config        reference.Config
		before, after int
	}
	var all []sized
	for c := range configs(before, list) {
		if !touches(c) {
			continue
		}
		old, err := before.Layout(c)
		changed, changedErr := after.Layout(c)
		if err == nil && changedErr == nil {
			all = append(all, sized{c, old.Size().Octets, changed.Size().Octets})
		}
	}
	if len(all) == 0 {
		return Octets{}
	}
	byGrowth := func(a, b sized) int {
		return cmp.Or(cmp.Compare(a.after-a.before, b.after-b.before), cmp.Compare(a.before, b.before))
	}
	least, most := slices.MinFunc(all, byGrowth), slices.MaxFunc(all, byGrowth)
	o := Octets{Least: least.after - least.before, Most: most.after - most.before}
	for _, s := range slices.Compact([]sized{least, most}) {
		if s.after != s.before {
			o.Examples = append(o.Examples, Size{standard.DescribeConfig(before, s.config), s.before, s.after})
		}
	}
	return o
}

// configs yields every shape, feedback type and codebook in each band, the smallest first.
func configs(p *reference.PHY, list []reference.Band) iter.Seq[reference.Config] {
	d := p.Definition()
	var formats []reference.Config
	for nr := 2; nr <= d.MaxNr; nr++ {
		for nc := 1; nc <= nr; nc++ {
			for _, feedback := range d.Feedbacks {
				for codebook := range max(len(d.Codebooks[feedback]), 1) {
					formats = append(formats, reference.Config{Nr: nr, Nc: nc, Feedback: feedback, Codebook: codebook})
				}
			}
		}
	}
	return func(yield func(reference.Config) bool) {
		for _, b := range list {
			for _, c := range formats {
				if c.Band = b; !yield(c) {
					return
				}
			}
		}
	}
}

func wholeBands(p *reference.PHY) (list []reference.Band) {
	for _, width := range standard.Widths(p) {
		for _, ng := range standard.Groupings(p) {
			list = append(list, standard.WholeBand(p, width, ng))
		}
	}
	return list
}
