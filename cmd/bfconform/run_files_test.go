package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

func savedOnWindows(t *testing.T, text string) string {
	t.Helper()
	encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

// recordReplies exports requests and returns the lines with which the reference answers them.
func recordReplies(t *testing.T, exportFlags ...string) []string {
	t.Helper()
	exported := testenv.Bfconform(t, append([]string{"export"}, exportFlags...)...)
	if exported.Status != 0 {
		t.Fatal(exported.Stderr)
	}
	board := exec.Command(testenv.Build(t, "./adapter"))
	board.Stdin = strings.NewReader(exported.Stdout)
	return slices.Collect(strings.Lines(testenv.Finish(t, board).Stdout))
}

func TestRecordedRepliesAreGraded(t *testing.T) {
	t.Parallel()
	hello := recordReplies(t, "--case", victimID)[0]
	lines := recordReplies(t, "--phy", "cmmg", "--claims", testenv.WriteFile(t, "hello.jsonl", hello))
	grade := func(text string) ran {
		return runWith(t, "--phy", "cmmg", "--responses", testenv.WriteFile(t, "replies.jsonl", text))
	}
	whole := strings.Join(lines, "")
	backwards := slices.Clone(lines)
	slices.Reverse(backwards)
	for _, text := range []string{whole, strings.Join(backwards, "\n"), strings.ReplaceAll(whole, "\n", "\r"), savedOnWindows(t, whole), "\ufeff" + whole + lines[0]} {
		grade(text).expect(t, 0, reports.Conformant)
	}

	r := grade(strings.Join(lines[:len(lines)-2], ""))
	if r.expect(t, 0, reports.Partial); r.Summary.Skipped != 2 {
		t.Errorf("got %v", r.Summary)
	}
	wantText(t, r.Stdout, "2 cases skipped: missing")

	r = grade(whole[:len(whole)-5])
	if r.expect(t, 2, reports.Partial); !r.Incomplete || r.Summary.Passed != len(lines)-2 {
		t.Errorf("a cut line must cost only itself: %v", r.Summary)
	}
	grade(strings.Replace(whole, `"tones":[-89`, `"tones":[-90`, 1)).expect(t, 1, reports.Nonconformant)
	wantUnjudged(t, grade(strings.Join(lines[1:], "")).Outcome, "no reply to hello")
	wantUnjudged(t, grade(whole+`{"id":7,"error":"x"}`).Outcome, "recorded for another")
	wantUnjudged(t, grade(whole+strings.Replace(lines[1], `"out":{`, `"out":{"x":1,`, 1)).Outcome, "a second time")
}

const ownVector = `{"version": 1, "phy": "vht", "cases": [
  {"id": "vht/tones/20-ng4", "requirements": ["vht-tones"], "origin": "worked", "catches": "a slip", "op": "angle_order",
   "in": {"phy": "vht",
          "nr": 2, "nc": 1},
   "out": {"angles": ["phi11", "psi21"]}}]}`

func TestOwnVectorsAreRunButCertifyNothing(t *testing.T) {
	t.Parallel()
	dir := filepath.Dir(testenv.WriteFile(t, "own.json", savedOnWindows(t, ownVector)))
	r := runWith(t, referenceImpl(t), "--vectors", dir)
	if r.expect(t, 0, reports.Partial); r.Summary != (reports.Summary{Passed: 1}) {
		t.Errorf("got %v", r.Summary)
	}
	replies := testenv.WriteFile(t, "replies.jsonl", strings.Join(recordReplies(t, "--vectors", dir), ""))
	wantUnjudged(t, runWith(t, "--responses", replies).Outcome, "recorded for another")

	misspelt := testenv.WriteFile(t, "own.json", strings.Replace(ownVector, `"nc"`, `"mc"`, 1))
	wantUnjudged(t, runWith(t, referenceImpl(t), "--vectors", misspelt).Outcome, "mc is not allowed")
	for path, want := range map[string]int{
		dir: 0, misspelt: 1, "nothing": 2, testenv.WriteFile(t, "own.json", strings.Replace(ownVector, "psi21", "psi31", 1)): 1,
	} {
		if o := testenv.Bfconform(t, "vectors", "verify", path); o.Status != want {
			t.Errorf("verify %s: status %d, want %d: %s%s", path, o.Status, want, o.Stdout, o.Stderr)
		}
	}
}

func TestExportKeepsToAClaimsFile(t *testing.T) {
	t.Parallel()
	const claims = `{"cmmg":{"ops":["angle_order"],"max_nr":2}}`
	for _, text := range []string{claims, `{"claims":` + claims + `}`, savedOnWindows(t, `{"id":0,"out":{"protocol":1,"claims":`+claims+"}}\n")} {
		// hello, 2×1, 2×2 and the four negative cases
		if lines := recordReplies(t, "--claims", testenv.WriteFile(t, "claims.json", text)); len(lines) != 7 {
			t.Errorf("%d requests for %q", len(lines), text)
		}
	}
	wantUnjudged(t, testenv.Bfconform(t, "export", "--claims", testenv.WriteFile(t, "claims.json", `{"vht":{"width":["20"]}}`)), `did you mean "widths"?`)
}

func TestKnownFailures(t *testing.T) {
	t.Parallel()
	faulty := referenceImpl(t, "--fault", "shift-256")
	with := func(impl, list string, args ...string) ran {
		return runWith(t, append(args, impl, "--phy", "vht", "--op", "tones", "--known-failures", testenv.WriteFile(t, "known.txt", list))...)
	}
	const list = "# our ticket\nvht/tones/160-*  # the shift\n\nhe/tones/sweep\n"
	r := with(faulty, savedOnWindows(t, list))
	if r.expect(t, 0, reports.Partial); len(r.withStatus(reports.Known)) != 3 || r.Summary.Failed != 0 {
		t.Errorf("got %v", r.Summary)
	}
	with(faulty, "vht/tones/160-ng1").expect(t, 1, reports.Nonconformant)
	r = with(referenceImpl(t), list)
	r.expect(t, 1, reports.Partial)
	wantText(t, r.Stdout, "line 2: vht/tones/160-* matches 3 cases that passed")
	r = with(faulty, list+"vht/tone\n")
	r.expect(t, 1, reports.Partial)
	wantText(t, r.Stdout, "line 5: vht/tone matches no case")
	wantUnjudged(t, with(faulty, "vht/tones/160-ng1 the shift").Outcome, "line 1 holds 3 words")

	path := testenv.WriteFile(t, "known.txt", "# ours\nvht/tones/160-ng1 # ticket 1\nvht/tones/20-ng1 # ticket 2\nvht/tones/20-ng2\n")
	runWith(t, faulty, "--case", "vht/tones", "--write-known-failures", path).expect(t, 1, reports.Nonconformant)
	want := "# ours\nvht/tones/160-ng1 # ticket 1\n# no longer holds: vht/tones/20-ng1 # ticket 2\n\n# vht-tones-160\nvht/tones/160-ng2\nvht/tones/160-ng4\n"
	if got := testenv.ReadFile(t, path); got != want {
		t.Errorf("wrote:\n%swant:\n%s", got, want)
	}
	with(faulty, want).expect(t, 0, reports.Partial)
}

func TestCompare(t *testing.T) {
	t.Parallel()
	report := func(impl string) string { return runWith(t, impl, "--op", "tones", "--phy", "vht,cmmg").path }
	good, bad := report(referenceImpl(t)), report(referenceImpl(t, "--fault", "shift-256"))
	narrower := report(habitImpl(t, "--claims", `{"vht":{}}`))
	for _, test := range []struct {
		before, after string
		status        int
		text          string
	}{
		{good, bad, 1, "Broke: 3 cases\n  vht/tones/160-ng1"},
		{bad, good, 0, "Mended: 3 cases"},
		{bad, testenv.WriteFile(t, "r.json", savedOnWindows(t, testenv.ReadFile(t, bad))), 0, "0 regressions, 0 mended"},
		{good, narrower, 1, "not claimed: PHY cmmg"},
	} {
		o := testenv.Bfconform(t, "compare", test.before, test.after)
		if wantText(t, o.Stdout, test.text); o.Status != test.status {
			t.Errorf("status %d, want %d:\n%s%s", o.Status, test.status, o.Stdout, o.Stderr)
		}
	}
	wantUnjudged(t, testenv.Bfconform(t, "compare", good, testenv.WriteFile(t, "r.json", "{}")), "is not a report")
	wantUnjudged(t, testenv.Bfconform(t, "compare", good, testenv.WriteFile(t, "r.json", `{"version":2}`)), "upgrade")
}

func TestSweepAsksEveryBandWithinTheClaims(t *testing.T) {
	t.Parallel()
	asked := func(r ran) (n int) {
		for _, c := range r.withStatus(runner.Passed) {
			n += c.Asked
		}
		return n
	}
	if n := asked(runWith(t, referenceImpl(t), "--sweep", "--case", "he/tones/sweep")); n != 12938 {
		t.Errorf("%d HE bands, want 12938", n)
	}
	// 2 widths, 3 groupings, 2 shapes and 4 codebooks
	if n := asked(runWith(t, habitImpl(t, "--claims", `{"vht":{"widths":["20","40"],"max_nr":3,"max_nc":1}}`), "--sweep", "--op", "size")); n != 2*3*2*4 {
		t.Errorf("%d VHT sizes, want 48", n)
	}
}

// Ginkgo runs the specs of vectors and of batches in an order of its own, over one connection.
func TestSweepAndRandomBesideTheVectorsPassTheReference(t *testing.T) {
	t.Parallel()
	r := runWith(t, referenceImpl(t), "--phy", "vht,edmg,cmmg", "--skip", "edmg/size/sweep/*-dynamic", "--sweep", "--random", "60")
	if r.expect(t, 0, reports.Partial); r.Summary.Passed != len(r.Cases) || !slices.ContainsFunc(r.Cases, func(c reports.Case) bool { return c.Asked == 20 }) {
		t.Errorf("got %v", r.Summary)
	}
}

func TestARandomFailureIsShrunkAndReplays(t *testing.T) {
	t.Parallel()
	impl := habitImpl(t, "--choice", "wrong-on-phi")
	r := runWith(t, impl, "--random", "200", "--seed", "7", "--case", "vht/*/random")
	r.expect(t, 1, reports.Nonconformant)
	failed := r.withStatus(runner.Failed)
	if len(failed) != 1 || failed[0].Asked != 200 {
		t.Fatalf("got %+v", r.Cases)
	}
	vector := string(failed[0].Vector)
	if len(vector) > 1500 || !strings.Contains(vector, "[11,7") {
		t.Errorf("not shrunk to its cause: %s", vector)
	}
	wantText(t, r.Stdout, vector, "--random 200 --seed 7 --case vht/encode/random")
	dir := filepath.Dir(testenv.WriteFile(t, "failure.json", vector))
	runWith(t, impl, "--vectors", dir).expect(t, 1, reports.Nonconformant)
	runWith(t, referenceImpl(t), "--vectors", dir, "--random", "100").expect(t, 0, reports.Partial)
}
