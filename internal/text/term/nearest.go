package term

import (
	"strings"
	"unicode"
)

// longestSlip bounds the words that Nearest compares, whose cost grows with their length.
const longestSlip = 64

// Nearest returns the known word of which word is probably a misspelling, or "". Letter case,
// punctuation and a unit after a number count for nothing, and another number is never a slip.
func Nearest(word string, known []string) (nearest string) {
	if word = essence(word); word == "" || len(word) > longestSlip {
		return ""
	}
	fewest := 1 + len(word)/3 // the slips that are too many
	if unicode.IsDigit(rune(word[0])) {
		word, fewest = strings.TrimRightFunc(word, unicode.IsLetter), 1
	}
	for _, candidate := range known {
		if slips := editDistance(word, essence(candidate)); slips < fewest {
			nearest, fewest = candidate, slips
		}
	}
	return nearest
}

func essence(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, word)
}

// editDistance counts the bytes to add, drop, change or exchange with a neighbour.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
