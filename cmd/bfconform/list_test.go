package main

import (
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/review/explain"
	"github.com/bfconform/bfconform/schema"
)

func TestListKeepsWhatTheFiltersSelect(t *testing.T) {
	for line, want := range map[string][]string{
		"cases --cid 36":                          {"vht/tones/160-ng1", "vht/tones/160-ng2", "vht/tones/160-ng4"},
		"cids --phy 802.11ay --cid #1887":         {"edmg  1887 "},
		"clauses --phy wifi5 --clause §8.4.1.48.": {"vht  7.3.1.32 "},
		"--cid 36":                     {"vht-tones-160 "},
		"CID --cid 36,884":             {"vht  36 ", "vht  884 "},
		"clauses --phy vht --op tones": {"vht  7.3.1.31 ", "vht  7.3.1.32 "},
		"cases --vectors vectors/cmmg/tones.json --case */540-ng2": {"cmmg/tones/540-ng2"},
	} {
		o := testenv.Bfconform(t, strings.Fields("list "+line)...)
		var matchers []any
		for _, start := range want {
			matchers = append(matchers, HavePrefix(start))
		}
		NewWithT(t).Expect(strings.Split(strings.TrimSpace(o.Stdout), "\n")[1:]).To(HaveExactElements(matchers...), line)
	}
	NewWithT(t).Expect(testenv.Bfconform(t, "list", "cids", "--phy", "edmg").Stdout).To(ContainSubstring("only cited"))
	for _, line := range []string{"vht", "cases cids", "--cid 99", "--phy cmmg --cid 36"} {
		NewWithT(t).Expect(testenv.Bfconform(t, strings.Fields("list "+line)...).Status).To(Equal(exitUnjudged), line)
	}
}

func TestListAsJSON(t *testing.T) {
	g := NewWithT(t)
	for _, kind := range explain.ListKinds() {
		o := testenv.Bfconform(t, "list", kind, "--phy", "he,edmg", "--op", "tones,delta_tones,groupings", "--json")
		g.Expect(o.Stdout).To(ContainSubstring(`"` + kind + "\": [\n"))
		g.Expect(schema.Validate("list", []byte(o.Stdout))).To(Succeed(), kind)
	}
	path := filepath.Join(t.TempDir(), "cids.json")
	g.Expect(testenv.Bfconform(t, "list", "cids", "--json", path).Stdout).To(BeEmpty())
	g.Expect(testenv.ReadFile(t, path)).To(Equal(testenv.Bfconform(t, "list", "cids", "--json", "-").Stdout))
}
