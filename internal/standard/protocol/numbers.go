package protocol

import (
	"math"
	"slices"
	"strconv"
)

// Angles and matrices are nearly all the bytes of a run, and encoding/json spends most of its time
// on reflection over their short lists. This file reads and writes the regular ones directly.

// maxRank is that of a list of matrices.
const maxRank = 4

// A block is a nested list of numbers whose lists of one depth are equally long, and not empty.
type block struct {
	shape   []int
	numbers []float64
	whole   bool // every number is written as an integer
}

// readBlock reads the block with which text begins, and returns its length in bytes, or 0.
func readBlock(text []byte) (b block, length int) {
	var shape, count [maxRank]int
	depth, rank, wantsValue := 0, 0, true
	b.whole = true
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case c == ' ':
			i++
		case c == '[' && wantsValue && depth < maxRank:
			count[depth] = 0
			depth, i = depth+1, i+1
		case depth == 0:
			return b, 0
		case c == ',' && !wantsValue:
			wantsValue, i = true, i+1
		case c == ']' && !wantsValue:
			depth, i = depth-1, i+1
			if shape[depth] != 0 && shape[depth] != count[depth] {
				return b, 0
			}
			if shape[depth] = count[depth]; depth == 0 {
				b.shape = slices.Clone(shape[:rank])
				return b, i
			}
			count[depth-1]++
		default:
			x, n, whole := readNumber(text[i:])
			if n == 0 || !wantsValue || rank != 0 && rank != depth {
				return b, 0
			}
			if len(b.numbers) == cap(b.numbers) {
				b.numbers = slices.Grow(b.numbers, max(len(b.numbers), 16))
			}
			b.numbers, b.whole = append(b.numbers, x), b.whole && whole
			count[depth-1]++
			rank, wantsValue, i = depth, false, i+n
		}
	}
	return b, 0
}

// exactDigits fit the mantissa of a float64, so that one division rounds them rightly.
const exactDigits = 15

// readNumber reads the JSON number with which text begins, and returns its length, or 0.
func readNumber(text []byte) (x float64, length int, whole bool) {
	i, mantissa := 0, 0
	digits := func() int {
		from := i
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			mantissa = 10*mantissa + int(text[i]-'0')
		}
		return i - from
	}
	sign := 1.0
	if text[0] == '-' {
		sign, i = -1, 1
	}
	integer, decimals := digits(), 0
	if integer == 0 || integer > 1 && text[i-integer] == '0' {
		return 0, 0, false
	}
	if i < len(text) && text[i] == '.' {
		i++
		if decimals = digits(); decimals == 0 {
			return 0, 0, false
		}
	}
	if i < len(text) && text[i]|0x20 == 'e' {
		if i++; i < len(text) && (text[i] == '+' || text[i] == '-') {
			i++
		}
		digits()
	} else if integer+decimals <= exactDigits {
		return sign * float64(mantissa) / math.Pow10(decimals), i, decimals == 0
	}
	x, err := strconv.ParseFloat(string(text[:i]), 64)
	if err != nil {
		return 0, 0, false
	}
	return x, i, false
}

func (b block) integers() []int {
	list := make([]int, len(b.numbers))
	for i, x := range b.numbers {
		list[i] = int(x)
	}
	return list
}

func (b block) matrices() MatrixList {
	entries := make([][2]float64, len(b.numbers)/2)
	for i := range entries {
		entries[i] = [2]float64(b.numbers[2*i:])
	}
	return rows(rows(entries, b.shape[2]), b.shape[1])
}

// appendList writes a list. Unlike encoding/json it writes nil as an empty one.
func appendList[T any](text []byte, list []T, element func([]byte, T) []byte) []byte {
	text = append(text, '[')
	for i, x := range list {
		if i > 0 {
			text = append(text, ',')
		}
		text = element(text, x)
	}
	return append(text, ']')
}

func appendInteger(text []byte, k int) []byte { return strconv.AppendInt(text, int64(k), 10) }

func appendIntegers(text []byte, list []int) []byte { return appendList(text, list, appendInteger) }

func appendNumbers(text []byte, list []float64) []byte { return appendList(text, list, appendNumber) }

// appendNumber writes the shortest form, which it finds quickly for a number of up to six decimals.
func appendNumber(text []byte, x float64) []byte {
	const scale = 1e6
	scaled := math.Round(math.Abs(x) * scale)
	if scaled > 1e15 || scaled/scale != math.Abs(x) {
		return strconv.AppendFloat(text, x, 'g', -1, 64)
	}
	if x < 0 {
		text = append(text, '-')
	}
	text = appendInteger(text, int(scaled/scale))
	for rest, unit := int(int64(scaled)%scale), int(scale/10); rest > 0; rest, unit = rest%unit, unit/10 {
		if unit == scale/10 {
			text = append(text, '.')
		}
		text = append(text, byte('0'+rest/unit))
	}
	return text
}

func appendMatrix(text []byte, m Matrix) []byte {
	return appendList(text, m, func(text []byte, row [][2]float64) []byte {
		return appendList(text, row, func(text []byte, entry [2]float64) []byte {
			return append(appendNumber(append(appendNumber(append(text, '['), entry[0]), ','), entry[1]), ']')
		})
	})
}
