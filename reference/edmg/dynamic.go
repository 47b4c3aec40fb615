package edmg

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/internal/tones"
)

var distances = []int{1, 2, 4, 8, 16, 32}

// checkDynamic tests that chosen is a subset of the Ng 2 list that holds both edges and ±2, with
// neighbours an allowed distance apart.
func checkDynamic(table tones.Table, w reference.Width, chosen []int) error {
	all, _ := table.List(reference.Band{Width: w, Ng: 2})
	if len(all) == 0 {
		return &reference.FieldError{Field: "width", Got: string(w), Allowed: "2160, 4320, 6480, 8640"}
	}
	rest := all
	for i, k := range chosen {
		if i > 0 && !slices.Contains(distances, k-chosen[i-1]) {
			return &reference.FieldError{
				Field: fmt.Sprintf("the distance from subcarrier %d to %d", chosen[i-1], k),
				Got:   fmt.Sprint(k - chosen[i-1]), Allowed: "1, 2, 4, 8, 16, 32",
			}
		}
		for len(rest) > 0 && rest[0].Index < k {
			rest = rest[1:]
		}
		if len(rest) == 0 || rest[0].Index != k {
			return &reference.FieldError{Field: fmt.Sprintf("tones[%d]", i), Got: fmt.Sprint(k), Allowed: "a subcarrier of the Ng 2 list"}
		}
	}
	for _, k := range [...]int{all[0].Index, -2, 2, all[len(all)-1].Index} {
		if _, found := slices.BinarySearch(chosen, k); !found {
			return &reference.FieldError{Field: "tones", Got: fmt.Sprintf("a list without %d", k), Allowed: "one with both edges, -2 and 2"}
		}
	}
	return nil
}
