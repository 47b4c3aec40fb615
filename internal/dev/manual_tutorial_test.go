package dev

import (
	"fmt"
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

var (
	namedFile   = regexp.MustCompile(`\A(?:/\*|#) (\S+\.\w+)(?: \*/)?\n`)
	adapterName = regexp.MustCompile(`adapter_\w+`)
)

// save writes a block to the file that its first line names.
func (r *reader) save(text string) {
	path := filepath.Join(r.dir, namedFile.FindStringSubmatch(text)[1])
	r.Expect(os.MkdirAll(filepath.Dir(path), 0o777)).To(Succeed())
	write(r.t, path, text)
}

func (r *reader) edit(file, pattern, with string) {
	path := filepath.Join(r.dir, file)
	old, source := regexp.MustCompile(pattern), testenv.ReadFile(r.t, path)
	r.Expect(old.FindAllString(source, -1)).To(HaveLen(1), pattern)
	write(r.t, path, old.ReplaceAllLiteralString(source, with))
}

// define puts a definition in adapter.c, in place of the TODO or the value that has its name.
func (r *reader) define(definition string) {
	r.edit("adapter.c", fmt.Sprintf(`(?m)^static .*TODO\(%s\).*\n|^const .* %[1]s = (?s:.*?)^\};\n`, adapterName.FindString(definition)), definition)
}

// patch applies a diff of one line.
func (r *reader) patch(diff string) {
	lines := strings.Split(diff, "\n")
	r.edit(strings.TrimPrefix(lines[0], "--- "), "(?m)^"+regexp.QuoteMeta(lines[1][1:])+"$", lines[2][1:])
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
	t.Parallel()
	testenv.Tool(t, "make")
	testenv.Tool(t, "cc")
	top := t.TempDir()
	r := &reader{WithT: NewWithT(t), t: t, top: top, dir: top, env: install(t)}
	actions := map[string]func(string){"sh": r.run, "text": r.see, "c": r.define, "diff": r.patch, "yaml": r.runJob}
	for _, b := range blocksOf(t, "tutorial.md") {
		r.Expect(actions).To(HaveKey(b.language))
		if namedFile.MatchString(b.text) {
			r.save(b.text)
		} else {
			actions[b.language](b.text)
		}
	}
	r.Expect(filepath.Join(top, "my-adapter", "report.html")).To(BeARegularFile())
	r.Expect(testenv.ReadFile(t, filepath.Join(top, "junit.xml"))).To(ContainSubstring("vht/sound/"))
}
