package term

import (
	"io"
	"os"

	xterm "golang.org/x/term"
)

// IsTerminal reports whether a person is watching w.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(interface{ Fd() uintptr })
	return ok && xterm.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// A Style colours text, or with its zero value leaves it plain.
type Style struct{ colour bool }

// StyleFor colours only on a terminal, and not under NO_COLOR.
func StyleFor(w io.Writer) Style { return Style{IsTerminal(w) && os.Getenv("NO_COLOR") == ""} }

// Good is green.
func (s Style) Good(text string) string { return s.paint("32", text) }

// Bad is red.
func (s Style) Bad(text string) string { return s.paint("31", text) }

// Doubtful is yellow.
func (s Style) Doubtful(text string) string { return s.paint("33", text) }

// Strong is bold.
func (s Style) Strong(text string) string { return s.paint("1", text) }

func (s Style) paint(code, text string) string {
	if !s.colour {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}
