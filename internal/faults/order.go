package faults

import (
	"cmp"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

func init() {
	const topic, mend = "angle-order", "For each column send all of its φ and then all of its ψ, by row."
	add(everyPHY, topic, "angles-alternate", "φ and ψ alternate", mend,
		sortedAngles(func(a reference.Angle) [3]int { return [3]int{a.Column, a.Row - bit(a.Psi), bit(a.Psi)} }))
	add(everyPHY, topic, "psi-before-phi", "each column sends its ψ before its φ", mend,
		sortedAngles(func(a reference.Angle) [3]int { return [3]int{a.Column, -bit(a.Psi), a.Row} }))
	add(everyPHY, topic, "all-phi-first", "a matrix sends all its φ before any ψ", mend,
		sortedAngles(func(a reference.Angle) [3]int { return [3]int{bit(a.Psi), a.Column, a.Row} }))
	add(everyPHY, topic, "psi-rows-descending", "the ψ of a column run from the last row up", mend,
		sortedAngles(func(a reference.Angle) [3]int { return [3]int{a.Column, bit(a.Psi), a.Row * (1 - 2*bit(a.Psi))} }))
}

func sortedAngles(key func(reference.Angle) [3]int) change {
	return reorderedAngles(func(_, _ int, angles []reference.Angle) []int {
		order := places(len(angles))
		slices.SortFunc(order, func(i, j int) int {
			a, b := key(angles[i]), key(angles[j])
			return cmp.Or(a[0]-b[0], a[1]-b[1], a[2]-b[2])
		})
		return order
	})
}

// reorderedAngles changes the order both as it is named and as it is sent. order lists, for each
// place, the place that its angle should have had.
func reorderedAngles(order func(nr, nc int, right []reference.Angle) []int) change {
	return func(m *model) {
		wrongOrder := func(nr, nc int) []int {
			right, _ := m.right.AngleOrder(nr, nc) // the request has been accepted
			return order(nr, nc, right)
		}
		after(func(_ *reference.PHY, in, out *values) {
			out.Angles = mapped(wrongOrder(*in.Nr, *in.Nc), func(i int) string { return out.Angles[i] })
		}, protocol.AngleOrder)(m)
		byMatrix(func(c reference.Config, matrices [][]field) [][]field {
			wrong := wrongOrder(c.Nr, c.Nc)
			return mapped(matrices, func(right []field) []field {
				if len(right) < len(wrong) { // another fault has broken the matrices up
					return right
				}
				return append(mapped(wrong, func(i int) field { return right[i] }), right[len(wrong):]...)
			})
		})(m)
	}
}
