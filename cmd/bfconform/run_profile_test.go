package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
)

// small is the members of a claim that keep a run short.
const small = `"widths":["540"],"ng":[6],"max_nr":2`

func profileFlag(t *testing.T, text string) string {
	return "--profile=" + testenv.WriteFile(t, "product.yaml", text)
}

func TestAProfileIsHeldAgainstTheClaims(t *testing.T) {
	const decoder = small + `,"ops":["decode"]`
	for name, test := range map[string]struct {
		profile, claim string // members for CMMG
		caveat         string // none if the verdict is conformant
	}{
		"the same":                  {decoder, decoder, ""},
		"claims beyond it":          {decoder, ``, ""},
		"a width more":              {decoder, `"widths":["1080"]`, "not claimed: CMMG: 540 MHz"},
		"a whole-device operation":  {small + `,"ops":["decode","decode_v"]`, ``, "not claimed: CMMG: operation decode_v"},
		"a shape that no case has":  {`"ops":["tones"],"shapes":[[4,3]]`, `"max_nr":3`, "not claimed: CMMG: shape 4×3"},
		"a limit of no consequence": {`"ops":["tones"]`, `"max_nr":3,"omits":["snr"]`, ""},
		"omits in the claims alone": {decoder, `"omits":["snr","delta_snr"]`, "not claimed: CMMG: snr in answers"},
		"omits in the profile":      {decoder + `,"omits":["snr"]`, ``, ""},
		"omits in both":             {decoder + `,"omits":["snr"]`, `"omits":["snr"]`, ""},
		"no checks in the claims":   {decoder, `"refusals":false`, "not claimed: CMMG: input checks"},
		"no checks in both":         {decoder + `,"refusals":false`, `"refusals":false`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := runWith(t, habitImpl(t, "--claims", `{"cmmg":{`+test.claim+`}}`), profileFlag(t, `{"cmmg":{`+test.profile+`}}`))
			if test.caveat == "" {
				r.expect(t, 0, reports.Conformant)
			} else {
				r.expect(t, 0, reports.Partial)
				wantText(t, strings.Join(r.Caveats, "\n"), test.caveat)
			}
		})
	}
}

func TestAProfileIsDeclaredAsAWhole(t *testing.T) {
	const both = "vht: {ops: tones}\ncmmg: {ops: tones}"
	for caveat, args := range map[string][]string{
		"not claimed: VHT":        {habitImpl(t, "--claims", `{"cmmg":{}}`), profileFlag(t, both)},
		"selected: --phy=cmmg":    {referenceImpl(t), profileFlag(t, both), "--phy=cmmg"},
		"skipped: unsupported":    {habitImpl(t, "--mishap", "unsupported", "--on", "1080"), profileFlag(t, both)},
		"only provisional":        {referenceImpl(t), profileFlag(t, "eht: {ops: tones}")},
		"no valid case is inside": {referenceImpl(t), profileFlag(t, "vht: {ops: groupings}\ncmmg: {ops: groupings}")},
		"without a case, which --sweep may have: VHT: operation sound": {referenceImpl(t), profileFlag(t, "vht: {ops: [tones, sound], widths: 80+80}")},
		"3 known failures": {
			referenceImpl(t, "--fault", "shift-256"), profileFlag(t, both), "--known-failures", testenv.WriteFile(t, "known", "vht/tones/160-*"),
		},
	} {
		t.Run(caveat, func(t *testing.T) {
			t.Parallel()
			r := runWith(t, args...)
			r.expect(t, 0, reports.Partial)
			wantText(t, strings.Join(r.Caveats, "\n"), caveat)
		})
	}
}

func TestEveryReportOfAProfileIsADeclaration(t *testing.T) {
	t.Parallel()
	// The faults lie outside the profile.
	args := []string{
		referenceImpl(t, "--fault", "shift-256,ng-unchecked"), "--strict", "--phy", "vht,he",
		profileFlag(t, "vht:\n  ops: [tones, angle_order]\n  widths: [20, 40, 80]\n  max_nr: 4\n  max_nc: 2\n  codebooks: [1]\n  refusals: false\n"),
	}
	dir := t.TempDir()
	formats := []string{"junit", "html", "markdown"}
	for _, format := range formats {
		args = append(args, "--"+format, filepath.Join(dir, format))
	}
	r := runWith(t, args...)
	if r.expect(t, 0, reports.Conformant); r.Summary.Passed != 9+6 || len(r.Cases) != r.Summary.Passed { // bands and shapes
		t.Errorf("got %v", r.Summary)
	}
	texts := []string{r.Stdout}
	for _, format := range formats {
		texts = append(texts, strings.ReplaceAll(testenv.ReadFile(t, filepath.Join(dir, format)), "&#xA;", "\n"))
	}
	for _, text := range texts {
		wantText(t, strings.Join(strings.Fields(text), " "), "conformant to this profile", "within the profile",
			"20, 40, 80 MHz; Ng 1, 2, 4; codebook 1; shapes up to 4×2", "every other shape; input checks", "all of HE, EDMG, CMMG, EHT", "no case tests")
	}
	if !slices.Equal(r.Profile.Untested, []string{"VHT: codebook 1"}) {
		t.Errorf("untested are %q", r.Profile.Untested)
	}
	wantText(t, r.Command, args[4][len("--profile="):])
}

