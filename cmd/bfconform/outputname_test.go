package main

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/capture/export"
	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestTheNameOfAnOutputChoosesItsFormatOrIsRefused(t *testing.T) {
	g := NewWithT(t)
	for given, want := range map[[2]string]string{
		{"", "-"}: "jsonl", {"", "a.txt"}: "jsonl", {"", "a.json"}: "jsonl", {"", "a.mat/out"}: "jsonl", {"", "A.MAT"}: "mat", {"", "a.pcap.npz"}: "npz",
		{"NPZ", "a.1"}: "npz", {"jsonl", "a.csv"}: "jsonl", {"npy", "a.npy"}: "npy",
	} {
		g.Expect(outputFormat(export.Formats, given[0], given[1])).To(Equal(want), "%q", given)
	}
	for given, cause := range map[[2]string]string{
		{"", "a.h5"}: "does not write", {"", "a.csv.gz"}: "does not write", {"csv", "a.xlsx"}: "does not write",
		{"jsonl", "a.mat"}: "drop --format", {"npy", "a.npz"}: "drop --format", {"mat", "a.json"}: "drop --format", {"xml", "a"}: "unknown format",
	} {
		g.Expect(outputFormat(export.Formats, given[0], given[1])).Error().To(MatchError(ContainSubstring(cause)), "%q", given)
	}
}

func TestDecodeWritesWhatTheNameSays(t *testing.T) {
	const trace = "docs/examples/trace.pcap"
	g, dir := NewWithT(t), t.TempDir()
	wantUnjudged(t, testenv.Bfconform(t, "decode", trace, "-o", filepath.Join(dir, "x.npy")), "name it .npz")
	wantUnjudged(t, testenv.Bfconform(t, "decode", trace, "--frame", "1", "-o", filepath.Join(dir, "x.mat")), "plain text")
	wantUnjudged(t, testenv.Bfconform(t, "decode", trace, trace, "--frame", "1"), "one capture")
	g.Expect(os.ReadDir(dir)).To(BeEmpty())
	for name, start := range map[string]string{"x.npz": "PK", "x.mat": "MATLAB 5.0", "x.csv": "frame,", "x.out": `{"version"`} {
		g.Expect(testenv.Bfconform(t, "decode", trace, "-o", filepath.Join(dir, name))).To(HaveField("Status", 0))
		g.Expect(testenv.ReadFile(t, filepath.Join(dir, name))).To(HavePrefix(start))
	}
}
