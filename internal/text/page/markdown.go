package page

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
)

// linkable matches a word that a forge would turn into a mention, a reference, a link or an emoji.
// Forges look for those in the rendered text, where escapes are gone, and spare only code.
var linkable = regexp.MustCompile(`(?i)[\pL\pN._+/:-]*(?:@|[#!]\d|://|\bwww\.|\bgh-\d|:[a-z_+][\w+-]*:)(?:[\pL\pN@#!._+/:=?%~-]*[\pL\pN@#/:])?`)

// Markdown escapes text for a paragraph or a table cell, so that it makes no markup, link or mention.
func Markdown(text string) string {
	var b strings.Builder
	text = term.Safe(text)
	done := 0
	for _, span := range linkable.FindAllStringIndex(text, -1) {
		if b.WriteString(escapeMarkup(text[done:span[0]])); span[0] == done && done > 0 {
			b.WriteString(" ") // two code spans must not touch
		}
		b.WriteString("`" + text[span[0]:span[1]] + "`")
		done = span[1]
	}
	return b.String() + escapeMarkup(text[done:])
}

func escapeMarkup(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case strings.ContainsRune("<>&`", r):
			fmt.Fprintf(&b, "&#%d;", r)
		case strings.ContainsRune(`\*_[]|#~!$`, r):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
