package reports

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// part returns the markup of an element that does not nest, such as `section id="cases"`.
func part(page, opening string) string {
	tag, _, _ := strings.Cut(opening, " ")
	return regexp.MustCompile(`(?s)<` + opening + `.*?</` + tag + `>`).FindString(page)
}

// words returns the text of some markup, with single spaces.
func words(markup string) string {
	return strings.Join(strings.Fields(html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(markup, " "))), " ")
}

func TestHTMLSaysEachThingInItsPlace(t *testing.T) {
	page := shown(t, WriteHTML, mixedResult())
	top, _, _ := strings.Cut(part(page, "main"), "<nav")
	for markup, phrases := range map[string][]string{
		top: {
			"acme-fw 3.2 nonconformant, incomplete 4 of 8 judged cases failed: 3 wrong answers and 1 missing refusal.",
			"The verdict covers VHT (802.11ac), TGac draft", "The verdict does not cover EHT", "3 answered wrongly 1 not refused", `unknown member "maxnr"`,
			"cut short", "it was interrupted", "line 3 matches nothing", "1 known to fail", "2 skipped, 1 as unclaimed",
			"2 PHYs not claimed: EDMG, CMMG", "TGax D3.2", "only widths 20, 40; Nr up to 4", "outside the verdict EHT", "bfconform 1.2.3", "abc123",
		},
		part(page, `section id="diagnosis"`):   {"a cell is wrong explains 1 of 5", "copy the table again", "psi21 is sent late explains 1 of 5 worked out", "for 2 failures: only encode"},
		part(page, `section id="clauses"`):     {"3 failed 1 known 1 skipped 1 passed", "1 unclaimed 1 passed", "not claimed", "no cases in this run"},
		part(page, `section id="comments"`):    {"Ng 16. 1 failed 16272", "1994, 2026 not claimed"},
		part(page, `section id="failures"`):    {"Received 2 subcarriers, 1 extra, 1 missing", "booting bus error", "--case he/tones/wrong", "Cause: a cell is wrong"},
		part(page, `section id="refusals"`):    {`"refusals": false`, "Ng is not checked explains 1 of 5", "he/tones/refuse accepted Ng 3"},
		part(page, `section id="known"`):       {"he/tones/listed ends early"},
		part(page, `section id="untested"`):    {"VHT 1 unclaimed width 160 is not claimed", "HE 1 skipped no table yet"},
		part(page, `section id="provisional"`): {"eht/tones/doubt lacks 4"},
	} {
		for _, phrase := range phrases {
			if !strings.Contains(words(markup), phrase) {
				t.Errorf("%q is not in\n%s", phrase, words(markup))
			}
		}
	}
	g := NewWithT(t)
	g.Expect(part(page, `section id="clauses"`)).NotTo(ContainSubstring("EHT"))
	g.Expect(page).To(MatchRegexp(`(?s)id="diagnosis".*id="failures".*id="refusals".*id="clauses".*id="comments"`))
}

func TestHTMLMarksTheSubfieldsBits(t *testing.T) {
	g := NewWithT(t)
	view := (&Evidence{FirstOctet: 4, ExpectedHex: "00c102ff", ReceivedHex: "000103", Offset: 46, Bits: 4}).octets()
	g.Expect(view.Columns).To(Equal([]octetColumn{
		{4, false, false, []octetView{{Hex: "00"}, {Hex: "00"}}},
		{5, true, true, []octetView{{"c1", "", "11", "000001"}, {"01", "", "00", "000001"}}},
		{6, true, true, []octetView{{"02", "000000", "10", ""}, {"03", "000000", "11", ""}}},
		{7, false, true, []octetView{{Hex: "ff"}, {Hex: "––"}}},
	}))
	g.Expect((&Evidence{ExpectedHex: "00", Bits: 1}).octets().Labels).To(Equal([]string{"Given"}))
	g.Expect(shown(t, WriteHTML, mixedResult())).To(ContainSubstring("c1 <small><mark>11</mark>000001</small>"))
}

func TestADoubtAboutAnotherRequirementComesWithItsRule(t *testing.T) {
	doubted, g := vectors.LookupRequirement("vht-tones-160-pilots"), NewWithT(t)
	c := caseOf("vht/tones/160-ng1", doubted.ID, runner.Failed, "")
	c.Notes = []string{doubted.Note}
	g.Expect(c.doubts()).To(Equal(c.Notes))
	cqi := caseOf("he/decode/cqi", "he-cqi", runner.Advisory, "")
	cqi.Notes = []string{vectors.LookupRequirement("he-cqi").Note} // which other requirements have too
	g.Expect(cqi.doubts()).To(Equal(cqi.Notes))

	c.Requirement = "vht-tones-160"
	g.Expect(words(shown(t, WriteHTML, resultOf(Nonconformant, c)))).To(ContainSubstring(doubted.Rule + " " + doubted.Note))
	g.Expect(shown(t, WriteMarkdown, resultOf(Nonconformant, c))).To(ContainSubstring(escaped(doubted.Note)))
}

