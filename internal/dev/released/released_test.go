package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// The guard itself is `make released`. These tests show that its checks can fail.

func TestWhatAScriptWouldMissIsABreak(t *testing.T) {
	const report = `{"version":1,"verdict":"conformant","cases":[{"id":"vht/a","status":"passed","cids":[36]},{"id":"he/b","status":"advisory"}]}`
	then, err := factsOf(0, []byte(report))
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	for _, c := range []struct {
		status         int
		from, to, lost string
	}{
		{0, `"advisory"}`, `"passed"},{"id":"he/c","new":1}`, ""},
		{1, "", "", "the exit status is 0"},
		{0, "conformant", "partial", ".verdict is conformant"},
		{0, `"version":1`, `"version":2`, ".version is 1"},
		{0, "he/b", "he/renamed", ".cases[] has he/b"},
		{0, "passed", "skipped", "vht/a is passed"},
		{0, "cids", "comments", "there is a member .cases[].cids"},
	} {
		now, err := factsOf(c.status, []byte(strings.Replace(report, c.from, c.to, 1)))
		lost := strings.TrimPrefix(strings.Join(then.lostIn(now), "\n"), "no longer so: ")
		NewWithT(t).Expect(lost, err).To(Equal(c.lost))
	}
}

// scripted is a tree whose programs are one shell script.
func scripted(t *testing.T, script string) *tree {
	sh, dir := testenv.Tool(t, "sh"), t.TempDir()
	for _, program := range []string{"bfconform", "adapter", "tshark"} {
		NewWithT(t).Expect(os.WriteFile(filepath.Join(dir, program), []byte("#!"+sh+"\n"+script), 0o700)).To(Succeed())
	}
	return &tree{bin: dir, home: dir}
}

func TestABrokenPromiseFailsTheGuard(t *testing.T) {
	for _, c := range []struct {
		promise         promise
		then, now, want string
	}{
		{flags, `echo 'run --strict stands alone'`, `echo 'run --strict takes a value'`, "no longer so: run --strict stands alone"},
		{flags, `echo '  -fault name'`, `echo '  -faults names'`, "no longer so: adapter has -fault"},
		{call("a recording"), `echo '{"verdict":"conformant"}'`, `echo '{"verdict":"partial"}'`, "no longer so: .verdict is conformant"},
		{caseByCase("a list"), `echo '{"id":"vht/a","status":"known"}'`, `echo '{"id":"vht/a","status":"failed"}'`, "no longer so: vht/a is known"},
		{quietCall("a report"), ``, `echo 'cannot read it' >&2; exit 2`, "exit status 2: cannot read it"},
		{quietCall("a call that never worked"), `exit 2`, `exit 2`, "in the released tree"},
		{afterMake("no-such-folder", quietCall("a starting point")), ``, ``, "make -C"},
	} {
		var out strings.Builder
		err := hold(&out, scripted(t, c.then), scripted(t, c.now), []promise{c.promise})
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring("1 of 1 promises")), c.want)
		NewWithT(t).Expect(out.String()).To(And(HavePrefix("BROKEN"), ContainSubstring(c.want)))
	}
}

func TestARemovedGoNameIsABreak(t *testing.T) {
	if os.Getenv("BFCONFORM_NO_SKIP") == "" {
		t.Skip("skipped: builds apidiff, which is left to CI; set BFCONFORM_NO_SKIP")
	}
	g := NewWithT(t)
	library := func(declarations string) *tree {
		dir := filepath.Dir(testenv.WriteFile(t, "go.mod", "module "+module+"\n"))
		g.Expect(os.WriteFile(filepath.Join(dir, "a.go"), []byte("package a\n"+declarations), 0o600)).To(Succeed())
		return &tree{source: dir, bin: dir}
	}
	apidiff, err := buildAPIDiff(testenv.Root())
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(incompatible(apidiff, library("func Kept() {}\nfunc Gone() {}"), library("func Kept() {}\nfunc New() {}"))).
		To(ConsistOf(ContainSubstring("Gone: removed")))
}

func TestAFolderWithoutHistoryIsToldApart(t *testing.T) {
	if err := unpack(t.TempDir(), releasedCommit, t.TempDir()); !errors.Is(err, errNoHistory) {
		t.Errorf("got %v, want %v", err, errNoHistory)
	}
}
