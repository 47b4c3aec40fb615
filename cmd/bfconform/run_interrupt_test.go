//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
)

func TestCtrlCWritesTheReportsAndLeavesNoProcess(t *testing.T) {
	t.Parallel()
	g, dir := NewWithT(t), t.TempDir()
	pidFile, report := filepath.Join(dir, "pids"), filepath.Join(dir, "report.json")
	cmd := exec.Command(testenv.Build(t, "./cmd/bfconform"), "run", "--case", "vht/tones", "--lockstep", "--timeout", "10m", "--json", report,
		habitImpl(t, "--mishap", "hang-with-child", "--on", victim, "--pids", pidFile))
	g.Expect(cmd.Start()).To(Succeed())
	pids := func() []string {
		text, _ := os.ReadFile(pidFile)
		return strings.Fields(string(text))
	}
	g.Eventually(pids, "1m").Should(HaveLen(2))
	g.Expect(cmd.Process.Signal(os.Interrupt)).To(Succeed())
	g.Expect(cmd.Wait()).To(MatchError("exit status 2"))

	r, err := reports.ReadJSON(report)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(r.Incomplete).To(BeTrue())
	g.Expect(r.Verdict).To(Equal(reports.Partial))
	g.Expect(r.Summary).To(And(HaveField("Failed", 0), HaveField("Passed", BeNumerically(">", 0)), HaveField("Skipped", BeNumerically(">", 0))))
	for _, pid := range pids() {
		// A dead process has no command line, even before it is reaped.
		g.Eventually(func() []byte { line, _ := os.ReadFile("/proc/" + pid + "/cmdline"); return line }, "10s").Should(BeEmpty())
	}
}