func TestSweepsAndRecordingsKeepToAProfile(t *testing.T) {
	t.Parallel()
	profile := profileFlag(t, "he: {ops: [tones, size, encode], widths: 20, ng: 16, shapes: [2, 1], feedback: su, full_band: true}")
	r := runWith(t, referenceImpl(t), profile, "--sweep", "--random", "8")
	r.expect(t, 0, reports.Conformant)
	asked := map[string]int{}
	for _, c := range r.Cases {
		if c.Asked > 0 {
			asked[c.ID] = c.Asked
		}
	}
	// One band, in two codebooks.
	if len(asked) != 3 || asked["he/tones/sweep/20-ng16"] != 1 || asked["he/size/sweep/20-ng16"] != 2 || asked["he/encode/random"] != 8 {
		t.Errorf("the batches asked %v", asked)
	}
	replies := testenv.WriteFile(t, "replies.jsonl", strings.Join(recordReplies(t, "--phy", "cmmg", "--op", "tones"), ""))
	runWith(t, "--responses", replies, profileFlag(t, "cmmg: {ops: tones}")).expect(t, 0, reports.Conformant)
	runWith(t, "--responses", replies, profileFlag(t, "cmmg: {ops: [tones, groupings]}")).expect(t, 0, reports.Partial)
}

func TestAProfileThatJudgesNothingIsAnError(t *testing.T) {
	reference, path := referenceImpl(t), testenv.WriteFile(t, "product.yaml", "vht: {}")
	for cause, args := range map[string][]string{
		`did you mean "max_nr"?`:         {reference, profileFlag(t, "vht: {maxnr: 4}")},
		"it is empty":                    {reference, profileFlag(t, "{}")},
		"--profile is empty":             {reference, "--profile="},
		"would be overwritten":           {reference, "--profile", path, "--html", path},
		"no case is inside the profile":  {reference, profileFlag(t, "vht: {ops: groupings}")},
		"no case of --phy=he is inside":  {reference, "--profile", path, "--phy", "he"},
		"change the profile":             {habitImpl(t, "--claims", `{"he":{}}`), "--profile", path},
		"make the profile and the claim": {habitImpl(t, "--claims", `{"cmmg":{"ops":["sound"]}}`), profileFlag(t, "cmmg: {}")},
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			wantUnjudged(t, testenv.Bfconform(t, append([]string{"run"}, args...)...), cause)
		})
	}
}

func TestOmittedMembersAreNotJudgedButNarrowTheVerdict(t *testing.T) {
	t.Parallel()
	faulty := referenceImpl(t, "--fault", "snr-unsigned")
	const decoder = `{"cmmg":{` + small + `,"ops":["decode"]`
	runWith(t, faulty, profileFlag(t, decoder+`}}`)).expect(t, 1, reports.Nonconformant)
	runWith(t, faulty, profileFlag(t, decoder+`,"omits":"snr"}}`)).expect(t, 0, reports.Conformant)
	r := runWith(t, habitImpl(t, "--claims", `{"cmmg":{"omits":["report_bits"]}}`))
	r.expect(t, 0, reports.Partial)
	wantText(t, strings.Join(strings.Fields(r.Stdout), " "), "the claim of CMMG omits report_bits", "without report_bits in answers")
}

func TestAMisspeltClaimIsAWarningThatChangesNoVerdict(t *testing.T) {
	t.Parallel()
	r := runWith(t, habitImpl(t, "--claims", `{"cmmg":{"widths":["540","1080","540MHz"]}}`), "--op", "tones")
	if r.expect(t, 0, reports.Partial); r.Summary.Skipped > 0 || len(r.Warnings) != 1 {
		t.Errorf("got %v and %q", r.Summary, r.Warnings)
	}
	wantText(t, r.Stderr, `warning: in the claims, cmmg: unknown width "540MHz"; did you mean "540"?`)
	wantUnjudged(t, runWith(t, habitImpl(t, "--claims", `{"cmmg":{"ops":["tone"]}}`)).Outcome, `did you mean "tones"?`)
}
