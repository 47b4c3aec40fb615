package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// addDrawn makes a case from its id, and stores it whole or only as an outline.
func (g *generator) addDrawn(op, group string, c reference.Config, stored bool) {
	whole, err := cases.Drawn(g.phy, op, group, c)
	if !g.check(err) {
		return
	}
	if stored {
		g.cases = append(g.cases, whole)
		return
	}
	outline := *whole
	outline.In, outline.Out = protocol.FromConfig(g.phy, c).JSON(), nil
	encoder := json.NewEncoder(&g.outlines)
	encoder.SetEscapeHTML(false)
	g.check(encoder.Encode(struct {
		*vectors.Case
		Sum string `json:"sum"`
	}{&outline, fmt.Sprintf("%.6x", sha256.Sum256(bytes.Join([][]byte{whole.In, whole.Out}, nil)))}))
}

// productReports puts through encode and decode every whole-band configuration that products have,
// where no stored case does.
func (g *generator) productReports() {
	for _, b := range g.wholeBands() {
		for c := range cases.Configs(g.phy, b.Band) {
			for _, op := range []string{protocol.Encode, protocol.Decode} {
				if cases.InProducts(c) && !g.asked[askedConfig{op, c}] {
					g.addDrawn(op, "product", c, false)
				}
			}
		}
	}
}

type askedConfig struct {
	op     string
	config reference.Config
}
