package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/kballard/go-shellquote"
	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
)

var versions = map[string]func(*testing.T) tshark{"4.0": tshark40, "4.4": tshark44}

func manual(t *testing.T) string {
	t.Helper()
	return testenv.ReadFile(t, filepath.Join(testenv.Root(), "docs", "wireshark.md"))
}

// The manual accuses Wireshark of faults, so each of its commands must print what it says.
func TestTheManualsCommandsShowItsFindings(t *testing.T) {
	t.Parallel()
	script := strings.Join(regexp.MustCompile("(?ms)^show[^`]*").FindAllString(manual(t), -1), "")
	for series, find := range versions {
		t.Run(series, func(t *testing.T) {
			t.Parallel()
			testenv.Tool(t, "text2pcap")
			cmd := exec.Command(testenv.Tool(t, "sh"), "-c", script)
			cmd.Env = append(os.Environ(), "BFCONFORM_TSHARK="+find(t).program)
			var want, got []string
			for _, match := range regexp.MustCompile(`(?m)^# (?:both|`+series+`): (.*)`).FindAllStringSubmatch(script, -1) {
				want = append(want, match[1])
			}
			for line := range strings.Lines(testenv.Finish(t, cmd).Stdout) {
				got = append(got, strings.TrimSpace(line))
			}
			if diff := cmp.Diff(want, got); diff != "" || len(want) == 0 {
				t.Errorf("of %d lines, -manual +tshark:\n%s", len(want), diff)
			}
		})
	}
}

// The counts move with the vectors, so the manual is held only to which faults each version has.
func TestTheSuiteDiagnosesTheManualsFindings(t *testing.T) {
	t.Parallel()
	row := regexp.MustCompile("(?m)^\\| `([a-z0-9-]+)` \\|.*\\| ([0-9–]+) \\| ([0-9–]+) \\|$")
	inferred := map[string][]reports.Inference{"4.0": {{Explanation: "a report that is too short is not always refused (HE)", Cases: 1}}}
	for series, find := range versions {
		t.Run(series, func(t *testing.T) {
			t.Parallel()
			impl := shellquote.Join(testenv.Build(t, "./adapter/tshark"), "--tshark", find(t).program)
			file, g := filepath.Join(t.TempDir(), "report.json"), NewWithT(t)
			outcome := testenv.Bfconform(t, "run", "--impl", impl, "--timeout", "2m", "--json", file)
			g.Expect(outcome.Status).To(Equal(1), outcome.Stderr)
			result := must(reports.ReadJSON(file))

			var listed, diagnosed []string
			for _, match := range row.FindAllStringSubmatch(manual(t), -1) {
				if match[map[string]int{"4.0": 2, "4.4": 3}[series]] != "–" {
					listed = append(listed, match[1])
				}
			}
			for _, d := range append(result.Diagnoses, result.AdvisoryDiagnoses...) {
				diagnosed = append(diagnosed, d.Fault)
			}
			g.Expect(diagnosed).To(And(ConsistOf(listed), Not(BeEmpty())))
			g.Expect(result.Inferred).To(ConsistOf(inferred[series]))
			g.Expect(result.Unexplained).To(BeEmpty())
		})
	}
}
