package main

import (
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestInit(t *testing.T) {
	g, dir := NewWithT(t), filepath.Join(t.TempDir(), "new")
	g.Expect(testenv.Bfconform(t, "init", "c", dir)).To(And(HaveField("Status", 0), HaveField("Stdout", ContainSubstring("fill in adapter.c"))))
	g.Expect(filepath.Join(dir, "adapter.c")).To(BeARegularFile())

	for cause, args := range map[string][]string{
		"already has":             {"init", "c", dir},
		"choose one of c, python": {"init", "rust", dir},
		"and a folder":            {"init", "c"},
	} {
		g.Expect(testenv.Bfconform(t, args...)).To(And(HaveField("Status", exitUnjudged), HaveField("Stderr", ContainSubstring(cause))))
	}
}
