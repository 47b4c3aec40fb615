package term

import "testing"

func TestTextStaysText(t *testing.T) {
	for got, want := range map[string]string{
		Safe("a\x1b[2J\n\u202eφ\x9b"):        `a\x1b[2J\n\u202eφ` + "\ufffd",
		Markdown("<b>|`x` [a](http://b) @c"): "&#60;b&#62;\\|\\`x\\` \\[a\\](http:&#47;/b) &#64;c",
		Shorten("φψφ", 3):                    "φ…",
		Wrap("one two three", " ", 8):        " one two\n three",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
