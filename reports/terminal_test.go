package reports

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

func TestTextHasCausesFirstAndRefusalsLast(t *testing.T) {
	rest := shown(t, WriteText, mixedResult())
	for _, phrase := range []string{
		"Diagnosis: a cell is wrong: explains 1 of 5 failures", "Inferred: psi21 is sent late: explains 1 of 5 failures", "No cause was found for 2 failures",
		"FAILED he-report-layout: 2 cases", "cause: psi21 is sent late", "| bus error", "FAILED he-ru-bounds", "cause: a cell is wrong",
		"About the advisories: 4 is left out: explains 1 of 1 advisories", "ADVISORY eht-tones", "eht/tones/doubt: lacks 4",
		"Inferred: Ng is not checked", "NOT REFUSED he-refuse-config: 1 case", `"refusals": false`,
		"HE (802.11ax)                        1       3            1        1         -      1\n", "they do not add up",
		"Verdict: nonconformant, incomplete", "3 wrong answers and 1 missing refusal",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, phrase); !found {
			t.Fatalf("%q is missing or out of order in\n%s", phrase, shown(t, WriteText, mixedResult()))
		}
	}
}

func TestTextShowsEachKindOnceAndVerboseEveryCase(t *testing.T) {
	var cases []Case
	for i, requirement := range []string{"he-matrix", "he-matrix", "he-report-layout"} {
		crash := caseOf(fmt.Sprint("he/crash/", i), requirement, runner.Failed, "the adapter ended")
		crash.Reply, crash.Stderr = NoReply, fmt.Sprintf("log of case %c\nTraceback\n  line 7\nIndexError: index %d\n", 'a'+i, i)
		wrong := caseOf(fmt.Sprint("he/wrong/", i), "he-matrix", runner.Failed, "V is off")
		wrong.Reply = Out
		cases = append(cases, crash, wrong)
	}
	r, g := resultOf(Nonconformant, cases...), NewWithT(t)
	text := shown(t, WriteText, r)
	g.Expect(strings.Count(text, "Traceback")).To(Equal(1))
	g.Expect(text).To(And(ContainSubstring("he/crash/0"), ContainSubstring("he/wrong/0"), ContainSubstring("FAILED he-report-layout: 1 case, as above")))
	g.Expect(text).NotTo(MatchRegexp(`he/\w+/[12]`))
	verbose := shown(t, WriteVerboseText, r)
	for _, c := range cases {
		g.Expect(verbose).To(ContainSubstring("- " + c.ID + ": " + c.Detail))
	}
}

func TestAVerdictCoversOnlyWhatWasFirmlyJudged(t *testing.T) {
	doubtful := caseOf("he/decode/cqi", "he-cqi", runner.Passed, "")
	doubtful.Standing = vectors.Provisional
	r := resultOf(Partial, doubtful, caseOf("vht/tones/left", "vht-tones", runner.Skipped, "no table yet"))
	NewWithT(t).Expect(r.coverage()).To(HaveExactElements(
		"does not cover VHT (802.11ac), of which no case was judged",
		"does not cover HE (802.11ax), of which only provisional cases were judged",
		HavePrefix("does not cover EHT")))
}

func TestHostileTextStaysTextOnATerminal(t *testing.T) {
	r := hostileResult()
	for line := range strings.Lines(shown(t, WriteVerboseText, r) + shown(t, WriteJUnit, r)) {
		NewWithT(t).Expect(line).NotTo(MatchRegexp("\x1b|\u202e|^# "))
	}
}