func TestHTMLOfAWholeRunIsSmall(t *testing.T) {
	r := wholeResult(Conformant, runner.Passed, func(string) string { return "" })
	NewWithT(t).Expect(len(shown(t, WriteHTML, r))).To(BeNumerically("<", 100_000+60*len(r.Cases)))
}

func TestHTMLOfAnEmptyResult(t *testing.T) {
	NewWithT(t).Expect(words(shown(t, WriteHTML, &Result{Verdict: Partial}))).To(ContainSubstring("No case was judged. The verdict covers no PHY."))
}

// drive opens the page without its policy, runs a script in it, and returns what that gave to say().
func drive(t *testing.T, r *Result, script string) []string {
	t.Helper()
	page := regexp.MustCompile(`<meta http-equiv[^>]*>`).ReplaceAllString(shown(t, WriteHTML, r), "")
	page += `<pre id="said"></pre><script>
		const say = (text) => { byId("said").textContent += text + "\n" };
		const listed = () => [...document.querySelectorAll("#rows code")].map((code) => code.textContent).join(" ") || "nothing";
		const set = (name, value) => { form.elements[name].value = value; form.elements[name].dispatchEvent(new Event("input", {bubbles: true})) };
		` + script + `</script>`
	said := part(testenv.DOM(t, testenv.WriteFile(t, "report.html", page)), `pre id="said"`)
	return strings.Split(html.UnescapeString(strings.TrimSuffix(strings.TrimPrefix(said, `<pre id="said">`), "\n</pre>")), "\n")
}

func TestCellsOpenTheirCasesAndTheFilterNarrowsThem(t *testing.T) {
	t.Parallel()
	NewWithT(t).Expect(drive(t, mixedResult(), `
		document.querySelector('#clauses a[href*="7.3.1.32"]').click(); say(listed()); say(Math.abs(byId("cases").getBoundingClientRect().top) < 2);
		document.querySelector('#comments a[href*="16272"]').click(); say(listed());
		set("status", "known"); say(listed());
		byId("clear").click(); set("text", "HE/ENCODE psi21"); say(listed());
		set("text", "ends"); say(listed());
		set("text", "the adapter exited"); say(listed());
		document.querySelector('#untested a').click(); say(listed());
		document.querySelector('#failed-he-ru-bounds a').click(); say(listed());
		document.querySelector('#rows a').click(); say(location.hash);
		document.querySelector('#refusals .diagnosis a').click(); say(listed());
		document.querySelector('#rows a').click(); say(location.hash);
		document.querySelector('.tiles a[href*="input=valid"]').click(); say(listed());
		follow("#cases?cid=1"); say(listed());`,
	)).To(Equal([]string{
		"vht/tones/160 vht/tones/right", "true",
		"he/tones/listed he/tones/left he/tones/right",
		"he/tones/listed",
		"he/encode/wrong",
		"he/tones/listed",
		"he/encode/crash",
		"vht/tones/160",
		"he/tones/wrong",
		"#failed-he-ru-bounds",
		"he/tones/refuse", "#refusal-he-refuse-config",
		"he/tones/wrong he/encode/wrong he/encode/crash",
		"nothing",
	}))
}

func TestEveryCellListsAsManyCasesAsItCounts(t *testing.T) {
	t.Parallel()
	r := wholeResult(Conformant, runner.Passed, func(string) string { return "" })
	said := drive(t, r, `
		byId("more").click(); say(byId("matched").textContent);
		for (const cell of document.querySelectorAll("a.cell")) {
			follow(cell.hash);
			say(parseInt(cell.querySelector(".badge").textContent) === parseInt(byId("matched").textContent) || cell.hash);
		}`)
	g := NewWithT(t)
	g.Expect(said[0]).To(Equal(fmt.Sprintf("%d of %[1]d cases; the first 200 are shown", len(r.Cases))))
	g.Expect(said[1:]).To(HaveEach("true"))
}

func TestHostileTextStaysTextInTheBrowser(t *testing.T) {
	t.Parallel()
	file := testenv.WriteFile(t, "report.html", shown(t, WriteHTML, hostileResult()))
	dom, g := testenv.DOM(t, file+"#cases?status=known"), NewWithT(t)
	g.Expect(words(part(dom, `p id="matched"`))).To(Equal("1 of 10 cases"))
	g.Expect(words(part(dom, `tbody id="rows"`))).To(ContainSubstring("he/tones/listed" + term.Safe(hostileText)))
	g.Expect(words(part(dom, "h1"))).To(HavePrefix(term.Safe(hostileText)))
	g.Expect(dom).NotTo(MatchRegexp("<img|<!--|\x1b|\u202e"))
}
