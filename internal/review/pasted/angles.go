package pasted

import (
	"errors"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/bfconform/bfconform/reference"
)

var (
	// Word's Symbol font has φ at U+F066 and U+F06A, and ψ at U+F079. The Cyrillic ф is in print too.
	anglePattern = regexp.MustCompile(`^(?:(\\?(?:var)?phi|[φф\x{f066}\x{f06a}])|\\?psi|[ψ\x{f079}])[ _]*` +
		`(?:[({] *(\d) *,? *(\d) *[)}]|(\d),?(\d)\b)`)
	angleSeparators = regexp.MustCompile(`^(?:[\s,;()\[\]{}]|and\b)*`)
)

// maxAngles is far above the 240 of a 16×16 matrix.
const maxAngles = 1000

// Angles reads names such as φ11, ψ21, phi(1,1) or \psi_{21}.
func Angles(text string) (list []reference.Angle, err error) {
	s := newScanner(norm.NFKC.String(text)) // which lowers subscripts and knows the other shapes of φ
	whole := string(s.text)
	for rest := whole; len(list) <= maxAngles; {
		if rest = rest[len(angleSeparators.FindString(rest)):]; rest == "" {
			if len(list) == 0 {
				return nil, errors.New("the list is empty")
			}
			return list, nil
		}
		match := anglePattern.FindStringSubmatch(rest)
		if match == nil {
			at := len([]rune(strings.TrimSuffix(whole, rest)))
			if isDigit(s.text[at]) {
				return nil, s.errorAt(at, "this angle has lost its letter, and could be φ or ψ; write phi or psi before it")
			}
			return nil, s.errorAt(at, "cannot read this as an angle; write each one out, such as phi11 or ψ21")
		}
		digits := strings.Join(match[2:], "")
		list = append(list, reference.Angle{Psi: match[1] == "", Row: int(digits[0] - '0'), Column: int(digits[1] - '0')})
		rest = rest[len(match[0]):]
	}
	return nil, errors.New("the list holds over 1,000 angles")
}
