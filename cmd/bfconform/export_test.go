package main

import (
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
)

func TestARecordingGradesUnderTheFlagsOfItsExport(t *testing.T) {
	t.Parallel()
	device := profileFlag(t, "vht: {ops: [sound, decode_v, tones], widths: 20, max_nr: 2}")
	for verdict, selections := range map[reports.Verdict][][]string{
		reports.Conformant: {{device}},
		reports.Partial:    {{device, "--quick"}, {"--quick", "--phy=cmmg", "--op=encode_v,size"}, {"--quick", "--case=cmmg/sound"}},
	} {
		for _, flags := range selections {
			lines := recordReplies(t, flags...)
			r := runWith(t, append(flags, "--responses", testenv.WriteFile(t, "replies.jsonl", strings.Join(lines, "")))...)
			r.expect(t, 0, verdict)
			NewWithT(t).Expect(r.Summary).To(Equal(reports.Summary{Passed: len(lines) - 1}), "%v", flags)
		}
	}
}

func TestExportWritesWholeDevicesOnlyWhenAskedTo(t *testing.T) {
	t.Parallel()
	g, flags := NewWithT(t), []string{"--quick", "--phy=cmmg"}
	g.Expect(testenv.Bfconform(t, append([]string{"export"}, flags...)...).Stdout).To(And(ContainSubstring(`"encode"`), Not(ContainSubstring(`"sound"`))))
	r := runWith(t, append(flags, "--responses", testenv.WriteFile(t, "replies.jsonl", strings.Join(recordReplies(t, flags...), "")))...)
	g.Expect(r.withStatus("skipped")).To(HaveEach(HaveField("Detail", ContainSubstring("only if --claims, --profile or --op names it"))))

	smallSteps := testenv.WriteFile(t, "claims.yaml", "cmmg: {}")
	for cause, args := range map[string][]string{
		`add it to "ops"`:        {"--claims", smallSteps, "--op=sound"},
		"inside the profile":     {"--profile", smallSteps, "--op=sound"},
		"the adapter claims":     {"--claims", smallSteps, "--phy=vht"},
		"--profile is empty":     {"--profile="},
		"one standard input":     {"--profile=-", "--claims=-"},
		"command does not write": {"-o", t.TempDir() + "/stimulus.memh"},
	} {
		wantUnjudged(t, testenv.Bfconform(t, slices.Concat([]string{"export"}, args)...), cause)
	}
}
