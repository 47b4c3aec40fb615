package reports

import (
	"io"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// hostileText tries to leave HTML text, an attribute, a script and a Markdown table, and to mention someone.
const hostileText = "</script><!--\"'><img src=x onerror=alert(1)>|\n# [a](https://b) @c `\x1b[2J\u202e"

// resultOf returns the result of a run of the cases in which only VHT, HE and EHT are claimed.
func resultOf(verdict Verdict, cases ...Case) *Result {
	r := &Result{
		Verdict: verdict, Cases: cases, Tool: "1.2.3", Digest: "abc123", Command: "bfconform run --impl=./fw",
		Implementation: runner.Hello{Name: "acme-fw", Version: "3.2", Claims: map[string]runner.Claim{
			"vht": {Widths: []string{"20", "40"}, MaxNr: 4}, "he": {}, "eht": {},
		}},
	}
	for _, catalog := range vectors.Catalogs() {
		_, claimed := r.Implementation.Claims[catalog.PHY]
		p := Coverage{PHY: catalog.PHY, Title: catalog.Title, Edition: catalog.Edition, Claimed: claimed, Provisional: catalog.Provisional()}
		for _, c := range cases {
			if c.PHY == p.PHY {
				p.Summary.Add(c.Status)
				r.Summary.Add(c.Status)
			}
		}
		r.PHYs = append(r.PHYs, p)
	}
	return r
}

func caseOf(id, requirement string, status runner.Status, detail string) Case {
	r := vectors.LookupRequirement(requirement)
	return Case{ID: id, PHY: r.PHY, Op: "tones", Clauses: r.Clauses, CIDs: r.CIDs, Status: status, Requirement: r.ID, Standing: r.Standing, Detail: detail}
}

// mixedResult has a case of each status, and was cut short.
func mixedResult() *Result {
	tones := caseOf("he/tones/wrong", "he-ru-bounds", runner.Failed, "starts at -96")
	tones.Evidence = &Evidence{Width: "20", ExpectedTones: []int{-100, -84}, ReceivedTones: []int{-96, -84}}
	octets := caseOf("he/encode/wrong", "he-report-layout", runner.Failed, "psi21 differs")
	octets.Evidence = &Evidence{FirstOctet: 4, ExpectedHex: "00c102ff", ReceivedHex: "0001", Offset: 46, Bits: 4}
	crash := caseOf("he/encode/crash", "he-report-layout", runner.Failed, "the adapter exited")
	crash.Stderr = "booting\r\nbus error\r\n"
	tones.Cause, octets.Cause, crash.Reply = "cell", "psi21 is sent late", NoReply
	accepted := caseOf("he/tones/refuse", "he-refuse-config", runner.Failed, "accepted Ng 3")
	accepted.Negative, accepted.Cause = true, "Ng is not checked"
	outside := caseOf("vht/tones/160", "vht-report-layout", runner.Skipped, "width 160 is not claimed")
	outside.Unclaimed = true
	r := resultOf(Nonconformant,
		caseOf("vht/tones/right", "vht-report-layout", runner.Passed, ""), outside,
		caseOf("he/tones/right", "he-tones", runner.Passed, ""), tones, octets, crash, accepted,
		caseOf("he/tones/listed", "he-tones", Known, "ends early"),
		caseOf("he/tones/left", "he-tones", runner.Skipped, "no table yet"),
		caseOf("eht/tones/doubt", "eht-tones", runner.Advisory, "lacks 4"))
	r.Incomplete, r.Caveats, r.Errors = true, []string{"it was interrupted"}, []string{"line 3 matches nothing"}
	r.Diagnoses = []Diagnosis{{Fault: "cell", Explanation: "a cell is wrong", Cases: 1, Of: 5, Clauses: []string{"HE 9.4.1.65"}, Mend: "copy the table again"}}
	r.Inferred = []Inference{{Explanation: accepted.Cause, Cases: 1}, {Explanation: octets.Cause, Cases: 1}}
	r.AdvisoryInferred = []Inference{{Explanation: "4 is left out", Cases: 1}}
	r.Warnings = []string{`vht: unknown member "maxnr"`}
	r.Unexplained = []Cluster{{InCommon: "only encode", Cases: 2}}
	return r
}

// hostileResult has hostileText wherever an adapter or a user can put text.
func hostileResult() *Result {
	r := mixedResult()
	r.Implementation.Name, r.Implementation.Version, r.Command = hostileText, hostileText, hostileText
	r.Implementation.Claims["vht"] = runner.Claim{Ops: []string{hostileText}}
	r.Caveats, r.Errors, r.Unexplained[0].InCommon = []string{hostileText}, []string{hostileText}, hostileText
	hostile := []string{hostileText}
	r.Warnings, r.Trouble, r.Inferred[0].Explanation = hostile, hostileText, hostileText
	r.Profile = &Profile{Supports: hostile, LeavesOut: hostile, Untested: hostile}
	for i := range r.Cases {
		c := &r.Cases[i]
		c.Cause, c.Exchange = hostileText, &Exchange{hostile, hostile, hostile}
		c.ID, c.Detail, c.Stderr, c.Vector = c.ID+hostileText, hostileText, hostileText, []byte(`"</pre><img>"`)
		if c.Evidence != nil {
			c.Evidence.Width, c.Evidence.ReceivedSegments = hostileText, []string{hostileText, "<"}
			c.Evidence.Curves = []Curve{{Title: hostileText, Tones: []int{1}, Received: []float64{1}}}
		}
	}
	return r
}

// wholeResult has every golden vector with one status.
func wholeResult(verdict Verdict, status runner.Status, detail func(id string) string) *Result {
	var cases []Case
	for _, c := range vectors.Outline().Cases {
		cases = append(cases, Case{
			ID: c.ID, PHY: c.PHY(), Op: c.Op, Clauses: c.Clauses(), CIDs: c.CIDs(), Status: status, Requirement: c.Requirements[0], Detail: detail(c.ID),
		})
	}
	return resultOf(verdict, cases...)
}

func shown(t *testing.T, write func(io.Writer, *Result) error, r *Result) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, r); err != nil {
		t.Fatal(err)
	}
	return out.String()
}
