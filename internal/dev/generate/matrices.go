package main

import (
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard/protocol"
)

const (
	// matrixDecimals keeps the columns orthonormal to any tolerance that an implementation would use.
	matrixDecimals = 9
	matrixDraws    = 300
)

func (g *generator) matrices() {
	for _, book := range g.books {
		for _, shape := range g.shapes {
			name := shapeName(shape) + "-" + bookName(book)
			rng := g.rng("matrix/" + name)
			in := withShape(bookIn(book), shape)
			n := draw.Pairs(shape.Nr, shape.Nc)
			in.Phi, in.Psi = protocol.FromIndices(draw.Deal(rng, n, 1<<book.PhiBits)), protocol.FromIndices(draw.Deal(rng, n, 1<<book.PsiBits))
			g.add(draft{Name: name, Op: protocol.Decompress, In: in, Catches: "a rotation or a phase that is misplaced, reversed or lost"})

			in = withShape(bookIn(book), shape)
			m, err := draw.WellConditioned(rng, book.Codebook, shape.Nr, shape.Nc, matrixDraws)
			if g.check(err) {
				in.V.One = protocol.RoundMatrix(protocol.FromMatrix(m.V), matrixDecimals)
				g.add(draft{Name: name, Op: protocol.Compress, In: in, Catches: "columns that are not turned first, or angles taken in the wrong order"})
			}
		}
	}
}
