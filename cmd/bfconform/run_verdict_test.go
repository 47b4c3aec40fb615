package main

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

func TestRunFindsTheReferenceConformant(t *testing.T) {
	t.Parallel()
	r := runWith(t, "--impl=./adapter", "--strict")
	r.expect(t, 0, reports.Conformant)
	if want := (reports.Summary{Passed: len(vectors.Outline().Cases)}); r.Summary != want || len(r.Diagnoses) > 0 {
		t.Errorf("got %+v and %v, want %+v", r.Summary, r.Diagnoses, want)
	}
	wantText(t, r.Stdout, "covers EDMG (802.11ay), TGay 11-18/441r0", "does not cover EHT")
	if strings.Contains(r.Stdout, "\x1b") {
		t.Error("colour in a pipe")
	}
}

func TestRunPassesImplementationsThatChooseOtherwise(t *testing.T) {
	for ops, choices := range map[string][]string{
		"snr_encode,encode": {"floor-snrs", "ceil-snrs"}, "segment": {"even-cut"}, "control_decode": {"80+80"},
		"angle_quantize,angle_dequantize,compress,decompress": {"fixed-point"},
	} {
		t.Run(ops, func(t *testing.T) {
			t.Parallel()
			replies := func(impl string) (ran, string) {
				trace := filepath.Join(t.TempDir(), "trace")
				return runWith(t, impl, "--op", ops, "--lockstep", "--trace", trace), testenv.ReadFile(t, trace)
			}
			_, usual := replies(habitImpl(t))
			for _, choice := range choices {
				r, own := replies(habitImpl(t, "--choice", choice))
				if r.expect(t, 0, reports.Partial); own == usual || r.Summary.Passed != len(r.Cases) {
					t.Errorf("with %s the adapter must answer otherwise and pass: %v", choice, r.Summary)
				}
			}
		})
	}
}

func TestRunAcceptsEveryLibertyOfWriting(t *testing.T) {
	t.Parallel()
	runWith(t, habitImpl(t, "--loose", "--claims", `{"cmmg":{},"ht":{}}`), "--strict").expect(t, 0, reports.Conformant)
}

func TestRunGivesAdvisoriesForThePrintedEDMGRows(t *testing.T) {
	t.Parallel()
	args := []string{referenceImpl(t, "--fault", "edmg-ng8-as-printed,edmg-596-twice"), "--phy", "edmg"}
	r := runWith(t, args...)
	r.expect(t, 0, reports.Conformant)
	if r.Summary.Advisory == 0 || len(r.Diagnoses) > 0 || len(r.AdvisoryDiagnoses) != 2 {
		t.Errorf("got %v, %v, %v", r.Summary, r.Diagnoses, r.AdvisoryDiagnoses)
	}
	runWith(t, append(args, "--strict")...).expect(t, 1, reports.Conformant)
}

func TestRunFailsTheShiftOf256OnCID36AndNoCMMGCase(t *testing.T) {
	t.Parallel()
	junit := filepath.Join(t.TempDir(), "junit.xml")
	r := runWith(t, referenceImpl(t, "--fault", "shift-256"), "--phy", "vht,cmmg", "--junit", junit)
	r.expect(t, 1, reports.Nonconformant)
	ofCID36 := 0
	for _, c := range r.Cases {
		if slices.Contains(c.CIDs, 36) && c.Status == runner.Failed {
			ofCID36++
		} else if slices.Contains(c.CIDs, 36) || c.PHY == "cmmg" && c.Status != runner.Passed {
			t.Errorf("%s is %s", c.ID, c.Status)
		}
	}
	diagnosis := fmt.Sprintf("shifted by ±256, as the draft had it before CID 36: explains %d of %[1]d failures", r.Summary.Failed)
	wantText(t, r.Stdout, "FAILED vht-tones-160: 3 cases", "VHT 7.3.1.32, CID 36, 1021, 1408", "128 too far from DC", "--case vht/tones/160-ng1", diagnosis)
	var totals struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
	}
	text := testenv.ReadFile(t, junit)
	if err := xml.Unmarshal([]byte(text), &totals); err != nil || totals.Tests != len(r.Cases) || totals.Failures != r.Summary.Failed || ofCID36 != 3 {
		t.Errorf("JUnit has %+v (%v) for %v, with %d of CID 36", totals, err, r.Summary, ofCID36)
	}
	wantText(t, text, diagnosis)
}

func TestRunTellsOfTheDoubtAboutEDMGWidths(t *testing.T) {
	t.Parallel()
	r := runWith(t, referenceImpl(t, "--fault", "edmg-usual-widths"), "--case", "edmg/encode/worked")
	r.expect(t, 1, reports.Nonconformant)
	wantText(t, r.Stdout, "looks like a slip")
}

