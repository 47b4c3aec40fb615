package vectors

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/json"
	"runtime"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// outlineFiles list the cases that are too large to store, a line each: the case with only its
// configuration in `in`, and in `sum` the start of the SHA-256 of the `in` and `out` that it draws.
//
//go:embed drawn/*.jsonl
var outlineFiles embed.FS

func readOutlines(phy string) (cases []*Case) {
	text, _ := outlineFiles.ReadFile("drawn/" + phy + ".jsonl") // a new PHY has none yet
	for line := range bytes.Lines(text) {
		outline := struct {
			*Case
			Sum string
		}{Case: new(Case)}
		if err := json.Unmarshal(line, &outline); err != nil {
			panic("the embedded outlines of " + phy + " are broken: " + err.Error())
		}
		outline.sum = outline.Sum
		cases = append(cases, outline.Case)
	}
	return cases
}

// Drawn reports whether the case is drawn from a seed, and not stored.
func (c *Case) Drawn() bool { return c.sum != "" }

// Whole returns the case with all of its request and answer: itself, unless it is a drawn case of
// [Outline], which is drawn afresh at each call.
func (c *Case) Whole() *Case {
	if !c.Drawn() || c.Out != nil {
		return c
	}
	config, parseErr := protocol.Parse(c.In)
	in, out, err := draw.Case(c.ID, c.Op, config)
	if err = cmp.Or(parseErr, err); err != nil {
		panic("the embedded outline " + c.ID + " is broken: " + err.Error())
	}
	whole := *c
	whole.In, whole.Out = in.JSON(), out.JSON()
	return &whole
}

func allWhole(outlines []*Case) []*Case {
	cases, workers := slices.Clone(outlines), runtime.GOMAXPROCS(0)
	var wg sync.WaitGroup
	for first := range workers {
		wg.Go(func() {
			for i := first; i < len(cases); i += workers {
				cases[i] = cases[i].Whole()
			}
		})
	}
	wg.Wait()
	return cases
}
