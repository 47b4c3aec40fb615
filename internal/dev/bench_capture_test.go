package dev

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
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

// BenchmarkDecodeAgainstTshark times both programs from start to exit on the same capture. tshark
// prints every angle into a pipe; so does decode, and it also writes V and the angles as arrays.
// The shapes are ones that real devices send and tshark reads rightly.
func BenchmarkDecodeAgainstTshark(b *testing.B) {
	b.Run("vht-40MHz-3x1", func(b *testing.B) { againstTshark(b, capturetest.VHT(b, "40", 1, 3, 1)) })
	b.Run("vht-80MHz-3x3", func(b *testing.B) { againstTshark(b, capturetest.VHT(b, "80", 1, 3, 3)) })
}

func againstTshark(b *testing.B, shape capturetest.Sounding) {
	tshark, bfconform := testenv.Tshark44(b), testenv.Build(b, "./cmd/bfconform")
	path := benchmarkCapture(b, shape, captureFrames)
	octetsOfV := int64(captureFrames * len(shape.Layout(b).Tones()) * shape.Nr * shape.Nc * 16)
	for b.Loop() {
		theirs := timeDecoder(b, exec.Command(tshark, "-n", "-r", path, "-T", "fields",
			"-e", "frame.number", "-e", "wlan.vht.compressed_beamforming_report.scidx"), "ψ31").Seconds()
		report := func(name string, runs int, run func() time.Duration) {
			times := make([]time.Duration, runs) // one run is too short to time well
			for i := range times {
				times[i] = run()
			}
			slices.Sort(times)
			ours := times[len(times)/2].Seconds()
			b.ReportMetric(captureFrames/ours, name+"-frames/s")
			b.ReportMetric(theirs/ours, name+"-x-tshark")
		}
		b.ReportMetric(captureFrames/theirs, "tshark-frames/s")
		report("angles", 9, func() time.Duration { return timeDecoder(b, exec.Command(bfconform, "decode", path), `"psi"`) })
		for _, format := range []string{"npy", "npz", "mat"} {
			report("V-"+format, 5, func() time.Duration { return timeArrays(b, bfconform, path, format, octetsOfV) })
		}
	}
	b.ReportMetric(0, "ns/op")
}

// timeArrays also makes sure that the output is long enough to hold V, and then removes it.
func timeArrays(b *testing.B, bfconform, capture, format string, octetsOfV int64) time.Duration {
	dir := b.TempDir()
	defer os.RemoveAll(dir)
	start := time.Now()
	o := testenv.Run(b, bfconform, "decode", capture, "--matrices", "--format", format, "-o", filepath.Join(dir, "arrays"))
	took, written := time.Since(start), int64(0)
	_ = filepath.Walk(dir, func(_ string, info fs.FileInfo, err error) error {
		if err == nil {
			written += info.Size()
		}
		return err
	})
	if o.Status != 0 || written < octetsOfV {
		b.Fatalf("status %d after %d octets: %s", o.Status, written, o.Stderr)
	}
	return took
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
	needPeaks(b)
	bfconform := testenv.Build(b, "./cmd/bfconform")
	paths := map[int]string{}
	for _, frames := range []int{captureFrames, 10 * captureFrames} {
		paths[frames] = benchmarkCapture(b, capturetest.VHT(b, "40", 1, 3, 1), frames)
	}
	for name, args := range map[string][]string{"decode": {"decode"}, "check": {"check"}, "decode-V-npz": {"decode", "--matrices", "--format", "npz"}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for frames, path := range paths {
					b.ReportMetric(peakWhileReading(b, exec.Command(bfconform, append(args, "-")...), path), fmt.Sprintf("MB-at-%d-frames", frames))
				}
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

// peakWhileReading pipes a capture in, and asks for the peak before it closes the pipe and with
// each piece of output after that: arrays are written only once all is read.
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
	stdout, err := cmd.StdoutPipe()
	must(err)
	must(cmd.Start())
	whileReading := make(chan float64, 1)
	go func() {
		_, _ = io.Copy(stdin, file) // it fails only if the command does
		whileReading <- peakMegabytes(cmd.Process.Pid)
		_ = stdin.Close()
	}()
	for err == nil {
		_, err = io.CopyN(io.Discard, stdout, 1<<20)
		megabytes = max(megabytes, peakMegabytes(cmd.Process.Pid))
	}
	must(cmd.Wait())
	return max(megabytes, <-whileReading)
}
