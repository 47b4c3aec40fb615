package term

import "testing"

func TestAWindowsCommandHasDoubleQuotes(t *testing.T) {
	for word, want := range map[string]string{
		`C:\fw\adapter.exe`:     `C:\fw\adapter.exe`,
		"vht/tones/80+80-ng1":   "vht/tones/80+80-ng1",
		"python adapter.py":     `"python adapter.py"`,
		`C:\my vectors\`:        `"C:\my vectors\\"`,
		`py "C:\a b\" --fast`:   `"py ""C:\a b\\"" --fast"`,
		"adapter --fault a,b&c": `"adapter --fault a,b&c"`,
		"":                      `""`,
	} {
		if got := windowsCommand([]string{"run", word}); got != "run "+want {
			t.Errorf("%s became %s, want %s", word, got, want)
		}
	}
}
