package main

import "slices"

// A correction mends a printed row by editing its numbers, never by asking the reference.
type correction struct {
	what  string
	apply func(printed []int) []int
}

var corrections = map[string]correction{
	"vht/160-ng1": {"without the pilots ±25, ±53, ±89 and ±117", func(row []int) []int {
		return slices.DeleteFunc(row, func(k int) bool { return slices.Contains([]int{25, 53, 89, 117}, max(k, -k)) })
	}},
	"cmmg/540-ng2":  {"54 for the 34 after 52", func(row []int) []int { return replaceAfter(row, 52, 54) }},
	"cmmg/1080-ng4": {"90 for the 20 after 86", func(row []int) []int { return replaceAfter(row, 86, 90) }},
	"cmmg/1080-ng1": {"with ±127 to ±129, and the minus of −175, −147 and −101", func(row []int) []int {
		for _, k := range []int{-175, -147, -101} {
			row = replaceAfter(row, k-1, k)
		}
		row = append(row, -129, -128, -127, 127, 128, 129)
		slices.Sort(row)
		return row
	}},
	"edmg/4320-ng8": {"the lower half mirrored", mirrorLowerHalf},
	"edmg/6480-ng8": {"the lower half mirrored", mirrorLowerHalf},
	"edmg/8640-ng8": {"−596 for the 596 after −604, and the lower half mirrored", func(row []int) []int {
		return mirrorLowerHalf(replaceAfter(row, -604, -596))
	}},
	"edmg/8640-ng4": {"596 once", slices.Compact[[]int]},
}

func replaceAfter(row []int, previous, right int) []int {
	row[slices.Index(row, previous)+1] = right
	return row
}

func mirrorLowerHalf(row []int) []int {
	row = slices.DeleteFunc(row, func(k int) bool { return k > 0 })
	for _, k := range slices.Backward(slices.Clone(row)) {
		row = append(row, -k)
	}
	return row
}
