package pasted

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

// AngleName matches the name of an angle in folded text. The Cyrillic ф is in print too. A row
// above 9 needs no comma, since no column lies beyond its row.
const AngleName = `(?:(\\?(?:var)?phi|[φϕф])|\\?psi|ψ)[ _]*(?:` +
	`[({] *(1[0-6]|\d) *,? *(1[0-6]|\d) *[)}]|(1[0-6]|\d),(1[0-6]|\d)\b|(\d)(\d)\b|(1[0-6])(1[0-6]|\d)\b)`

var (
	anglePattern    = text.Pattern(`^` + AngleName)
	angleSeparators = text.Pattern(`^(?:[\s,;()\[\]{}]|and\b)*`)
)

// maxAngles is far above the 240 of a 16×16 matrix.
const maxAngles = 1000

// Angles reads names such as φ11, ψ21, phi(1,1) or \psi_{21}.
func Angles(text string) (list []reference.Angle, err error) {
	s := newScanner(norm.NFKC.String(text)) // which lowers subscripts and knows the other shapes of φ
	whole := string(s.text)
	for rest := whole; len(list) <= maxAngles; {
		if rest = rest[len(angleSeparators().FindString(rest)):]; rest == "" {
			if len(list) == 0 {
				return nil, errors.New("the list is empty")
			}
			return list, nil
		}
		match := anglePattern().FindStringSubmatch(rest)
		if match == nil {
			at := len([]rune(strings.TrimSuffix(whole, rest)))
			if isDigit(s.text[at]) {
				return nil, s.errorAt(at, "this angle has lost its letter, and could be φ or ψ; write phi or psi before it")
			}
			return nil, s.errorAt(at, "cannot read this as an angle; write each one out, such as phi11 or ψ21")
		}
		indices := slices.DeleteFunc(match[2:], func(digits string) bool { return digits == "" })
		row, _ := strconv.Atoi(indices[0])
		column, _ := strconv.Atoi(indices[1])
		list = append(list, reference.Angle{Psi: match[1] == "", Row: row, Column: column})
		rest = rest[len(match[0]):]
	}
	return nil, errors.New("the list holds over 1,000 angles")
}
