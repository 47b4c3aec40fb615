//go:build linux

package main

import (
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reports"
)

// A job is a run in the background, whose adapter has reached the case that it stops at.
type job struct {
	*WithT
	*exec.Cmd
	dir string
}

// startJob makes the test adapter wait for a child, whose id shows that it got there.
func startJob(t *testing.T, wrapper []string, args ...string) job {
	t.Helper()
	j := job{WithT: NewWithT(t), dir: t.TempDir()}
	argv := append(slices.Clone(wrapper), testenv.Build(t, "./cmd/bfconform"), "run", "--case", aroundVictim, "--lockstep", "--start-timeout", "10m",
		"--json", filepath.Join(j.dir, "report.json"), habitImpl(t, "--mishap", "wait-for-child", "--on", victim, "--pids", filepath.Join(j.dir, "pids")))
	j.Cmd = exec.CommandContext(t.Context(), argv[0], append(argv[1:], args...)...)
	j.Expect(j.Start()).To(Succeed())
	j.Eventually(j.pids, "1m").Should(HaveLen(2))
	return j
}

func (j job) pids() []string {
	text, _ := os.ReadFile(filepath.Join(j.dir, "pids"))
	return strings.Fields(string(text))
}

// release lets the adapter answer, by ending the child that it waits for.
func (j job) release() {
	pid, _ := strconv.Atoi(j.pids()[1])
	j.Expect(syscall.Kill(pid, syscall.SIGKILL)).To(Succeed())
}

func (j job) wantNoProcess() {
	for _, pid := range j.pids() {
		// A dead process has no command line, even before it is reaped.
		j.Eventually(func() []byte { line, _ := os.ReadFile("/proc/" + pid + "/cmdline"); return line }, "30s").Should(BeEmpty())
	}
}

func TestASignalWritesTheReportsAndLeavesNoProcess(t *testing.T) {
	t.Parallel()
	for _, sent := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(sent.String(), func(t *testing.T) {
			t.Parallel()
			if sent == syscall.SIGHUP && signal.Ignored(sent) {
				t.Skip("skipped: the tests run under nohup")
			}
			j := startJob(t, nil, "--timeout", "10m")
			j.Expect(j.Process.Signal(sent)).To(Succeed())
			j.Expect(j.Wait()).To(MatchError("exit status 2"))
			j.Expect(reports.ReadJSON(filepath.Join(j.dir, "report.json"))).To(And(
				HaveField("Incomplete", true), HaveField("Verdict", reports.Partial), HaveField("Summary.Failed", 0),
				HaveField("Summary.Passed", BeNumerically(">", 0)), HaveField("Summary.Skipped", BeNumerically(">", 0))))
			j.wantNoProcess()
		})
	}
}

func TestNohupOutlivesALogout(t *testing.T) {
	t.Parallel()
	j := startJob(t, []string{testenv.Tool(t, "nohup")}, "--timeout", "10m")
	j.Expect(j.Process.Signal(syscall.SIGHUP)).To(Succeed())
	time.Sleep(100 * time.Millisecond) // for the signal to do its harm
	j.release()
	j.Expect(j.Wait()).To(Succeed())
}

func TestCtrlZIsNotTheAdaptersTime(t *testing.T) {
	t.Parallel()
	const timeout = 3 * time.Second
	j := startJob(t, nil, "--timeout", timeout.String())
	j.Expect(j.Process.Signal(syscall.SIGSTOP)).To(Succeed())
	time.Sleep(timeout)
	j.Expect(j.Process.Signal(syscall.SIGCONT)).To(Succeed())
	time.Sleep(100 * time.Millisecond) // for a timer to fire
	j.release()
	j.Expect(j.Wait()).To(Succeed())
}

// Like a server, the stand-in for ssh runs its command in a session that no signal of ours reaches.
func TestTheManualsTetherEndsAHungAdapterBehindSSH(t *testing.T) {
	t.Parallel()
	page := testenv.ReadFile(t, filepath.Join(testenv.Root(), "docs", "boards.md"))
	tether := testenv.Script(t, "tether", regexp.MustCompile("#!/bin/sh\n# tether[^`]*").FindString(page))
	ssh := testenv.Script(t, "ssh", "#!/bin/sh\n"+testenv.Tool(t, "setsid")+` "$@"; :`)
	j := job{WithT: NewWithT(t), dir: t.TempDir()}
	impl := term.Command(ssh, tether, testenv.Build(t, "./internal/dev/testadapter"), "--mishap", "wait-for-child", "--pids", filepath.Join(j.dir, "pids"))
	runWith(t, "--impl", impl, "--case", victimID, "--timeout", "2s", "--start-timeout", "1m").expect(t, 1, reports.Nonconformant)
	j.Expect(j.pids()).To(HaveLen(2))
	j.wantNoProcess()
}
