package cases

import (
	"iter"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Shape is the size of a matrix.
type Shape struct{ Nr, Nc int }

// Shapes lists a PHY's shapes, smallest first.
func Shapes(p *reference.PHY) (shapes []Shape) {
	for nr := 2; p.CheckShape(nr, 1) == nil; nr++ {
		for nc := 1; nc <= nr; nc++ {
			shapes = append(shapes, Shape{nr, nc})
		}
	}
	return shapes
}

// A Book is a codebook and the members that choose it.
type Book struct {
	Feedback    reference.Feedback
	Information int
	reference.Codebook
}

// Books lists a PHY's codebooks, SU first.
func Books(p *reference.PHY) (books []Book) {
	for _, feedback := range []reference.Feedback{reference.SU, reference.MU} {
		for information, codebook := range p.Definition().Codebooks[feedback] {
			books = append(books, Book{feedback, information, codebook})
		}
	}
	return books
}

// Config joins a band, a shape and the book.
func (b Book) Config(band reference.Band, s Shape) reference.Config {
	return reference.Config{Band: band, Nr: s.Nr, Nc: s.Nc, Feedback: b.Feedback, Codebook: b.Information}
}

// cqiNg is the Ng that a request for CQI carries, although it means nothing.
const cqiNg = 4

// CQIConfig returns the configuration of a CQI report as the protocol spells it.
func CQIConfig(band reference.Band, streams int) reference.Config {
	band.Ng = cqiNg
	return reference.Config{Band: band, Nr: 1, Nc: streams, Feedback: reference.CQI}
}

// Settled reports whether a case may ask for a configuration.
func Settled(p *reference.PHY, c reference.Config) bool {
	return !Unsettled(&protocol.FromConfig(p, c).Settings)
}

// Configs yields every settled configuration of a band with fixed grouping.
func Configs(p *reference.PHY, band reference.Band) iter.Seq[reference.Config] {
	def, shapes := p.Definition(), Shapes(p)
	return func(yield func(reference.Config) bool) {
		for _, book := range Books(p) {
			if !Settled(p, book.Config(band, shapes[0])) {
				continue
			}
			for _, shape := range shapes {
				if !yield(book.Config(band, shape)) {
					return
				}
			}
		}
		if band.Ng != cqiNg || !slices.Contains(def.Feedbacks, reference.CQI) || !Settled(p, CQIConfig(band, 1)) {
			return
		}
		for streams := 1; streams <= def.MaxNr; streams++ {
			if !yield(CQIConfig(band, streams)) {
				return
			}
		}
	}
}
