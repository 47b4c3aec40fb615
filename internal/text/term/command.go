package term

import (
	"regexp"
	"runtime"
	"strings"

	"github.com/kballard/go-shellquote"
)

// Command joins words into a line that this platform's shell splits into the same words.
func Command(words ...string) string {
	if runtime.GOOS == "windows" {
		return windowsCommand(words)
	}
	return shellquote.Join(words...)
}

var (
	plainOnWindows = regexp.MustCompile(`^[\pL\pN_+=:./\\-]+$`)
	// A Windows program takes backslashes as escapes only before a double quote.
	beforeQuote = regexp.MustCompile(`(\\*)("|$)`)
)

// windowsCommand uses double quotes, which cmd and PowerShell both take.
func windowsCommand(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !plainOnWindows.MatchString(word) {
			quoted[i] = `"` + beforeQuote.ReplaceAllString(word, "$1$1$2$2") + `"`
		}
	}
	return strings.Join(quoted, " ")
}
