package suites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/vectors"
)

// behaviours are what an implementation does to keep requirements, which their topics name.
type behaviours []struct{ topic, text string }

// clauses holds the behaviours of each PHY's clauses, as the file of each clause declares them.
var clauses = map[[2]string]behaviours{}

func clause(phy, id string, groups ...behaviours) {
	clauses[[2]string{phy, id}] = slices.Concat(groups...)
}

// The behaviours that the PHYs' reports share.
var (
	report = behaviours{
		{"angle-order", "orders the angles of a matrix"},
		{"report-layout", "lays out a report"},
		{"padding", "pads a report to an octet"},
		{"padding-ignored", "ignores padding on receipt"},
		{"quantization", "quantises angles"},
		{"matrix", "turns angles into V and back"},
		{"refuse-values", "refuses values that do not fit a report"},
	}
	averageSNR = behaviours{
		{"snr-average", "codes the average SNR"},
		{"snr-saturation", "saturates an SNR"},
	}
	control = behaviours{
		{"control", "codes every subfield"},
		{"control-reserved", "ignores reserved bits"},
		{"refuse-config", "refuses a configuration that the PHY does not have"},
		{"refuse-control", "refuses what does not fit the field"},
	}
	segments = behaviours{
		{"segments", "cuts feedback into segments and joins them"},
		{"segment-lengths", "cuts segments to equal lengths"},
		{"refuse-segments", "refuses too many segments, or a gap"},
	}
)

type section struct {
	title  string
	groups []group
}

type group struct {
	behaviour string
	cases     []*vectors.Case
}

// arrange puts each case under the behaviour of its main requirement, by PHY and clause.
func arrange(cases []*vectors.Case) (tree []section) {
	byRequirement := map[string][]*vectors.Case{}
	for _, c := range cases {
		byRequirement[c.Requirements[0]] = append(byRequirement[c.Requirements[0]], c)
	}
	for _, catalog := range vectors.Catalogs() {
		for _, c := range catalog.Clauses {
			s := section{title: fmt.Sprintf("%s %s %s", strings.ToUpper(catalog.PHY), c.ID, c.Title)}
			for _, b := range clauses[[2]string{catalog.PHY, c.ID}] {
				if own := byRequirement[catalog.PHY+"-"+b.topic]; len(own) > 0 {
					s.groups = append(s.groups, group{b.text, own})
				}
			}
			tree = append(tree, s)
		}
	}
	return tree
}
