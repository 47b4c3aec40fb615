package page

import (
	"html"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestMarkdownPutsWhatAForgeWouldLinkIntoCode(t *testing.T) {
	for text, want := range map[string]string{
		"ask @acme/radio.":             "ask `@acme/radio`.",
		"fw@acme.example, see #12":     "`fw@acme.example`, see `#12`",
		"(acme/fw#3) GH-4 !5":          "(`acme/fw#3`) `GH-4` `!5`",
		"at https://a.example/b?c=1 !": "at `https://a.example/b?c=1` \\!",
		"WWW.acme.example :tada:":      "`WWW.acme.example` `:tada:`",
		"`@a`|<b>":                     "&#96;`@a`&#96;\\|&#60;b&#62;",
		"max_nr: 4, 02:00:10:00 # x":   `max\_nr: 4, 02:00:10:00 \# x`,
	} {
		NewWithT(t).Expect(Markdown(text)).To(Equal(want))
	}
}

func TestMarkdownRendersAsItsTextAndNoLink(t *testing.T) {
	const text = "@a `@b` c@d.example #1 [e](http://f.example) www.g.example <https://h.example> \\@i *j* |k| ![l](m) :tada:"
	pandoc := exec.Command(testenv.Tool(t, "pandoc"), "--from=gfm", "--to=html", "--wrap=none")
	pandoc.Stdin = strings.NewReader("| h |\n| - |\n| " + Markdown(text) + " |\n")
	cell, g := regexp.MustCompile(`<td>(.*)</td>`).FindStringSubmatch(testenv.Finish(t, pandoc).Stdout), NewWithT(t)
	g.Expect(cell).To(HaveLen(2))
	g.Expect(regexp.MustCompile(`<code>.*?</code>`).ReplaceAllString(cell[1], "")).NotTo(MatchRegexp(`[<@]|#\d|://|www`))
	g.Expect(html.UnescapeString(regexp.MustCompile(`</?code>`).ReplaceAllString(cell[1], ""))).To(Equal(text))
}
