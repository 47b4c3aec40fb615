package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func jsonLines(t *testing.T, text string) (lines []map[string]any) {
	t.Helper()
	for line := range strings.Lines(text) {
		var members map[string]any
		if err := json.Unmarshal([]byte(line), &members); err != nil {
			t.Fatal(err)
		}
		lines = append(lines, members)
	}
	return lines
}

func TestOutsideCapturesGiveTheirExpectedFiles(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Shared(t, "captures", "*", "*.pcap"))
	if len(paths) == 0 {
		t.Fatal("no captures")
	}
	for _, path := range paths {
		want := jsonLines(t, testenv.ReadFile(t, strings.TrimSuffix(path, ".pcap")+".expected.jsonl"))
		got := jsonLines(t, testenv.Bfconform(t, "decode", path).Stdout)
		for i := range min(len(got), len(want)) {
			for name := range got[i] {
				if _, expected := want[i][name]; !expected {
					delete(got[i], name)
				}
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s:\n%s", path, diff)
		}
		if o := testenv.Bfconform(t, "check", "--strict", path); len(want) > 0 && o.Status != 0 {
			t.Errorf("%s: check exits with %d:\n%s", path, o.Status, o.Stdout)
		}
	}
}

func TestExitStatusesOfTheCaptureCommands(t *testing.T) {
	good, short, eht := capturetest.VHT(t, "20", 4, 2, 1).Frame(t), capturetest.HE(t, 4, 8).Frame(t), capturetest.EHT(t).Frame(t)
	short.Body, eht.Body = short.Body[:20], eht.Body[:20]
	clean, wrong, advised := capturetest.File(t, good), capturetest.File(t, short), capturetest.File(t, eht)
	quiet, two := capturetest.File(t, synth.Frame{}), string(capturetest.Pcap(t, good, good))
	truncated := testenv.WriteFile(t, "truncated", two[:len(two)-9])
	damaged := testenv.WriteFile(t, "damaged", two+strings.Repeat("\x7f", 99))
	for _, c := range []struct {
		args           []string
		status         int
		stdout, stderr string
	}{
		{[]string{"check", clean}, 0, "clean: 1 report", ""},
		{[]string{"check", clean, quiet}, 0, "clean: 1 report", "monitor mode"},
		{[]string{"check", clean, wrong}, 1, "violations: 2 reports", ""},
		{[]string{"check", advised}, 0, "1 advisory", ""},
		{[]string{"check", advised, "--strict"}, 1, "advisories fail under --strict", ""},
		{[]string{"check", truncated}, 0, "clean: 1 report", "truncated"},
		{[]string{"check", damaged}, 2, "unjudged: 2 reports", "damaged after frame 2"},
		{[]string{"check", quiet}, 2, "", "monitor mode"},
		{[]string{"check", clean, "--json", "-"}, 0, `"verdict": "clean"`, "clean: 1 report"},
		{[]string{"check", "--json", wrong, clean}, 2, "", "is a capture and would be overwritten"},
		{[]string{"check"}, 2, "", "no capture given"},
		{[]string{"check", "absent.pcap"}, 2, "", "cannot read absent.pcap"},
		{[]string{"decode", quiet}, 0, "", "monitor mode"},
		{[]string{"decode", truncated}, 0, `"frame":1`, "truncated"},
		{[]string{"decode", damaged}, 2, `"frame":2`, "claims 2139062143 octets"},
		{[]string{"decode", clean, "--ta", "02-00-00-00-00-02"}, 0, "", "1 frame of others"},
		{[]string{"decode", clean, "--ta", "2"}, 2, "", "not a MAC address"},
		{[]string{"decode", clean, "--format", "xml"}, 2, "", "use one of jsonl, csv, npy, npz, mat"},
		{[]string{"decode", clean, "--format", "npy"}, 2, "", "name one with -o"},
		{[]string{"decode", clean, "--frame", "0"}, 2, "", "frame number from 1"},
		{[]string{"decode", clean, "-o", clean}, 2, "", "would be overwritten"},
		{[]string{"decode", "go.mod", "--format", "csv"}, 2, "", "neither pcap nor pcapng"},
		{[]string{"decode", "cmd"}, 2, "", "cannot read cmd"},
		{[]string{"decode", testenv.WriteFile(t, "empty", "")}, 2, "", "it is empty"},
		{[]string{"vectors", "import", clean, "-o", t.TempDir()}, 0, "wrote 4 vectors", ""},
		{[]string{"vectors", "import", quiet, "-o", t.TempDir()}, 2, "", "monitor mode"},
	} {
		o := testenv.Bfconform(t, c.args...)
		shows := func(got, want string) bool { return strings.Contains(got, want) && (got == "") == (want == "") }
		if o.Status != c.status || !shows(o.Stdout, c.stdout) || !shows(o.Stderr, c.stderr) || c.status == 2 && strings.Count(o.Stderr, "\n") != 1 {
			t.Errorf("%v: %+v", c.args, o)
		}
	}
}

