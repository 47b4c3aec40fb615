// Package pasted reads lists and numbers as they come out of Word, PDF, LaTeX and MATLAB. Every
// character must be understood: what cannot be read, or can be read in two ways, is an error that
// names its place.
package pasted

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/reference"
)

// MaxTones bounds the length of a list and the size of an index in it.
const MaxTones = 100_000

type kind int

const (
	end kind = iota
	number
	word
	minus
	plus
	plusMinus
	comma
	colon
	ellipsis
	opening
	closing
)

type token struct {
	kind    kind
	text    string
	value   int
	segment reference.FrequencySegment
	ofNg    bool // a multiple of Ng
	at      int  // index of its first rune
}

// spellings are tried in order, after fold. A longer one stands before any that begins it.
var spellings = []struct {
	text string
	kind kind
}{
	{"+/-", plusMinus}, {"-/+", plusMinus}, {"+-", plusMinus}, {"±", plusMinus}, {`\pm`, plusMinus},
	{"…", ellipsis}, {"...", ellipsis}, {". . .", ellipsis}, {"..", ellipsis}, {"···", ellipsis},
	{`\ldots`, ellipsis}, {`\cdots`, ellipsis}, {`\dots`, ellipsis},
	{"-", minus}, {"+", plus}, {",", comma}, {";", comma}, {":", colon},
	{"(", opening}, {"[", opening}, {"{", opening}, {")", closing}, {"]", closing}, {"}", closing},
}

// A scanner hands out tokens one at a time, so that a huge text costs no more than its first error.
type scanner struct {
	text []rune
	next int
	// ng and step are what Ng and Ng′ stand for in a formula, or 0.
	ng, step int
}

func newScanner(text string) *scanner {
	folded := strings.TrimRight(strings.ToLower(unquoted(text)), " \t\n")
	if !strings.HasSuffix(folded, "..") && !strings.HasSuffix(folded, ". .") {
		folded = strings.TrimSuffix(folded, ".") // the full stop of a sentence
	}
	return &scanner{text: []rune(folded)}
}

// errorAt names a place by its line, its character and the text around it.
func (s *scanner) errorAt(at int, format string, args ...any) error {
	before := string(s.text[:at])
	place := fmt.Sprintf("character %d", len([]rune(before[strings.LastIndex(before, "\n")+1:]))+1)
	if line := strings.Count(before, "\n"); line > 0 {
		place = fmt.Sprintf("line %d of the text, %s", line+1, place)
	}
	near := strings.Join(strings.Fields(string(s.text[max(at-10, 0):min(at+12, len(s.text))])), " ")
	return fmt.Errorf("%s, near %q: %s", place, near, fmt.Sprintf(format, args...))
}

func (s *scanner) take(text string) bool {
	at := s.next
	for _, r := range text {
		if at == len(s.text) || s.text[at] != r {
			return false
		}
		at++
	}
	s.next = at
	return true
}

func (s *scanner) takeWhile(ok func(rune) bool) string {
	from := s.next
	for s.next < len(s.text) && ok(s.text[s.next]) {
		s.next++
	}
	return string(s.text[from:s.next])
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func (s *scanner) scan() (token, error) {
	s.takeWhile(unicode.IsSpace)
	t := token{at: s.next}
	if s.next == len(s.text) {
		return t, nil
	}
	if t.text = s.takeWhile(isDigit); t.text != "" {
		return s.finishNumber(t)
	}
	if ng, ok := s.takeNg(); ok {
		t.text, t.value = "ng", 1
		return s.timesNg(t, ng)
	}
	if t.text = s.takeWhile(unicode.IsLetter); t.text != "" {
		t.kind = word
		return t, nil
	}
	for _, spelling := range spellings {
		if s.take(spelling.text) {
			if t.kind, t.text = spelling.kind, spelling.text; t.kind == ellipsis {
				s.takeWhile(func(r rune) bool { return r == '.' || r == '…' })
			}
			return t, nil
		}
	}
	r := s.text[s.next]
	if r == unicode.ReplacementChar || r == '?' {
		return t, s.errorAt(t.at, "%q stands for a character that was lost when the text was saved; paste it again and save as UTF-8", r)
	}
	return t, s.errorAt(t.at, "cannot read %q (%U); correct or remove it", r, r)
}

func (s *scanner) peek() token {
	ahead := *s
	t, _ := ahead.scan() // the error comes again when the token is taken
	return t
}

func (s *scanner) tooLarge(at int) error {
	return s.errorAt(at, "the number is too large; an index or a count of subcarriers is at most 100,000")
}

func (s *scanner) finishNumber(t token) (_ token, err error) {
	t.kind = number
	if t.value, err = strconv.Atoi(t.text); err != nil || t.value > MaxTones {
		return t, s.tooLarge(t.at)
	}
	if len(t.text) > 1 && t.text[0] == '0' {
		return t, s.errorAt(t.at, "%s has a leading zero, so it may be the tail of a longer number; write numbers without separators", t.text)
	}
	if s.next+1 < len(s.text) && s.text[s.next] == '.' && isDigit(s.text[s.next+1]) {
		if s.next++; s.takeWhile(isDigit) != "0" {
			return t, s.errorAt(t.at, "this is a fraction, or a full stop stands for a comma; write whole numbers")
		}
	}
	if ng, ok := s.takeFactor(); ok {
		if t, err = s.timesNg(t, ng); t.value > MaxTones {
			err = s.tooLarge(t.at)
		}
		return t, err
	}
	after := s.next
	s.takeWhile(unicode.IsSpace)
	switch {
	case s.take("(l)"):
		t.segment = reference.Lower
	case s.take("(h)"):
		t.segment = reference.Higher
	default:
		s.next = after
	}
	return t, nil
}

// signed finishes a number that begins with t, which is its sign or its digits. afterNumber says
// that no comma came before, so that a dash might be a range or a subtraction.
func (s *scanner) signed(t token, afterNumber bool) (token, error) {
	if t.kind == number {
		return s.addTerms(t)
	}
	signEnd := s.next
	digits, err := s.scan()
	if err != nil {
		return digits, err
	}
	if digits.kind != number || t.kind != minus && t.kind != plus && t.kind != plusMinus {
		return t, s.errorAt(t.at, "a number is missing here")
	}
	if afterNumber && t.kind != plusMinus && (digits.at > signEnd || !unicode.IsSpace(s.text[t.at-1])) {
		return t, s.errorAt(t.at, "%q between two numbers could be a sign, a range or a sum; put a comma before a sign, and write a range as a:step:b", t.text)
	}
	if digits.at = t.at; t.kind == minus {
		digits.value = -digits.value
	}
	return s.addTerms(digits)
}
