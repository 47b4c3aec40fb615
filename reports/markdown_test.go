package reports

import (
	"regexp"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/standard/protocol"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/runner"
)

func TestMarkdownSummarisesTheRun(t *testing.T) {
	text := shown(t, WriteMarkdown, mixedResult())
	for _, phrase := range []string{
		"## ❌ acme-fw 3.2: nonconformant, incomplete\n", "cut short", "- it was interrupted\n", "- line 3 matches nothing\n",
		"| HE (802.11ax) | TGax D3.2 with its comment resolution | claimed in full | 1 | **3** | **1** | **1** | **1** | 0 |\n",
		"| only widths 20, 40; Nr up to 4 |", "| **not claimed** |", "--: |\n| EHT", "Provisional, and outside the verdict",
		"**1 of 5 failures:** a cell is wrong (fault cell; HE 9.4.1.65).", "**1 of 5 failures:** psi21 is sent late (worked out from the answers).",
		"for 2 failures:** only encode", "3 wrong answers and 1 missing refusal", `- vht: unknown member "maxnr"`,
		"### Missing refusals", "he/tones/refuse<br>accepted Ng 3<br>Cause: Ng is not checked", `"refusals": false`,
		"| 2 | he/encode/wrong<br>psi21 differs<br>Cause: psi21 is sent late |", "\n    bfconform run --impl=./fw --case he/encode/wrong\n",
		"he/tones/listed<br>ends early", "eht/tones/doubt<br>lacks 4", "| HE | 1 | no table yet |", "bfconform 1.2.3, vectors abc123",
	} {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in\n%s", phrase, text)
		}
	}
}

func TestMarkdownOfAPassHasOnlyTheVerdictAndThePHYs(t *testing.T) {
	text := shown(t, WriteMarkdown, resultOf(Conformant, caseOf("he/tones/right", "he-tones", runner.Passed, "")))
	NewWithT(t).Expect(text).To(And(HavePrefix("## ✅ acme-fw 3.2: conformant\n"), Not(MatchRegexp("###|<details>"))))
}

func TestAClaimInWords(t *testing.T) {
	for want, claim := range map[string]runner.Claim{
		"claimed in full":             {Ops: protocol.StepOps()},
		"claimed in full; with sound": {Ops: append(protocol.StepOps(), protocol.Sound)},
		"only operations sound; shapes 4×2; the full band; answers without snr; valid inputs": {
			Ops: []string{protocol.Sound}, Shapes: [][2]int{{4, 2}}, FullBand: true, Omits: []string{"snr"}, Refusals: new(false),
		},
	} {
		r := &Result{Implementation: runner.Hello{Claims: map[string]runner.Claim{"he": claim}}}
		NewWithT(t).Expect(r.claim(Coverage{PHY: "he", Claimed: true})).To(Equal(want))
	}
}

func TestHostileTextStaysTextInMarkdown(t *testing.T) {
	g := NewWithT(t)
	for line := range strings.Lines(shown(t, WriteMarkdown, hostileResult())) {
		g.Expect(line).NotTo(MatchRegexp("^# |\x1b|\u202e"))
		if !strings.HasPrefix(line, "    ") { // an indented block is not read as markup
			g.Expect(regexp.MustCompile("`[^`<|]*`").ReplaceAllString(line, "code")).NotTo(MatchRegexp(`<img|<!--|</script|@c|://|[^\\]\[a|[^\\ ]\|`))
		}
	}
}

func TestMarkdownFitsInAComment(t *testing.T) {
	r := wholeResult(Nonconformant, runner.Failed, func(id string) string { return id + strings.Repeat("<", 200) })
	for i := range r.Cases {
		r.Cases[i].Status = []runner.Status{runner.Failed, Known, runner.Advisory, runner.Skipped}[i%4]
		r.Errors = append(r.Errors, r.Cases[i].Detail)
	}
	text, g := shown(t, WriteMarkdown, r), NewWithT(t)
	g.Expect(len(text)).To(BeNumerically("<", 65536))
	g.Expect(text).To(And(ContainSubstring("more, which the JSON report has"), ContainSubstring("other reasons")))
}
