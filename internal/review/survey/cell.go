package survey

import (
	"slices"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text"
)

// This file reads a cell that says what the list in its row is for.

// isVague reports whether the head of a count has words that a count of the list would not need.
func isVague(head string) bool {
	return strings.ContainsFunc(countWords().ReplaceAllString(terms(head), ""), func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}

var countWords = text.Pattern(`[^;]*; |\b(?:n(?:sc?|a)?|number|no|of|the|count|total|length|entries|indices|(?:sub)?carriers?|tones?|angles?|matrices|` +
	`feedback|fed back|reported|sent|delta|snrs?|for|which|is|are|in|list(?:ed)?|matrix|num|old|new|printed|correct(?:ed)?|proposed)\b`)

var columnsFirst = text.Pattern(`\bnc ?[×x] ?nr\b`)

// mention adds what a cell of a role says, and reports whether it could be read.
func (m *mentions) mention(r role, text, headText string) bool {
	text = terms(text)
	before, numbers := *m, numbersIn(strings.TrimSuffix(text, ".0"))
	whole := len(numbers) == 1 && !strings.HasPrefix(text, "-")
	switch {
	case r == phyColumn:
		m.phys = physIn(strings.ToUpper(text))
		return len(m.phys) > 0
	case r == widthColumn:
		if strings.Contains(strings.ToLower(headText), "ghz") && !strings.Contains(text, "hz") {
			text += "ghz"
		}
		if width, err := pasted.Width(strings.TrimPrefix(text, "cbw")); err == nil {
			m.widths = append(m.widths, width)
		} else {
			m.widths = append(m.widths, widthsIn(text)...)
		}
		return len(m.widths) > len(before.widths)
	case r == shapeColumn:
		for _, shape := range pairsIn(shapeName(), text) {
			if columnsFirst().MatchString(terms(headText)) {
				slices.Reverse(shape[:])
			}
			m.shapes = append(m.shapes, shape)
		}
		return len(m.shapes) > len(before.shapes)
	case r == ngColumn && strings.Contains(text, "dynamic"):
		m.dynamic = true
	case r == ngColumn && ngName().MatchString(text): // its code may stand beside it
		m.ngs = append(m.ngs, mentionsIn(text).ngs...)
	case r == ngColumn && len(numbers) > 0:
		m.ngs = append(m.ngs, numbers...)
	case r == ncbColumn && len(numbers) > 0: // its width may follow in brackets
		m.widths = append(m.widths, bondedWidths(numbers[0])...)
	case r == ruRangeColumn && len(numbers) == 2:
		m.rus = [][2]int{[2]int(numbers)}
	case !whole:
		return false
	case r == primeColumn:
		m.primes = append(m.primes, numbers...)
	case r == countColumn:
		m.counts, m.vagueCount = append(m.counts, numbers...), m.vagueCount || isVague(headText)
	case r == partColumn:
		m.part = [2]int{numbersIn(headText)[0], numbers[0]}
	case r == partialBWColumn:
		m.partialBW = numbers
	case r == nrColumn || r == ncColumn:
		m.shapes = withPart(m.shapes, int(r-nrColumn), numbers[0])
	case r == firstRUColumn || r == lastRUColumn:
		m.rus = withPart(m.rus, int(r-firstRUColumn), numbers[0])
	}
	return true
}

// withPart sets one number of a pair that two columns give.
func withPart(pairs [][2]int, part, value int) [][2]int {
	if len(pairs) == 0 {
		pairs = make([][2]int, 1)
	}
	pairs[0][part] = value
	return pairs
}
