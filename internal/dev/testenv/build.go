package testenv

import (
	"fmt"
	"io/fs"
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
		noteSources()
		cmd := exec.Command("go", "build", "-o", program, pkg)
		cmd.Dir = Root()
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("building %s: %v\n%s", pkg, err, output)
		}
		built.paths[pkg] = program
	}
	return built.paths[pkg]
}

// noteSources looks at every file of the repository, so that `go test` does not take a result from
// its cache after a change to a program that the test only builds.
func noteSources() {
	_ = filepath.WalkDir(Root(), func(name string, entry fs.DirEntry, _ error) error {
		if entry != nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		_, _ = os.Stat(name)
		return nil
	})
}

// Bfconform runs the command at the top of the repository.
func Bfconform(t testing.TB, args ...string) Outcome {
	t.Helper()
	return Run(t, Build(t, "./cmd/bfconform"), args...)
}
