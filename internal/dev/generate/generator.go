package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

type (
	draft  = cases.Draft
	values = protocol.Values
)

// Each topic is a file, in every PHY that has cases for it.
var topics = []struct {
	name string
	add  func(*generator)
}{
	{"worked", (*generator).worked},
	{"tones", (*generator).tones},
	{"angle-order", (*generator).angleOrders},
	{"snr", (*generator).snrs},
	{"quantization", (*generator).quantization},
	{"matrices", (*generator).matrices},
	{"report-shapes", (*generator).reportShapes},
	{"report-bands", (*generator).reportBands},
	{"report-snrs", (*generator).reportSNRs},
	{"report-largest", (*generator).largestReport},
	{"padding", (*generator).padding},
	{"cqi", (*generator).cqi},
	{"dynamic-grouping", (*generator).dynamicGrouping},
	{"control", (*generator).control},
	{"segments", (*generator).segments},
	{"groupings", (*generator).groupings},
	{"refusals", (*generator).refusals},
	{"product-reports", (*generator).productReports},
	{"report-matrices", (*generator).deviceMatrices},
	{"channels", (*generator).channels},
}

// Generate returns the content of every vector file, by its path below vectors/.
func Generate() (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, p := range standard.PHYs() {
		g := newGenerator(p)
		for _, topic := range topics {
			g.cases = nil
			topic.add(g)
			if g.err != nil {
				return nil, g.err
			}
			if len(g.cases) == 0 {
				continue
			}
			var file bytes.Buffer
			if err := vectors.Write(&file, p.Name(), g.cases); err != nil {
				return nil, err
			}
			files[p.Name()+"/"+topic.name+".json"] = file.Bytes()
		}
		files["drawn/"+p.Name()+".jsonl"] = g.outlines.Bytes()
	}
	return files, nil
}

type generator struct {
	phy    *reference.PHY
	def    reference.Definition
	shapes []cases.Shape
	books  []cases.Book
	bands  []band

	cases    []*vectors.Case
	outlines bytes.Buffer
	asked    map[askedConfig]bool
	err      error
}

func newGenerator(p *reference.PHY) *generator {
	return &generator{phy: p, def: p.Definition(), shapes: cases.Shapes(p), books: cases.Books(p), bands: allBands(p), asked: map[askedConfig]bool{}}
}

// add builds a case of the generator's PHY.
func (g *generator) add(d draft) {
	in := *d.In
	in.PHY, d.In = g.def.Name, &in
	c, err := d.Build()
	if g.check(err) {
		g.cases = append(g.cases, c)
		// Only these groups draw every value freely.
		if group, _, _ := strings.Cut(d.Name, "/"); slices.Contains([]string{"shape", "band", "common"}, group) {
			g.asked[askedConfig{d.Op, in.Config()}] = true
		}
	}
}

// check keeps an error for Generate, and reports whether there was none.
func (g *generator) check(err error) bool {
	g.err = errors.Join(g.err, err)
	return err == nil
}

func (g *generator) rng(name string) *rand.Rand {
	return draw.Seeded(g.def.Name + "/" + name)
}

func bookName(b cases.Book) string { return fmt.Sprintf("%s%d", b.Feedback, b.Information) }

func bookIn(b cases.Book) *values {
	return &values{Settings: protocol.Settings{Feedback: string(b.Feedback), Codebook: new(b.Information)}}
}

func withShape(in *values, s cases.Shape) *values {
	in.Nr, in.Nc = new(s.Nr), new(s.Nc)
	return in
}

func shapeName(s cases.Shape) string { return fmt.Sprintf("%dx%d", s.Nr, s.Nc) }
