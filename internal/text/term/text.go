// Package term shows text to a person: safely, in colour on a terminal, and with progress.
package term

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Safe escapes control characters, line breaks included, and the marks that reorder text, so that
// what a user or an adapter wrote can only be read.
func Safe(text string) string {
	var b strings.Builder
	for _, r := range strings.ToValidUTF8(text, "\ufffd") {
		if unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Shorten cuts text to about limit bytes, and shows that it did.
func Shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for limit > 0 && !utf8.RuneStart(text[limit]) {
		limit--
	}
	return text[:limit] + "…"
}

// Count writes "1 case" or "2 cases".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Join writes a list with commas.
func Join[T any](list []T) string {
	words := make([]string, len(list))
	for i, item := range list {
		words[i] = fmt.Sprint(item)
	}
	return strings.Join(words, ", ")
}

// Markdown escapes text for a paragraph or a table cell, so that it makes no markup, link or mention.
func Markdown(text string) string {
	var b strings.Builder
	previous := ' '
	for _, r := range Safe(text) {
		switch {
		case strings.ContainsRune("<>&@", r), r == '/' && previous == ':', r == '.' && previous == 'w':
			fmt.Fprintf(&b, "&#%d;", r)
		case strings.ContainsRune("\\`*_[]|#~!$", r):
			b.WriteString("\\" + string(r))
		default:
			b.WriteRune(r)
		}
		previous = r
	}
	return b.String()
}

// Wrap breaks text at spaces into lines of about width characters, each after indent.
func Wrap(text, indent string, width int) string {
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && len(indent)+utf8.RuneCountInString(line+" "+word) > width {
			lines, line = append(lines, indent+line), ""
		}
		line = strings.TrimPrefix(line+" "+word, " ")
	}
	return strings.Join(append(lines, indent+line), "\n")
}
