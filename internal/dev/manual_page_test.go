package dev

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

type block struct{ language, text string }

var fenced = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")

func blocksOf(t *testing.T, page string) []block {
	t.Helper()
	var blocks []block
	for _, match := range fenced.FindAllStringSubmatch(testenv.ReadFile(t, filepath.Join(testenv.Root(), "docs", page)), -1) {
		blocks = append(blocks, block{match[1], match[2]})
	}
	return blocks
}

// runIn runs a program in a folder, offline, with more variables in its environment.
func runIn(t *testing.T, dir string, env []string, program string, args ...string) testenv.Outcome {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = dir, append(append(os.Environ(), "GOPROXY=off", "GOWORK=off"), env...)
	return testenv.Finish(t, cmd)
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}
