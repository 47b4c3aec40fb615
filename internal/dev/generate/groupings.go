package main

import (
	"fmt"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// printedGroupings are the documents' own lists, by the value of the capability.
var printedGroupings = map[string][][]int{
	"cmmg": {{1}, {1, 2}, {1, 4}, {1, 2, 4}, {1, 6}, {1, 2, 6}, {1, 4, 6}, {1, 2, 4, 6}},
}

// groupings tries every value of the bits that decide the answer, with the other bits clear and set.
func (g *generator) groupings() {
	capability := g.def.Capability
	if capability == nil {
		return
	}
	all, deciding := 1<<capability.Bits-1, 0
	answer := func(field int) string { return fmt.Sprint(capability.Groupings(field)) }
	for bit := range capability.Bits {
		if answer(1<<bit) != answer(0) {
			deciding |= 1 << bit
		}
	}
	add := func(field int, catches string) {
		d := draft{Name: fmt.Sprintf("0x%0*x", (capability.Bits+3)/4, field), Op: protocol.Groupings, In: &values{Capability: &field}, Catches: catches}
		if lists := printedGroupings[g.def.Name]; lists != nil {
			d.Origin, d.Source = vectors.Printed, "the encoding of the capability subfield"
			d.Out = &values{Settings: protocol.Settings{Ng: protocol.Grouping{List: lists[field]}}}
		}
		if _, err := capability.Groupings(field); err != nil {
			g.refuse(d.Op, d.Name, d.In, "the largest Ng is the reserved code", "refuse-capability")
		} else {
			g.add(d)
		}
	}
	for field := range deciding + 1 {
		if field&^deciding == 0 {
			add(field, "a wrong grouping for this value")
			if deciding != all {
				add(field|all&^deciding, "a neighbouring subfield that is read as a grouping")
			}
		}
	}
	for _, field := range []int{all + 1, -all - 1} {
		g.refuse(protocol.Groupings, fmt.Sprint("capability-", signedName(field)), &values{Capability: &field},
			fmt.Sprintf("%d does not fit %d bits", field, capability.Bits), "refuse-capability")
	}
}
