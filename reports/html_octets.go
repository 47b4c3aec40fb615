package reports

import (
	"encoding/hex"
	"fmt"
)

// An octetsView is the octets of a mismatch in columns, a row for each side.
type octetsView struct {
	Labels  []string
	Columns []octetColumn
	Marked  bool
}

type octetColumn struct {
	Number  int
	InField bool
	Differs bool
	Octets  []octetView
}

// An octetView is one octet. In the differing subfield it also has its bits, most significant
// first: those above the subfield, its own, and those below.
type octetView struct {
	Hex                 string
	Above, Field, Below string
}

func (e *Evidence) octets() *octetsView {
	// What a damaged report has before its first bad digit is still worth showing.
	expected, _ := hex.DecodeString(e.ExpectedHex)
	received, _ := hex.DecodeString(e.ReceivedHex)
	v, sides := &octetsView{Labels: []string{"Expected", "Received"}, Marked: e.Bits > 0}, [][]byte{expected, received}
	switch {
	case len(expected)+len(received) == 0:
		return nil
	case len(received) == 0 && v.Marked:
		v.Labels, sides = []string{"Given"}, sides[:1]
	}
	for i := range max(len(expected), len(received)) {
		column := octetColumn{Number: e.FirstOctet + i}
		low := min(max(e.Offset-8*column.Number, 0), 8)
		high := min(max(e.Offset+e.Bits-8*column.Number, 0), 8)
		column.InField = low < high
		for _, side := range sides {
			octet := octetView{Hex: "––"}
			if i < len(side) {
				octet.Hex = fmt.Sprintf("%02x", side[i])
				if bits := fmt.Sprintf("%08b", side[i]); column.InField {
					octet.Above, octet.Field, octet.Below = bits[:8-high], bits[8-high:8-low], bits[8-low:]
				}
			}
			column.Octets = append(column.Octets, octet)
			column.Differs = octet.Hex != column.Octets[0].Hex
		}
		v.Columns = append(v.Columns, column)
	}
	return v
}
