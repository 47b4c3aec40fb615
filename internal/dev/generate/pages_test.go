package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestThePagesHaveNotDrifted(t *testing.T) {
	for _, page := range pages {
		var want strings.Builder
		if err := writePage(&want, page); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(testenv.ReadFile(t, filepath.Join(testenv.Root(), "docs", page)), want.String()); diff != "" {
			t.Errorf("docs/%s has drifted; run `make docs`:\n%s", page, diff)
		}
	}
}
