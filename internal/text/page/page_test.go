package page_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/text/page"
)

func render(t *testing.T, p page.Page, title string, data any) string {
	t.Helper()
	var out strings.Builder
	NewWithT(t).Expect(p.Write(&out, title, data)).To(Succeed())
	return out.String()
}

func TestTextStaysText(t *testing.T) {
	const hostile = "</title><script>alert(1)</script>\u202e"
	html := render(t, page.Page{Body: `<p>{{safe .}}</p>`}, hostile, hostile)
	g := NewWithT(t)
	g.Expect(html).NotTo(Or(ContainSubstring("<script"), ContainSubstring("\u202e"), ContainSubstring("script-src")))
	g.Expect(strings.Count(html, `&lt;script&gt;alert(1)&lt;/script&gt;\u202e`)).To(Equal(2))
}

func TestAFailingTemplateWritesNothing(t *testing.T) {
	for _, body := range []string{"{{", "text {{.Absent}}"} {
		var out strings.Builder
		if err := (page.Page{Body: body}).Write(&out, "", 1); err == nil || out.Len() > 0 {
			t.Errorf("%q: wrote %d bytes, with error %v", body, out.Len(), err)
		}
	}
}

func TestThePolicyAdmitsThePagesOwnStyleAndScript(t *testing.T) {
	p := page.Page{
		Body:   `<p id="probe"></p>`,
		CSS:    "/* own */\r\n#probe { width: 7px }",
		Script: "// own\r\nprobe.textContent = 'width ' + getComputedStyle(probe).width",
	}
	dom := testenv.DOM(t, testenv.WriteFile(t, "a page.html", render(t, p, "", nil)))
	NewWithT(t).Expect(dom).To(ContainSubstring(">width 7px<"))
}

func TestThePolicyRefusesAnyOtherScript(t *testing.T) {
	p := page.Page{Body: `<p id="probe">before</p><script>probe.textContent = "after"</script>`, Script: "0"}
	file := testenv.WriteFile(t, "page.html", render(t, p, "", nil))
	outcome := testenv.Chromium(t, file, "--dump-dom", "--enable-logging=stderr")
	g := NewWithT(t)
	g.Expect(outcome.Stdout).To(ContainSubstring(">before<"))
	g.Expect(outcome.Stderr).To(MatchRegexp(":CONSOLE.*Content Security Policy"))
}
