package main

import (
	"encoding/xml"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

const (
	victim       = `"op":"tones","in":."phy":"vht","width":"40","ng":2`
	victimID     = "vht/tones/40-ng2"
	aroundVictim = "vht/tones/40-ng?"
)

func TestAMishapCostsTheOneCaseThatCausedIt(t *testing.T) {
	t.Parallel()
	for mishap, detail := range map[string]string{
		"crash": "ended (exit status 1)", "hang": "no reply within", "blank-lines": "no reply within",
		"close-output": "closed its standard output", "endless-line": "longer than 64 MB",
		"not-json": "not a JSON object: debug: here", "wrong-id": "replied with id 9", "both": "exactly one of",
		"crash-with-child": "ended (exit status 1)", "nan": "tones holds NaN",
	} {
		t.Run(mishap, func(t *testing.T) {
			t.Parallel()
			timeout := map[bool]string{true: "2s", false: "1m"}[detail == "no reply within"]
			r := runWith(t, habitImpl(t, "--mishap", mishap, "--on", victim), "--case", aroundVictim, "--timeout", timeout, "--start-timeout", "1m")
			r.expect(t, 1, reports.Nonconformant)
			failed := r.withStatus(runner.Failed)
			if len(failed) != 1 || failed[0].ID != victimID || r.Summary.Passed != 2 || r.Incomplete {
				t.Fatalf("got %v: %+v", r.Summary, failed)
			}
			wantText(t, failed[0].Detail, detail)
			if mishap == "crash" {
				wantText(t, r.Stdout, "assertion failed: tone < limit")
			}
		})
	}
}

func TestACrashIsNeitherARefusalNorAnAdvisory(t *testing.T) {
	t.Parallel()
	r := runWith(t, habitImpl(t, "--mishap", "crash"), "--case", "vht/tones/refuse/ng-3,edmg/tones/4320-ng8")
	if r.expect(t, 1, reports.Nonconformant); r.Summary.Failed != 2 {
		t.Errorf("got %v", r.Summary)
	}
}

func TestCrashesOnEveryInvalidWidthDoNotEndTheRun(t *testing.T) {
	t.Parallel()
	r := runWith(t, habitImpl(t, "--mishap", "crash", "--on", `"width":"(20|60|80\+80|320|2160)"`), "--phy", "cmmg")
	if r.expect(t, 1, reports.Nonconformant); r.Incomplete || r.Summary.Failed != 25 {
		t.Errorf("got %v, incomplete %t", r.Summary, r.Incomplete)
	}
}

func TestTheRunStopsAfter20RestartsWithoutAnAnswer(t *testing.T) {
	t.Parallel()
	pids := filepath.Join(t.TempDir(), "pids")
	r := runWith(t, habitImpl(t, "--mishap", "crash", "--pids", pids), "--phy", "cmmg")
	r.expect(t, 1, reports.Nonconformant)
	if starts := len(strings.Fields(testenv.ReadFile(t, pids))); starts != 21 || !r.Incomplete || r.Summary.Failed != 21 || r.Summary.Passed != 0 {
		t.Errorf("%d starts, %v, incomplete %t", starts, r.Summary, r.Incomplete)
	}
	wantText(t, r.Stdout, "20 restarts in a row")
}

func TestAFloodOnStandardErrorIsHarmless(t *testing.T) {
	t.Parallel()
	runWith(t, habitImpl(t, "--mishap", "flood-stderr"), "--phy", "cmmg", "--strict").expect(t, 0, reports.Conformant)
}

func TestRequestsArePipelinedWithinAWindowUnlessInLockstep(t *testing.T) {
	t.Parallel()
	for flag, want := range map[string]int{"--lockstep=false": runner.Window, "--lockstep": 1} {
		t.Run(flag, func(t *testing.T) {
			t.Parallel()
			trace := filepath.Join(t.TempDir(), "trace")
			runWith(t, referenceImpl(t), "--phy", "cmmg", "--trace", trace, flag).expect(t, 0, reports.Conformant)
			inFlight, most := 0, 0
			for line := range strings.Lines(testenv.ReadFile(t, trace)) {
				inFlight += map[byte]int{'>': 1, '<': -1}[line[0]]
				if most = max(most, inFlight); line[0] == '>' && strings.Contains(line, `"out"`) {
					t.Fatalf("a request carries its answer: %s", line)
				}
			}
			if most != want || inFlight != 0 {
				t.Errorf("at most %d in flight and %d left, want %d and 0", most, inFlight, want)
			}
		})
	}
}

func TestAnAdaptersWordsStayText(t *testing.T) {
	t.Parallel()
	junit := filepath.Join(t.TempDir(), "junit.xml")
	r := runWith(t, habitImpl(t, "--mishap", "hostile", "--name", "\x1b[2Jboard\n"), "--case", victimID, "--junit", junit)
	r.expect(t, 1, reports.Nonconformant)
	if strings.ContainsAny(r.Stdout, "\x1b\x00\r") {
		t.Errorf("control characters reach the terminal: %q", r.Stdout)
	}
	var document struct {
		Failure struct {
			Message string `xml:"message,attr"`
		} `xml:"testsuite>testcase>failure"`
	}
	if err := xml.Unmarshal([]byte(testenv.ReadFile(t, junit)), &document); err != nil {
		t.Fatal(err)
	}
	wantText(t, document.Failure.Message, "<script>alert(1)</script> ]]>")
}