func TestRunVerdictsFollowWhatWasTested(t *testing.T) {
	for name, test := range map[string]struct {
		adapter, flags []string
		verdict        reports.Verdict
		caveat         string
	}{
		"one whole PHY":      {adapter: []string{"--claims", `{"cmmg":{}}`}, verdict: reports.Conformant},
		"all spelt out":      {adapter: []string{"--claims", `{"cmmg":{"widths":["540","1080"],"max_nr":4}}`}, verdict: reports.Conformant},
		"chosen by --phy":    {flags: []string{"--phy", "CMMG"}, verdict: reports.Conformant},
		"a narrowed claim":   {adapter: []string{"--claims", `{"cmmg":{"max_nc":2}}`}, verdict: reports.Partial, caveat: "skipped: not claimed"},
		"a filter":           {flags: []string{"--clause", "9.4.1.49", "--op", "tones"}, verdict: reports.Partial, caveat: "only some cases"},
		"one skipped":        {flags: []string{"--phy", "cmmg", "--skip", "cmmg/tones/540-ng1"}, verdict: reports.Partial, caveat: "only some cases"},
		"only provisional":   {flags: []string{"--phy", "eht"}, verdict: reports.Partial, caveat: "only provisional"},
		"an unsupported one": {[]string{"--mishap", "unsupported", "--on", "groupings"}, []string{"--phy", "cmmg"}, reports.Partial, "skipped: unsupported"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := runWith(t, append(test.flags, habitImpl(t, test.adapter...), "--strict")...)
			r.expect(t, map[reports.Verdict]int{reports.Partial: 1}[test.verdict], test.verdict)
			wantText(t, strings.Join(r.Caveats, "\n"), test.caveat)
		})
	}
}

func TestQuickFindsAFaultInFewCasesAndCertifiesNothing(t *testing.T) {
	t.Parallel()
	profile := profileFlag(t, "cmmg: {}")
	r := runWith(t, referenceImpl(t), "--quick", profile)
	if r.expect(t, 0, reports.Partial); len(r.Cases) > 400 {
		t.Errorf("got %v", r.Summary)
	}
	wantText(t, r.Stdout, "--quick asks only a subset", "in part")
	r = runWith(t, referenceImpl(t, "--fault", "cmmg-34-for-54"), "--quick", "--phy", "cmmg")
	r.expect(t, 1, reports.Nonconformant)
	wantText(t, r.Stdout, "--quick --case cmmg/")
	wantUnjudged(t, runWith(t, referenceImpl(t), "--quick", "--vectors", testenv.WriteFile(t, "own.json", strings.Replace(ownVector, "20-ng4", "own", 1))).Outcome, "--quick; drop it")
}

func TestRunKeepsToTheClaimsButForNegativeCases(t *testing.T) {
	t.Parallel()
	r := runWith(t, habitImpl(t, "--claims", `{"vht":{"widths":["40"],"feedback":["su"],"ops":["tones","control_decode","snr_decode"]}}`))
	r.expect(t, 0, reports.Partial)
	status := map[string]runner.Status{}
	for _, c := range r.Cases {
		status[c.ID] = c.Status
	}
	for id, want := range map[string]runner.Status{
		"vht/tones/40-ng1": runner.Passed, "vht/tones/80-ng1": runner.Skipped, "vht/tones/refuse/ng-3": runner.Passed,
		"vht/control_decode/worked": runner.Passed, "vht/control_decode/band/80-ng1-2x1-su0": runner.Skipped,
		"vht/snr_decode/delta/codes-0-15": runner.Skipped, "vht/size/refuse/ng-3": runner.Skipped, "he/tones/20-ng4-ru0-8": "",
	} {
		if status[id] != want {
			t.Errorf("%s is %q, want %q", id, status[id], want)
		}
	}
	wantText(t, r.Stdout, "not claimed")
}

func TestRunRefusesWhatCannotBeJudged(t *testing.T) {
	reference, list := referenceImpl(t), testenv.WriteFile(t, "known", "")
	for cause, args := range map[string][]string{
		"no implementation":         {},
		"unknown flag":              {reference, "--fast"},
		`unknown PHY "ht"`:          {reference, "--phy", "ht"},
		`unknown operation "t(x"`:   {reference, "--op", "t(x"},
		`under "9999"`:              {reference, "--cid", "9999"},
		`under "9.9"`:               {reference, "--clause", "9.9"},
		`like "vht/tone"`:           {reference, "--skip", "vht/tone"},
		"no case matches all":       {reference, "--phy", "he", "--cid", "36"},
		"longer than zero":          {reference, "--timeout", "0s"},
		"cannot write":              {reference, "--html", "no/such/folder/r.html"},
		"it is a directory":         {reference, "--json", "docs"},
		"two outputs":               {reference, "--json", list, "--junit", list},
		"would be overwritten":      {reference, "--known-failures", list, "--json", list},
		"cannot read nothing.txt":   {reference, "--known-failures", "nothing.txt"},
		"cannot start the adapter":  {"--impl", "./nothing --fast"},
		"close its quotes":          {"--impl", "'./adapter"},
		"without a Go main package": {"--impl", "docs"},
		"cannot build":              {"--impl", "reference"},
		"unknown fault":             {referenceImpl(t, "--fault", "none")},
		"flush":                     {habitImpl(t, "--mishap", "hang", "--on", "hello"), "--start-timeout", "200ms"},
		"claims name none":          {habitImpl(t, "--claims", "{}")},
		"the adapter claims he":     {habitImpl(t, "--claims", `{"he":{}}`), "--phy", "vht"},
		"no case was answered":      {habitImpl(t, "--mishap", "unsupported"), "--cid", "36"},
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			wantUnjudged(t, testenv.Bfconform(t, append([]string{"run"}, args...)...), cause)
		})
	}
}

func TestRunGivesNoCommandLineToAShell(t *testing.T) {
	t.Parallel()
	r := runWith(t, habitImpl(t)+` --name "$HOME; a  b"`, "--cid", "36")
	r.expect(t, 0, reports.Partial)
	if r.Implementation.Name != "$HOME; a  b" {
		t.Errorf("the adapter was named %q", r.Implementation.Name)
	}
}
