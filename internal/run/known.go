package run

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

// maxListBytes is many times a list of every case.
const maxListBytes = 16 << 20

// A KnownFailures is a file of known failures. The zero KnownFailures is empty.
type KnownFailures struct {
	path  string
	form  userfile.Form
	lines []line
}

type line struct {
	text    string            // as its bytes were, in whatever code page
	pattern selection.Pattern // without text on a line that holds no entry
}

// ReadKnownFailures reads a list.
func ReadKnownFailures(path string) (*KnownFailures, error) {
	text, form, err := userfile.ReadToEdit(path, maxListBytes)
	if err != nil {
		return nil, err
	}
	l := &KnownFailures{path: path, form: form}
	for raw := range strings.Lines(string(text)) {
		entry, _, _ := strings.Cut(raw, "#")
		words := strings.Fields(strings.ReplaceAll(string(userfile.Decode([]byte(entry))), "\ufeff", ""))
		if len(words) > 1 {
			return nil, fmt.Errorf("%s line %d holds %d words; give one id or pattern to a line, and begin comments with #", path, len(l.lines)+1, len(words))
		}
		l.lines = append(l.lines, line{strings.TrimSuffix(raw, "\n"), selection.NewPattern(strings.Join(words, ""))})
	}
	return l, nil
}

// ReadKnownFailuresIfPresent reads the list that Update is to replace, or returns an empty one.
func ReadKnownFailuresIfPresent(path string) (*KnownFailures, error) {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return ReadKnownFailures(path)
	}
	return new(KnownFailures), nil
}

// A verdict is what a run showed of one entry.
type verdict struct {
	failed  []*reports.Case
	passed  []string
	problem string
}

// judge tells of each line whether it still holds. ids are all the cases that exist, run or not.
func (l *KnownFailures) judge(cases []reports.Case, ids []string) []verdict {
	byID := map[string]*reports.Case{}
	for i := range cases {
		byID[cases[i].ID] = &cases[i]
	}
	ids = slices.Sorted(slices.Values(ids))
	verdicts := make([]verdict, len(l.lines))
	for n, entry := range l.lines {
		if entry.pattern.Text == "" {
			continue
		}
		v, matches := &verdicts[n], entry.pattern.Among(ids)
		for _, id := range matches {
			if c := byID[id]; c != nil && c.Status == runner.Passed {
				v.passed = append(v.passed, id)
			} else if c != nil && (c.Status == runner.Failed || c.Status == reports.Known) {
				v.failed = append(v.failed, c)
			}
		}
		switch {
		case len(matches) == 0:
			v.problem = "matches no case; correct or remove it"
		case len(matches) == 1 && len(v.passed) == 1:
			v.problem = "passes; remove it"
		case len(v.passed) > 0:
			v.problem = fmt.Sprintf("matches %s that passed, such as %s; narrow or remove it", term.Count(len(v.passed), "case"), v.passed[0])
		}
	}
	return verdicts
}

// Apply marks the listed failures as known, and returns the entries that pass or match nothing.
func (l *KnownFailures) Apply(cases []reports.Case, ids []string) (problems []string) {
	for n, v := range l.judge(cases, ids) {
		for _, c := range v.failed {
			c.Status = reports.Known
		}
		if v.problem != "" {
			problems = append(problems, fmt.Sprintf("%s line %d: %s %s", l.path, n+1, l.lines[n].pattern.Text, v.problem))
		}
	}
	return problems
}

// Update writes the list as a run leaves it: comments and the entries that still hold are kept,
// the others become comments if they had one, and new failures are added.
func (l *KnownFailures) Update(w io.Writer, cases []reports.Case, ids []string) error {
	var b bytes.Buffer
	if len(l.lines) == 0 {
		b.WriteString("# Known failures for bfconform run --known-failures: an id or a pattern to a line.\n")
	}
	listed := map[string]bool{}
	for n, v := range l.judge(cases, ids) {
		switch text := l.lines[n].text; {
		case v.problem == "":
			fmt.Fprintln(&b, text)
			for _, c := range v.failed {
				listed[c.ID] = true
			}
		case strings.Contains(text, "#"):
			fmt.Fprintln(&b, "# no longer holds:", text)
		}
	}
	requirement := ""
	for _, c := range cases {
		if (c.Status == runner.Failed || c.Status == reports.Known) && !listed[c.ID] {
			if c.Requirement != requirement {
				requirement = c.Requirement
				fmt.Fprintf(&b, "\n# %s\n", requirement)
			}
			fmt.Fprintln(&b, c.ID)
		}
	}
	return l.form.Write(w, b.Bytes())
}
