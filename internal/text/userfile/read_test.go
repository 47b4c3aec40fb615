package userfile

import "testing"

func TestOneStrayNULIsNotUTF16(t *testing.T) {
	for _, raw := range []string{"\x00{\"id\":0}", "x\x00{\"id\":0}"} {
		if got := string(Decode([]byte(raw))); got != raw {
			t.Errorf("got %q, want %q", got, raw)
		}
	}
}

func TestDecode(t *testing.T) {
	for name, raw := range map[string]string{
		"UTF-8":              "a±\n",
		"with a mark":        "\xef\xbb\xbfa±\r\n",
		"old Mac":            "a±\r",
		"Windows-1252":       "a\xb1\r\n",
		"UTF-16LE":           "\xff\xfea\x00\xb1\x00\r\x00\n\x00",
		"UTF-16BE":           "\xfe\xff\x00a\x00\xb1\x00\n",
		"UTF-16LE, unmarked": "a\x00\xb1\x00\n\x00",
		"UTF-32LE":           "\xff\xfe\x00\x00a\x00\x00\x00\xb1\x00\x00\x00\n\x00\x00\x00",
	} {
		if got := string(Decode([]byte(raw))); got != "a±\n" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
