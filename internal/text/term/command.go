package term

import (
	"regexp"
	"runtime"
	"strings"

	"github.com/kballard/go-shellquote"
)

// Command writes words as a line that can be pasted into this platform's shell.
func Command(words ...string) string {
	if runtime.GOOS == "windows" {
		return windowsCommand(words)
	}
	return shellquote.Join(words...)
}

// Words splits a command line at spaces and quotes, as a POSIX shell does.
func Words(line string) ([]string, error) {
	if runtime.GOOS == "windows" {
		return windowsWords(line)
	}
	return shellquote.Split(line)
}

// windowsWords takes a backslash for what it is on Windows: part of a path, and no escape.
func windowsWords(line string) ([]string, error) {
	const standIn = "\x00" // no argument can hold it
	words, err := shellquote.Split(strings.ReplaceAll(line, `\`, standIn))
	for i := range words {
		words[i] = strings.ReplaceAll(words[i], standIn, `\`)
	}
	return words, err
}

var (
	plainOnWindows = regexp.MustCompile(`^[\pL\pN_./\\:+=-]+$`)
	beforeQuote    = regexp.MustCompile(`(\\*)("|$)`)
	specialToCmd   = regexp.MustCompile(`[()%!^"<>&|]`)
)

// windowsCommand quotes for cmd.exe. PowerShell reads the same, unless a word holds ", %, $ or `.
func windowsCommand(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; plainOnWindows.MatchString(word) {
			continue
		}
		// A program halves the backslashes that come before a quote.
		quoted[i] = `"` + strings.ReplaceAll(beforeQuote.ReplaceAllString(word, "$1$1$2"), `"`, `\"`) + `"`
		// cmd.exe does not know \", and expands variables inside quotes.
		if strings.ContainsAny(word, `"%`) {
			quoted[i] = specialToCmd.ReplaceAllString(quoted[i], "^$0")
		}
	}
	return strings.Join(quoted, " ")
}
