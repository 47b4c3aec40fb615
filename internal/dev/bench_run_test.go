package dev

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reports"
)

// timed returns the median time of a command from start to exit, and its last output.
func timed(b *testing.B, runs int, stdin, program string, args ...string) (seconds float64, stdout string) {
	var times []float64
	for range runs {
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.Stdin = testenv.Root(), strings.NewReader(stdin)
		started := time.Now()
		o := testenv.Finish(b, cmd)
		times, stdout = append(times, time.Since(started).Seconds()), o.Stdout
		if o.Status != 0 {
			b.Fatalf("%v ended with %d: %s%s", cmd.Args, o.Status, o.Stdout, o.Stderr)
		}
	}
	slices.Sort(times)
	return times[runs/2], stdout
}

// BenchmarkRun sets the default run between its two baselines: an adapter started for each case,
// and the same requests merely echoed through a pipe.
func BenchmarkRun(b *testing.B) {
	const sampleEvery = 25
	bfconform, adapter := testenv.Build(b, "./cmd/bfconform"), testenv.Build(b, "./adapter")
	// With the adapter's own claims, export writes just the requests of its run.
	_, hello := timed(b, 1, string(protocol.RequestLine(0, protocol.Hello, protocol.HelloIn)), adapter)
	_, requests := timed(b, 1, hello, bfconform, "export", "--claims", "-")
	lines := slices.Collect(strings.Lines(requests))
	cases := float64(len(lines) - 1)
	for b.Loop() {
		run, _ := timed(b, 5, "", bfconform, "run", "--strict", "--impl", adapter)
		withBuild, _ := timed(b, 5, "", bfconform, "run", "--strict", "--impl", "./adapter")
		echo, _ := timed(b, 5, requests, testenv.Tool(b, "cat"))
		each, started := 0.0, 0.0
		for i := 1; i < len(lines); i += sampleEvery {
			seconds, replies := timed(b, 1, lines[0]+lines[i], adapter)
			if each, started = each+seconds, started+1; strings.Count(replies, "\n") != 2 {
				b.Fatalf("the adapter answered %q", replies)
			}
		}
		quick, _ := timed(b, 5, "", bfconform, "run", "--quick", "--impl", adapter)
		b.ReportMetric(cases, "cases")
		b.ReportMetric(quick, "s-quick")
		b.ReportMetric(run, "s")
		b.ReportMetric(withBuild, "s-with-build")
		b.ReportMetric(cases/run, "cases/s")
		b.ReportMetric(started/each, "process-each-cases/s")
		b.ReportMetric(cases/echo, "echo-cases/s")
		b.ReportMetric(cases/run/(started/each), "x-process-each")
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkSlowLink delays every request by 20 ms, as a cable to a board does.
func BenchmarkSlowLink(b *testing.B) {
	const delay = 20 * time.Millisecond
	bfconform, adapter := testenv.Build(b, "./cmd/bfconform"), testenv.Build(b, "./internal/dev/testadapter")
	for b.Loop() {
		direct, _ := timed(b, 3, "", bfconform, "run", "--impl", adapter)
		delayed, _ := timed(b, 3, "", bfconform, "run", "--impl", adapter+" --delay "+delay.String())
		b.ReportMetric(direct, "s-direct")
		b.ReportMetric(delayed, "s-delayed")
	}
	b.ReportMetric(0, "ns/op")
}

func BenchmarkSweep(b *testing.B) {
	bfconform, adapter := testenv.Build(b, "./cmd/bfconform"), testenv.Build(b, "./adapter")
	report := filepath.Join(b.TempDir(), "report.json")
	for b.Loop() {
		seconds, _ := timed(b, 1, "", bfconform, "run", "--strict", "--sweep", "--impl", adapter, "--json", report)
		r, err := reports.ReadJSON(report)
		if err != nil {
			b.Fatal(err)
		}
		requests := 0.0
		for _, c := range r.Cases {
			requests += float64(max(c.Asked, 1))
		}
		b.ReportMetric(seconds, "s")
		b.ReportMetric(requests, "requests")
		b.ReportMetric(requests/seconds, "requests/s")
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkRunMemory gives the peak resident memory of bfconform, without the adapter's.
func BenchmarkRunMemory(b *testing.B) {
	needPeaks(b)
	bfconform, adapter := testenv.Build(b, "./cmd/bfconform"), testenv.Build(b, "./adapter")
	for b.Loop() {
		for name, flags := range map[string][]string{"default": nil, "random-2000": {"--random", "2000"}, "random-20000": {"--random", "20000"}} {
			// The report overfills the pipe, so the process is still there when its first byte comes.
			cmd := exec.Command(bfconform, append([]string{"run", "--impl", adapter, "--json", "-"}, flags...)...)
			var peak float64
			cmd.Stdout = &onFirstWrite{do: func() { peak = peakMegabytes(cmd.Process.Pid) }}
			if err := cmd.Run(); err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(peak, "MB-"+name)
		}
	}
	b.ReportMetric(0, "ns/op")
}

type onFirstWrite struct {
	once sync.Once
	do   func()
}

func (w *onFirstWrite) Write(p []byte) (int, error) {
	w.once.Do(w.do)
	return len(p), nil
}

func BenchmarkShortCommands(b *testing.B) {
	bfconform, adapter := testenv.Build(b, "./cmd/bfconform"), testenv.Build(b, "./adapter")
	for b.Loop() {
		for name, args := range map[string][]string{
			"help":    {"--help"},
			"explain": {"explain", "36"},
			"one-cid": {"run", "--impl", adapter, "--cid", "36"},
			"review":  {"review", "--phy", "vht", "--width", "160", "--shift", "128"},
		} {
			seconds, _ := timed(b, 9, "", bfconform, args...)
			b.ReportMetric(1000*seconds, "ms-"+name)
		}
	}
	b.ReportMetric(0, "ns/op")
}
