package main

import (
	_ "embed" // for worked.json
	"encoding/json"
)

// workedCases bring their answers from the arithmetic in their source, or from a printed table.
//
//go:embed worked.json
var workedCases []byte

func (g *generator) worked() {
	var cases []struct {
		PHY string
		draft
	}
	g.check(json.Unmarshal(workedCases, &cases))
	for _, c := range cases {
		if c.PHY == g.def.Name {
			g.add(c.draft)
		}
	}
}
