package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
)

var built struct {
	sync.Mutex
	dir   string
	paths map[string]string
}

// Main runs a package's tests with a folder for Build. Call it from TestMain.
func Main(m *testing.M) {
	dir, err := os.MkdirTemp("", "bfconform-test-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	built.dir, built.paths = dir, map[string]string{}
	defer os.RemoveAll(dir)
	m.Run()
}

// Build builds a main package such as "./cmd/bfconform", once for all of a package's tests.
func Build(t testing.TB, pkg string) string {
	t.Helper()
	built.Lock()
	defer built.Unlock()
	if built.dir == "" {
		t.Fatal("testenv.Build needs testenv.Main in TestMain")
	}
	if built.paths[pkg] == "" {
		program := filepath.Join(built.dir, path.Base(pkg))
		if runtime.GOOS == "windows" {
			program += ".exe"
		}
		cmd := exec.Command("go", "build", "-o", program, pkg)
		cmd.Dir = Root()
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("building %s: %v\n%s", pkg, err, output)
		}
		built.paths[pkg] = program
	}
	return built.paths[pkg]
}

// Bfconform runs the command at the top of the repository.
func Bfconform(t testing.TB, args ...string) Outcome {
	t.Helper()
	return Run(t, Build(t, "./cmd/bfconform"), args...)
}
