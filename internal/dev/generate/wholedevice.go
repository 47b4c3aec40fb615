package main

import (
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// A request of a whole device has a matrix for each subcarrier, so every configuration of every
// product would be hundreds of megabytes; --sweep asks those. The default run has:
//   - the commonest shapes in every configuration of a channel that is not too large,
//   - every shape of a product at every width that is not too large, and every other at the narrowest,
//   - every width, Ng and codebook with some small shape,
//   - some parts of each channel.
const (
	denseMatrices = 1000 // in a request of sound
	denseReport   = 256  // in a request of encode_v or decode_v
)

func commonest(c reference.Config) bool { return c.Nr <= 4 && c.Nc <= 2 }

// deviceConfigs lists the configurations of an operation. The first few, which are small, are stored.
func (g *generator) deviceConfigs(op string) (configs []reference.Config, stored int) {
	add := func(c reference.Config) bool {
		ok := cases.SuitsDevice(g.phy, op, c) && !slices.Contains(configs, c)
		if ok {
			configs = append(configs, c)
		}
		return ok
	}
	small := func(b band) bool {
		if op == protocol.Sound {
			return len(standard.SignalSubcarriers(g.phy, b.Width)) <= denseMatrices
		}
		return len(b.tones) <= denseReport
	}
	turn := 0
	// addInTurn adds the next of some configurations that is not there yet.
	addInTurn := func(list []reference.Config) {
		for range list {
			if turn++; add(list[turn%len(list)]) {
				return
			}
		}
	}
	among := func(bands []band, keep func(band, reference.Config) bool) (list []reference.Config) {
		for _, b := range bands {
			for c := range cases.Configs(g.phy, b.Band) {
				if keep(b, c) {
					list = append(list, c)
				}
			}
		}
		return list
	}
	has := func(list []reference.Config) bool {
		return slices.ContainsFunc(list, func(c reference.Config) bool { return slices.Contains(configs, c) })
	}
	whole, narrowest := g.wholeBands(), g.def.Channels[0].Width
	ofShape := func(w reference.Width, s cases.Shape) []reference.Config {
		return among(whole, func(b band, c reference.Config) bool {
			return b.Width == w && c.Nr == s.Nr && c.Nc == s.Nc && small(b) && (w == narrowest || cases.InProducts(c))
		})
	}
	for _, s := range g.shapes {
		if list := ofShape(narrowest, s); commonest(list[0]) {
			addInTurn(list)
		}
	}
	stored = len(configs)
	if !vectors.LookupCatalog(g.def.Name).Provisional() {
		for _, c := range among(whole, func(b band, c reference.Config) bool { return small(b) && commonest(c) }) {
			add(c)
		}
	}
	for _, channel := range g.def.Channels {
		for _, s := range g.shapes {
			if list := ofShape(channel.Width, s); !has(list) {
				addInTurn(list)
			}
		}
	}
	for _, b := range whole {
		for _, book := range g.books {
			if list := among([]band{b}, func(_ band, c reference.Config) bool {
				return c.Feedback == book.Feedback && c.Codebook == book.Information && c.Nr*c.Nc <= 4
			}); !has(list) {
				addInTurn(list)
			}
		}
	}
	for _, channel := range g.def.Channels {
		parts := g.bandsWhere(func(b band) bool {
			return b.Width == channel.Width && small(b) && len(b.tones) >= fewestTones && (g.single(b) || g.straddling(b))
		})
		for i := 0; i < len(parts); i += len(parts)/partsOfChannel + 1 {
			addInTurn(among(parts[i:i+1], func(_ band, c reference.Config) bool { return c.Nr*c.Nc <= 4 }))
		}
	}
	return configs, stored
}

const partsOfChannel = 4

func (g *generator) deviceMatrices() {
	for _, op := range []string{protocol.EncodeV, protocol.DecodeV} {
		configs, stored := g.deviceConfigs(op)
		for i, c := range configs {
			g.addDrawn(op, "product", c, i < stored)
		}
	}
}

func (g *generator) channels() {
	configs, stored := g.deviceConfigs(protocol.Sound)
	for i, c := range configs {
		g.addDrawn(protocol.Sound, string(draw.Fading), c, i < stored)
	}
	// The other kinds need a band that is fine enough for them.
	storedKinds := map[draw.Kind]bool{}
	for _, b := range g.wholeBands() {
		n := len(standard.SignalSubcarriers(g.phy, b.Width))
		if b.Ng != standard.Groupings(g.phy)[0] || n == 0 || n > denseMatrices {
			continue
		}
		for i, book := range g.books {
			for _, kind := range []struct {
				draw.Kind
				fits  bool
				shape cases.Shape
			}{
				{draw.Weak, !g.def.MatricesOnly, cases.Shape{Nr: 2 + 2*(i%2), Nc: 1}},
				{draw.Deep, book.Feedback == reference.MU && g.def.DeltaTones != nil && n >= 50*b.Ng && n >= 100, cases.Shape{Nr: 2 + 2*(i%2), Nc: 1 + i%2}},
				{draw.Fast, b.Ng == 1 && n >= 100, cases.Shape{Nr: 2, Nc: 1}},
			} {
				if kind.fits {
					g.addDrawn(protocol.Sound, string(kind.Kind), book.Config(b.Band, kind.shape), !storedKinds[kind.Kind])
					storedKinds[kind.Kind] = true
				}
			}
		}
	}
}
