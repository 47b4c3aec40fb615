package cases

import (
	"math/rand/v2"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// Ng2Tones lists the subcarriers from which dynamic grouping chooses.
func Ng2Tones(p *reference.PHY, w reference.Width) []int {
	all, _ := p.Tones(reference.Band{Width: w, Ng: 2})
	return protocol.FromTones(all).Tones
}

// DynamicTones draws a valid choice for dynamic grouping. next picks one of the subcarriers,
// nearest first, to which the walk up the channel can go on.
func DynamicTones(p *reference.PHY, w reference.Width, next func(choices []int) int) []int {
	all := Ng2Tones(p, w)
	top := all[len(all)-1]
	onward := map[int][]int{top: nil} // only subcarriers from which the top can be reached
	for _, k := range slices.Backward(all) {
		for distance := 1; distance <= 32; distance *= 2 {
			to := k + distance
			if _, ok := onward[to]; ok && (k >= -2 || to <= -2) && (k >= 2 || to <= 2) {
				onward[k] = append(onward[k], to)
			}
		}
	}
	tones := []int{all[0]}
	for k := all[0]; k != top; {
		k = next(onward[k])
		tones = append(tones, k)
	}
	return tones
}

// Pick returns a function that picks at random from a list.
func Pick[T any](rng *rand.Rand) func([]T) T {
	return func(list []T) T { return list[rng.IntN(len(list))] }
}

// SparsestTones is the choice for dynamic grouping that always takes the longest step.
func SparsestTones(p *reference.PHY, w reference.Width) []int {
	return DynamicTones(p, w, slices.Max)
}
