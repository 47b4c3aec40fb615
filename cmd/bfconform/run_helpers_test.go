package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

// A ran is a finished `bfconform run` and its JSON report, if it wrote one.
type ran struct {
	testenv.Outcome
	*reports.Result
	path string
}

func runWith(t *testing.T, args ...string) ran {
	t.Helper()
	r := ran{path: filepath.Join(t.TempDir(), "report.json")}
	r.Outcome = testenv.Bfconform(t, append([]string{"run", "--json", r.path}, args...)...)
	if _, err := os.Stat(r.path); err == nil {
		if r.Result, err = reports.ReadJSON(r.path); err != nil { // which also holds it to its schema
			t.Fatal(err)
		}
	}
	return r
}

func (r ran) expect(t *testing.T, status int, verdict reports.Verdict) {
	t.Helper()
	if r.Status != status || r.Result == nil || r.Verdict != verdict {
		t.Fatalf("want status %d and %s, got status %d:\n%s%s", status, verdict, r.Status, r.Stdout, r.Stderr)
	}
}

func (r ran) withStatus(status runner.Status) (cases []reports.Case) {
	for _, c := range r.Cases {
		if c.Status == status {
			cases = append(cases, c)
		}
	}
	return cases
}

func referenceImpl(t *testing.T, args ...string) string {
	return "--impl=" + shellquote.Join(append([]string{testenv.Build(t, "./adapter")}, args...)...)
}

func habitImpl(t *testing.T, args ...string) string {
	return "--impl=" + shellquote.Join(append([]string{testenv.Build(t, "./internal/dev/testadapter")}, args...)...)
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

// wantUnjudged expects status 2, and one line on standard error that names the cause.
func wantUnjudged(t *testing.T, o testenv.Outcome, cause string) {
	t.Helper()
	if o.Status != 2 || strings.Count(o.Stderr, "\n") != 1 {
		t.Errorf("want status 2 and one line, got status %d and:\n%s", o.Status, o.Stderr)
	}
	wantText(t, o.Stderr, cause)
}
