package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/schema"
)

func TestReviewExitsByTheWorstVerdict(t *testing.T) {
	for line, want := range map[string]int{
		"--phy vht --width 160 --shift 128":                                   0,
		"--phy vht --width 160 --shift 250":                                   exitUnsound,
		"--phy vht --width 160 --shift 128 --shift 256":                       exitUnsound,
		"--phy vht --snr-offset -10 --snr-unsigned":                           exitUnsound,
		"--phy x --width 5 --ng 2 --edges 9 --dc 0 --tones ±1:2:9 --count 10": 0,
		"examples/proposals/shift-128.yaml examples/proposals/new-phy.yaml":   0,
		"examples/proposals/shift-128.yaml examples/proposals/absent.yaml":    exitUnjudged,
		"examples/proposals/shift-128.yaml --ng 2":                            exitUnjudged,
		"examples/proposals":                                                  exitUnjudged,
		"":                                                                    exitUnjudged,
	} {
		g, o := NewWithT(t), testenv.Bfconform(t, strings.Fields("review "+line)...)
		g.Expect(o.Status).To(Equal(want), line)
		if want == exitUnjudged {
			g.Expect(o).To(And(HaveField("Stdout", ""), HaveField("Stderr", MatchRegexp("^bfconform: .+\n$"))), line)
		}
	}
}

func TestReviewWritesItsReports(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	o := testenv.Bfconform(t, "review", "examples/proposals/shift-250.yaml", "--json", "-",
		"--markdown", filepath.Join(dir, "r.md"), "--html", filepath.Join(dir, "r.html"))
	g.Expect(o.Status).To(Equal(exitUnsound))
	g.Expect(schema.Validate("review", []byte(o.Stdout))).To(Succeed())
	g.Expect(os.ReadDir(dir)).To(HaveLen(2))
}

func TestReviewNeverOverwritesAProposal(t *testing.T) {
	const text = `{"phy":"vht","width":"160","ng":1,"tone_shift":{"from":"80","by":128}}`
	g, path := NewWithT(t), testenv.WriteFile(t, "a.json", text)
	for _, other := range []string{path, "examples/proposals/shift-128.yaml"} {
		g.Expect(testenv.Bfconform(t, "review", "--json", path, other).Stderr).To(ContainSubstring("would be overwritten"))
		g.Expect(testenv.ReadFile(t, path)).To(Equal(text))
	}
}
