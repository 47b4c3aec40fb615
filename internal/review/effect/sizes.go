package effect

import (
	"cmp"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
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

// sizeOf is zero for a configuration that the PHY does not have.
func sizeOf(p *reference.PHY, c reference.Config) reference.Size {
	layout, err := p.Layout(c)
	if err != nil {
		return reference.Size{}
	}
	return layout.Size()
}

// compareSizes goes through every report in some bands. resize returns the new length of one that
// has so many octets, and whether the proposal touches it.
func compareSizes(before *reference.PHY, bands []reference.Band, resize func(c reference.Config, octets int) (int, bool)) Octets {
	type sized struct {
		config        reference.Config
		before, after int
	}
	var all []sized
	for _, b := range bands {
		for c := range cases.Configs(before, b) {
			old := sizeOf(before, c).Octets
			if changed, touched := resize(c, old); touched && old > 0 {
				all = append(all, sized{c, old, changed})
			}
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

func wholeBands(p *reference.PHY) (list []reference.Band) {
	for _, width := range standard.Widths(p) {
		for _, ng := range standard.Groupings(p) {
			list = append(list, standard.WholeBand(p, width, ng))
		}
	}
	return list
}
