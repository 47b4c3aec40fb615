package term

import (
	"slices"
	"testing"
)

func TestWindowsKeepsEveryBackslash(t *testing.T) {
	got, err := windowsWords(`C:\a\b.exe 'C:\my dir\x' "\\host\share\" '"'`)
	if want := []string{`C:\a\b.exe`, `C:\my dir\x`, `\\host\share\`, `"`}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestACommandForWindows(t *testing.T) {
	for word, want := range map[string]string{
		`.\bin\adapter.exe`: `.\bin\adapter.exe`,
		`vht/tones/80+80`:   `vht/tones/80+80`,
		``:                  `""`,
		`py 'a b.py'`:       `"py 'a b.py'"`,
		`a&b`:               `"a&b"`,
		`vht,he`:            `"vht,he"`,
		`C:\my dir\`:        `"C:\my dir\\"`,
		`py "a&b\"`:         `^"py \^"a^&b\\\^"^"`,
		`%PATH%`:            `^"^%PATH^%^"`,
	} {
		if got := windowsCommand([]string{"run", word}); got != "run "+want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}
