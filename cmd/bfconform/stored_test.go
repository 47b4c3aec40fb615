package main

import (
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
)

// The files in testdata/v1 are as a user stored them. They are never regenerated.
func TestFilesOfVersion1StillOpen(t *testing.T) {
	t.Parallel()
	const dir = "cmd/bfconform/testdata/v1/"
	r := runWith(t, "--responses", dir+"responses.jsonl", "--known-failures", dir+"known.txt")
	if r.expect(t, 0, reports.Partial); r.Summary.Known != 3 || r.Summary.Passed != 3 {
		t.Errorf("the recorded replies gave %v", r.Summary)
	}
	o := testenv.Bfconform(t, "compare", dir+"report.json", r.path)
	wantText(t, o.Stdout, "nonconformant (3 passed, 3 failed", "0 regressions, 0 mended")
	wantText(t, testenv.Bfconform(t, "vectors", "verify", dir+"vectors.json").Stdout, "3 vectors verified")
	wantText(t, testenv.Bfconform(t, "review", dir+"proposal.json").Stdout, "agrees")
}
