package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
)

func TestJUnitIsGreenOnlyIfTheRunExitsWithZero(t *testing.T) {
	reference := referenceImpl(t)
	for name, test := range map[string]struct {
		status int
		args   []string
	}{
		"partial":               {0, []string{reference}},
		"partial and strict":    {1, []string{reference, "--strict"}},
		"an advisory":           {0, []string{referenceImpl(t, "--fault", "edmg-596-twice"), profileFlag(t, "edmg: {ops: tones}")}},
		"an advisory, strictly": {1, []string{referenceImpl(t, "--fault", "edmg-596-twice"), profileFlag(t, "edmg: {ops: tones}"), "--strict"}},
		"a stale known failure": {1, []string{reference, "--known-failures", testenv.WriteFile(t, "known", "edmg/tones/2160-ng2")}},
		"nothing answered":      {2, []string{habitImpl(t, "--mishap", "unsupported")}},
		"cut short":             {2, []string{"--responses", testenv.WriteFile(t, "replies", strings.Join(recordReplies(t, "--op", "tones", "--phy", "edmg"), "")+"{")}},
		"a lost trace":          {2, []string{reference, "--trace", "/dev/full"}},
		"a lost report":         {2, []string{reference, "--html", "/dev/full"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if _, err := os.Stat("/dev/full"); err != nil && strings.HasPrefix(name, "a lost") {
				t.Skip("skipped: needs /dev/full")
			}
			path, args := filepath.Join(t.TempDir(), "junit.xml"), test.args
			if !strings.Contains(name, "advisory") {
				args = append(args, "--op", "tones", "--phy", "edmg")
			}
			r := runWith(t, append(args, "--junit", path)...)
			green := regexp.MustCompile(`<testsuites [^>]* failures="0" errors="0">`).MatchString(testenv.ReadFile(t, path))
			if r.Status != test.status || green != (test.status == 0) {
				t.Errorf("status %d, and green is %t:\n%s%s", r.Status, green, r.Stdout, r.Stderr)
			}
		})
	}
}

func TestARerunShowsTheRequestTheAnswerAndWhatWasExpected(t *testing.T) {
	t.Parallel()
	r := runWith(t, referenceImpl(t, "--fault", "dc-included,ng-unchecked"), "--case", "vht/tones/80-ng1,vht/tones/refuse/ng-3,vht/angle_order/2x1")
	r.expect(t, 1, reports.Nonconformant)
	wantText(t, strings.Join(strings.Fields(r.Stdout), " "),
		`request tones {"phy":"vht", "width":"80", "ng":1} answer tones[114] to [120] of 235: [-4,-3,-2,0,2,3,4] expected tones[114] to [120] of 234: [-4,-3,-2,2,3,4,5]`,
		"expected an error: the PHY has no Ng 3",
		`PASSED vht/angle_order/2x1 request angle_order {"phy":"vht", "nr":2, "nc":1} answer {"angles":["phi11","psi21"]} expected {"angles":["phi11","psi21"]}`)
	if r.WrongAnswers != 1 || r.MissingRefusals != 1 {
		t.Errorf("%d wrong answers and %d missing refusals", r.WrongAnswers, r.MissingRefusals)
	}
}

func TestVerboseListsEveryFailingCase(t *testing.T) {
	t.Parallel()
	r := runWith(t, referenceImpl(t, "--fault", "shift-256"), "--cid", "36", "--verbose")
	wantText(t, r.Stdout, "- vht/tones/160-ng1: ", "- vht/tones/160-ng2: ", "- vht/tones/160-ng4: ")
}
