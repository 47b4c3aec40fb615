package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

const (
	indicesInCase = 128
	// nearCode is safely within the quarter step that must take the code.
	nearCode = 0.2
)

// radians returns the angles that lie some steps away from the values of indices.
func radians(indices []int, steps, span float64, bits int) protocol.Angles {
	list := make([]float64, len(indices))
	for i, k := range indices {
		list[i] = protocol.Round(math.Ldexp((float64(k)+0.5+steps)*span, -bits), 7)
	}
	return protocol.Angles{List: list}
}

func (g *generator) quantization() {
	for _, book := range g.books {
		add := func(op, name, catches string, phi, psi protocol.Angles) {
			in := bookIn(book)
			in.Phi, in.Psi = phi, psi
			g.add(draft{Name: bookName(book) + "/" + name, Op: op, Catches: catches, In: in})
		}
		quantize := func(name, catches string, phi, psi []int, phiSteps, psiSteps float64) {
			add(protocol.AngleQuantize, name, catches, radians(phi, phiSteps, 2*math.Pi, book.PhiBits), radians(psi, psiSteps, math.Pi/2, book.PsiBits))
		}
		phis, psis := upTo(1<<book.PhiBits), upTo(1<<book.PsiBits)
		parts := max(len(phis), len(psis), indicesInCase) / indicesInCase
		for part := range parts {
			phi, psi := phis[part*len(phis)/parts:][:len(phis)/parts], psis[part*len(psis)/parts:][:len(psis)/parts]
			name := fmt.Sprintf("part%d", part+1)
			add(protocol.AngleDequantize, name, "a missing half step, a wrong span or a single wrong value", protocol.FromIndices(phi), protocol.FromIndices(psi))
			quantize(name+"-on-code", "a wrong span or width, or a single wrong index", phi, psi, 0, 0)
			quantize(name+"-below-code", "a quantiser that is biased downwards", phi, psi, -nearCode, -nearCode)
			quantize(name+"-above-code", "a quantiser that is biased upwards", phi, psi, nearCode, nearCode)
			turn := float64(len(phis))
			quantize(name+"-plus-2pi", "a φ above 2π that saturates instead of wrapping", phi, psi[:1], turn, 0)
			quantize(name+"-minus-2pi", "a negative φ that is not brought into range", phi, psi[:1], -turn, 0)
		}
		add(protocol.AngleQuantize, "ends-of-range", "an index that overflows at ψ = π/2 or φ = 2π, or goes negative at 0",
			protocol.Angles{List: []float64{0, math.Pi, 2 * math.Pi}}, protocol.Angles{List: []float64{0, math.Pi / 4, math.Pi / 2}})
		some := func(bits int) []int { return slices.Compact([]int{0, 1, 1<<(bits-1) - 1, 1<<bits - 2, 1<<bits - 1}) }
		for _, steps := range []float64{-0.4, 0.4} {
			quantize(fmt.Sprintf("between-codes%+.1f", steps), "rounding that lands on neither neighbour", some(book.PhiBits), some(book.PsiBits), steps, steps)
		}
		quantize("plus-4pi", "a φ from which 2π is taken only once", some(book.PhiBits), []int{0}, math.Ldexp(2, book.PhiBits), 0)
	}
}
