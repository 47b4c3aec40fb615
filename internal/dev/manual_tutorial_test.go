package dev

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// A reader follows the tutorial, block by block.
type reader struct {
	*WithT
	t        *testing.T
	top, dir string
	env      []string
	last     testenv.Outcome
}

var changeOfFolder = regexp.MustCompile(`(?m)^cd (.*)$`)

func (r *reader) run(commands string) {
	r.last = runIn(r.t, r.dir, r.env, testenv.Tool(r.t, "sh"), "-ec", commands)
	r.Expect(r.last.Stderr).NotTo(ContainSubstring("warning"))
	if cd := changeOfFolder.FindStringSubmatch(commands); cd != nil {
		r.dir = filepath.Join(r.dir, cd[1])
	}
}

// see expects the lines in order, with anything in place of "…".
func (r *reader) see(shown string) {
	pattern := strings.NewReplacer("\n…\n", `\n(?s:.*)`, "…", `.*`).Replace(regexp.QuoteMeta(shown))
	r.Expect(r.last.Stdout).To(MatchRegexp("(?m)^"+pattern), r.last.Stderr)
	status := 0
	if strings.Contains(shown, "nonconformant") {
		status = 1
	}
	r.Expect(r.last.Status).To(Equal(status))
}

// replace puts a definition in place of the one that has the same first line.
func (r *reader) replace(definition string) {
	path := filepath.Join(r.dir, "adapter.c")
	first, _, _ := strings.Cut(definition, "\n")
	old, source := regexp.MustCompile(`(?ms)^`+regexp.QuoteMeta(first)+`.*?^\};?\n`), testenv.ReadFile(r.t, path)
	r.Expect(old.FindAllString(source, -1)).To(HaveLen(1), first)
	write(r.t, path, old.ReplaceAllLiteralString(source, definition))
}

func (r *reader) runJob(workflow string) {
	var parsed struct {
		Jobs map[string]struct{ Steps []struct{ Run string } }
	}
	r.Expect(yaml.Unmarshal([]byte(workflow), &parsed)).To(Succeed())
	r.dir = r.top
	r.Expect(os.Mkdir(filepath.Join(r.top, "third_party"), 0o777)).To(Succeed())
	r.Expect(os.Symlink(testenv.Root(), filepath.Join(r.top, "third_party", "bfconform"))).To(Succeed())
	for _, step := range parsed.Jobs["bfconform"].Steps {
		r.run(step.Run)
		r.Expect(r.last.Status).To(BeZero(), "%s\n%s", step.Run, r.last.Stderr)
	}
}

func TestTutorial(t *testing.T) {
	testenv.Tool(t, "make")
	testenv.Tool(t, "cc")
	top := t.TempDir()
	r := &reader{WithT: NewWithT(t), t: t, top: top, dir: top, env: install(t)}
	actions := map[string]func(string){"sh": r.run, "text": r.see, "c": r.replace, "yaml": r.runJob}
	for _, b := range blocksOf(t, "tutorial.md") {
		r.Expect(actions).To(HaveKey(b.language))
		actions[b.language](b.text)
	}
	r.Expect(filepath.Join(top, "my-adapter", "report.html")).To(BeARegularFile())
	r.Expect(testenv.ReadFile(t, filepath.Join(top, "junit.xml"))).To(ContainSubstring("vht/snr_decode/average/codes-128-159"))
}
