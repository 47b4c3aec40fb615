package dev

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
)

const captureFrames = 20_000

// benchmarkCapture has reports of one shape, with random values.
func benchmarkCapture(b *testing.B, shape capturetest.Sounding, count int) string {
	distinct := make([]synth.Frame, 1000)
	for i := range distinct {
		s := capturetest.New(b, shape.PHY, shape.Config, i)
		s.Token = i % 64
		distinct[i] = s.Frame(b)
	}
	return capturetest.File(b, slices.Repeat(distinct, count/len(distinct))...)
}

// BenchmarkDecodeAgainstTshark times both programs, from start to exit, printing every angle of
// the same capture into a pipe. The shapes are ones that real devices send and tshark reads rightly.
func BenchmarkDecodeAgainstTshark(b *testing.B) {
	b.Run("vht-40MHz-3x1", func(b *testing.B) { againstTshark(b, capturetest.VHT(b, "40", 1, 3, 1)) })
	b.Run("vht-80MHz-3x3", func(b *testing.B) { againstTshark(b, capturetest.VHT(b, "80", 1, 3, 3)) })
}

func againstTshark(b *testing.B, shape capturetest.Sounding) {
	const ourRuns = 9 // one run is too short to time well
	tshark, bfconform := testenv.Tshark44(b), testenv.Build(b, "./cmd/bfconform")
	path := benchmarkCapture(b, shape, captureFrames)
	var ours, theirs []time.Duration
	for b.Loop() {
		theirs = append(theirs, timeDecoder(b, exec.Command(tshark, "-n", "-r", path, "-T", "fields",
			"-e", "frame.number", "-e", "wlan.vht.compressed_beamforming_report.scidx"), "ψ31"))
		for range ourRuns {
			ours = append(ours, timeDecoder(b, exec.Command(bfconform, "decode", path), `"psi"`))
		}
	}
	median := func(times []time.Duration) float64 {
		return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(captureFrames/median(ours), "frames/s")
	b.ReportMetric(captureFrames/median(theirs), "tshark-frames/s")
	b.ReportMetric(median(theirs)/median(ours), "x-tshark")
}

// timeDecoder also makes sure that the decoder printed a line for each frame, with angles.
func timeDecoder(b *testing.B, cmd *exec.Cmd, angle string) time.Duration {
	var output lineTally
	cmd.Stdout = &output
	start := time.Now()
	err := cmd.Run()
	took := time.Since(start)
	if err != nil || output.lines != captureFrames || !bytes.Contains(output.start, []byte(angle)) {
		b.Fatalf("%v: %v after %d lines that begin %.200q", cmd.Args, err, output.lines, output.start)
	}
	return took
}

type lineTally struct {
	lines int
	start []byte
}

func (c *lineTally) Write(p []byte) (int, error) {
	if c.lines == 0 {
		c.start = append(c.start, p...)
	}
	c.lines += bytes.Count(p, []byte{'\n'})
	return len(p), nil
}

// BenchmarkCaptureMemory gives the peak resident memory on a capture and on one ten times as long.
func BenchmarkCaptureMemory(b *testing.B) {
	peakMegabytes(b, os.Getpid()) // skips where there is no such figure
	bfconform := testenv.Build(b, "./cmd/bfconform")
	paths := map[int]string{}
	for _, frames := range []int{captureFrames, 10 * captureFrames} {
		paths[frames] = benchmarkCapture(b, capturetest.VHT(b, "40", 1, 3, 1), frames)
	}
	for _, command := range []string{"decode", "check"} {
		b.Run(command, func(b *testing.B) {
			for b.Loop() {
				for frames, path := range paths {
					b.ReportMetric(peakWhileReading(b, exec.Command(bfconform, command, "-"), path), fmt.Sprintf("MB-at-%d-frames", frames))
				}
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

// peakWhileReading pipes a capture in, and asks for the peak before it closes the pipe.
func peakWhileReading(b *testing.B, cmd *exec.Cmd, path string) (megabytes float64) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	file, err := os.Open(path)
	must(err)
	defer file.Close()
	stdin, err := cmd.StdinPipe()
	must(err)
	must(cmd.Start())
	_, err = io.Copy(stdin, file)
	must(err)
	megabytes = peakMegabytes(b, cmd.Process.Pid)
	must(stdin.Close())
	must(cmd.Wait())
	return megabytes
}