func TestCheckLeavesNoGreenJUnitFileIfAnotherReportFails(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("skipped: needs /dev/full")
	}
	junit := filepath.Join(t.TempDir(), "check.xml")
	o := testenv.Bfconform(t, "check", capturetest.File(t, capturetest.VHT(t, "20", 4, 2, 1).Frame(t)), "--json", "/dev/full", "--junit", junit)
	if o.Status != 2 || !strings.Contains(testenv.ReadFile(t, junit), `errors="1"`) {
		t.Errorf("%+v", o)
	}
}

func TestFaultySniffersGiveTheirExpectedResults(t *testing.T) {
	for _, want := range jsonLines(t, testenv.ReadFile(t, testenv.Shared(t, "sniffed", "expected.jsonl"))) {
		path := testenv.Shared(t, "sniffed", want["file"].(string))
		o := testenv.Bfconform(t, "check", "--json", "-", path)
		advised := strings.Contains(o.Stdout, fmt.Sprintf(`"kind": "%v"`, want["advisory"]))
		if float64(o.Status) != want["check_status"] || advised == strings.Contains(o.Stdout, `"advisories": 0`) {
			t.Errorf("%s: exit status %d:\n%s", path, o.Status, o.Stderr)
		}
		reports := []any{}
		for _, line := range jsonLines(t, testenv.Bfconform(t, "decode", path).Stdout) {
			reports = append(reports, map[string]any{"phi": line["phi"], "psi": line["psi"], "snr": line["snr"]})
		}
		if !cmp.Equal(want["reports"], reports) && (len(reports) > 0 || want["may_leave_out"] != true) {
			t.Errorf("%s gives other reports", path)
		}
	}
}

func TestDecodePrintsFromAPipeAsFramesCome(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("skipped: needs signals")
	}
	cmd := exec.Command(testenv.Build(t, "./cmd/bfconform"), "decode", "-")
	stdin, _ := cmd.StdinPipe()
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer time.AfterFunc(time.Minute, func() { _ = cmd.Process.Kill() }).Stop()
	frame := capturetest.VHT(t, "20", 4, 2, 1).Cut(t)
	lines, sent := bufio.NewScanner(stdout), 0
	for count := 1; count <= 3; count++ {
		n, err := stdin.Write(capturetest.Pcap(t, slices.Repeat(frame, count)...)[sent:])
		if sent += n; err != nil || !lines.Scan() || jsonLines(t, lines.Text())[0]["frame"] != float64(count) {
			t.Fatalf("after frame %d: %q, %v", count, lines.Text(), err)
		}
	}
	_ = cmd.Process.Signal(os.Interrupt)
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 2 {
		t.Errorf("Ctrl-C ended it with %v", cmd.ProcessState)
	}
}
