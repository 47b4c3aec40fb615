package show_test

import (
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/spf13/pflag"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/show"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/schema"
)

type outputs struct{ text, json, markdown, html strings.Builder }

func render(t *testing.T, paths ...string) *outputs {
	t.Helper()
	g := NewWithT(t)
	reviews, err := review.Gather(paths, pflag.NewFlagSet("", pflag.ContinueOnError))
	g.Expect(err).NotTo(HaveOccurred())
	o := new(outputs)
	show.Text(&o.text, term.Style{}, reviews)
	g.Expect(show.JSON(&o.json, reviews), show.Markdown(&o.markdown, reviews), show.HTML(&o.html, reviews)).To(Succeed())
	return o
}

func examples(pattern string) []string {
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(), "examples", "proposals", pattern))
	return paths
}

func TestEveryFormatTellsTheSame(t *testing.T) {
	g, o := NewWithT(t), render(t, examples("*")...)
	g.Expect(schema.Validate("review", []byte(o.json.String()))).To(Succeed())
	for _, output := range []string{o.text.String(), o.json.String(), o.markdown.String(), o.html.String()} {
		for _, fact := range []string{"34 stands between 52 and 56: 54?", "cmmg/tones", "11.25", "20 MHz, Ng 4, 2×1"} {
			g.Expect(strings.Contains(output, fact)).To(BeTrue(), "%q in %.30q", fact, output)
		}
	}
}

func TestEveryFormatTellsTheSameOfADocument(t *testing.T) {
	const text = "Width\tNg\tNs\tTones\n20\t4\t16\t±1, ±4:4:28\n20\t4\t17\t±1, ±4:4:28\n20\t2\t30\t<q>"
	g, o := NewWithT(t), render(t, testenv.WriteFile(t, "a.txt", text))
	g.Expect(schema.Validate("review", []byte(o.json.String()))).To(Succeed())
	for _, output := range []string{o.text.String(), o.json.String(), o.markdown.String(), o.html.String()} {
		for _, fact := range []string{"the count is given as 17", "line 3", "taken for VHT", "line 4", "cannot read"} {
			g.Expect(strings.Contains(output, fact)).To(BeTrue(), "%q in %.30q", fact, output)
		}
	}
	g.Expect(o.text.String()).To(MatchRegexp(`(?s)unsound .*line 3.*agrees .*line 2.*Not read +line 4`))
	g.Expect(o.html.String()).NotTo(ContainSubstring("<q>"))
}

func TestRivalsStandSideBySide(t *testing.T) {
	g, o := NewWithT(t), render(t, examples("shift-*")...)
	g.Expect(o.text.String()).To(MatchRegexp(`\nverdict +agrees +unsound +unsound\n`))
	g.Expect(o.markdown.String()).To(ContainSubstring("| rule: nulls | kept | broken | kept |"))
	// One drawing of them all, and one of each.
	g.Expect(strings.Count(o.html.String(), "<svg")).To(Equal(4))
}

func TestAUsersTextStaysText(t *testing.T) {
	const hostile = `<script>x</script> | [a](http://b) \u001b[31m\u202e`
	one := `{"title": "` + hostile + `", "comment": "` + hostile + `", "phy": "<b>\u001b", "width": "5+5", "ng": 1,
		"plan": {"edges": 2, "dc": 0}, "tones": "±1(L), ±2(L), ±1(H), ±3(H)"}`
	g, o := NewWithT(t), render(t, testenv.WriteFile(t, "a.json", "["+one+","+one+"]"))
	g.Expect(schema.Validate("review", []byte(o.json.String()))).To(Succeed())
	g.Expect(o.text.String()).NotTo(Or(ContainSubstring("\x1b"), ContainSubstring("\u202e")))
	g.Expect(o.markdown.String()).NotTo(Or(ContainSubstring("<"), ContainSubstring("[a]"), ContainSubstring("\x1b")))
	g.Expect(o.html.String()).NotTo(Or(ContainSubstring("<script"), ContainSubstring("<B>"), ContainSubstring("\u202e")))
}
