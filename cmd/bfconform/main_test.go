package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const exampleCapture = "docs/examples/trace.pcap"

func printingTo(t *testing.T, stdout *os.File, args ...string) (testenv.Outcome, *os.ProcessState) {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(testenv.Build(t, "./cmd/bfconform"), args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = testenv.Root(), stdout, &stderr
	_ = cmd.Run() // the state tells
	return testenv.Outcome{Stderr: stderr.String(), Status: cmd.ProcessState.ExitCode()}, cmd.ProcessState
}

func TestOutputThatIsLostIsNoVerdict(t *testing.T) {
	t.Parallel()
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("skipped: needs /dev/full")
	}
	t.Cleanup(func() { _ = full.Close() })
	run := []string{"run", referenceImpl(t), "--case", victimID}
	for _, args := range [][]string{
		{"version"}, {"--version"}, {"--help"}, {"completion", "bash"}, {"faults"}, {"list"}, {"explain", "cid", "36"},
		{"check", exampleCapture}, {"decode", exampleCapture}, {"init", "c", t.TempDir()}, {"export", "--case", victimID},
		{"vectors", "verify", testenv.WriteFile(t, "own.json", ownVector)}, {"vectors", "import", exampleCapture, "-o", t.TempDir()},
		{"review", "examples/proposals/shift-250.yaml"}, run,
	} {
		t.Run(args[0], func(t *testing.T) {
			t.Parallel()
			o, _ := printingTo(t, full, args...)
			NewWithT(t).Expect(o).To(And(HaveField("Status", exitUnjudged), HaveField("Stderr", ContainSubstring("cannot write standard output: no space"))))
		})
	}
	wantUnjudged(t, testenv.Bfconform(t, append(run, "--trace", full.Name())...), "no space")
}

func TestAReaderThatLeavesCostsNoFileAndMakesNoNoise(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("skipped: needs SIGPIPE")
	}
	g, report := NewWithT(t), filepath.Join(t.TempDir(), "report.json")
	r, w, err := os.Pipe()
	g.Expect(err).NotTo(HaveOccurred())
	defer w.Close()
	g.Expect(r.Close()).To(Succeed())
	o, state := printingTo(t, w, "run", referenceImpl(t), "--case", victimID, "--trace", "-", "--json", report)
	g.Expect(state.String() + o.Stderr).To(Equal("signal: broken pipe"))
	g.Expect(report).To(BeAnExistingFile())
}

func TestADeletedWorkingDirectoryIsNoVerdict(t *testing.T) {
	t.Parallel()
	o := testenv.Run(t, testenv.Tool(t, "sh"), "-c", `mkdir "$1" && cd "$1" && rmdir "$1" && exec "$2" run "$3"`,
		"sh", filepath.Join(t.TempDir(), "gone"), testenv.Build(t, "./cmd/bfconform"), referenceImpl(t))
	wantUnjudged(t, o, "working directory is gone")
}

func TestNoOutputReplacesAnInput(t *testing.T) {
	t.Parallel()
	const source = "# mine\n"
	own, script := testenv.WriteFile(t, "own.json", ownVector), testenv.WriteFile(t, "adapter", source)
	dir, beside := filepath.Dir(own), filepath.Join(filepath.Dir(script), "protocol.py")
	NewWithT(t).Expect(os.WriteFile(beside, []byte(source), 0o600)).To(Succeed())
	for _, args := range [][]string{
		{"run", referenceImpl(t), "--vectors", dir, "--json", own},
		{"export", "--vectors", dir, "-o", own},
		{"list", "--vectors", dir, "--json", own},
		{"run", "--impl", "python3 '" + script + "' --fast", "--html", script},
		{"run", "--impl", `sh -c "python3 '` + script + `'"`, "--trace", script},
		{"run", "--impl", script, "--write-known-failures", beside},
	} {
		wantUnjudged(t, testenv.Bfconform(t, args...), "would be overwritten")
	}
	NewWithT(t).Expect(testenv.ReadFile(t, own) + testenv.ReadFile(t, script) + testenv.ReadFile(t, beside)).To(Equal(ownVector + source + source))
}
