package pasted

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// symbolFont is what Word's Symbol font shows at the code points from U+F000 where it is not ASCII.
var symbolFont = map[rune]rune{
	'f': 'φ', 'j': 'φ', 'F': 'φ', 'y': 'ψ', 'Y': 'ψ', 0xa2: '′', 0xb1: '±', 0xb4: '×', 0xbc: '…', 0xbe: '-',
}

// symbolASCII is where the Symbol font and ASCII agree.
const symbolASCII = " !#%&()+,-./0123456789:;<=>?[]_{|}"

// Fold maps look-alikes to one character, and drops what cannot be seen. Tabs, line breaks and the
// letter case stay.
func Fold(text string) string { return strings.Map(fold, text) }

func fold(r rune) rune {
	switch {
	case r == '\n', r == '\t':
		return r
	case unicode.IsSpace(r), r == '$':
		return ' '
	case r < unicode.MaxASCII:
		return r
	case r == '−', unicode.Is(unicode.Pd, r):
		return '-'
	case r == '∓':
		return '±'
	case r == '⋯':
		return '…'
	case r == '“', r == '”':
		return '"'
	case r == '‘', r == '’', r == 'ʹ':
		return '\''
	case r >= '\u200b' && r <= '\u200f', r == '\u2060', r == '\ufeff':
		return -1
	case symbolFont[r-0xf000] != 0:
		return symbolFont[r-0xf000]
	case r > 0xf000 && strings.ContainsRune(symbolASCII, r-0xf000):
		return r - 0xf000
	case width.LookupRune(r).Kind() == width.EastAsianFullwidth:
		return width.LookupRune(r).Narrow()
	}
	return r
}

// Plain returns folded text in lower case, with single spaces.
func Plain(text string) string {
	return strings.ToLower(strings.Join(strings.Fields(Fold(text)), " "))
}

// unquoted drops the quotes that a spreadsheet puts around a cell, and the apostrophe that keeps it
// from taking a leading minus for a formula.
func unquoted(text string) string {
	text = strings.ReplaceAll(Fold(text), `"`, " ")
	if inner, ok := strings.CutPrefix(strings.TrimSpace(text), "'"); ok {
		return " " + strings.TrimSuffix(inner, "'")
	}
	return text
}
