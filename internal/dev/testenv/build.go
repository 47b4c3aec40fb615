package testenv

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"sync"
	"syscall"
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
	spareTheCollector()
	m.Run()
}

// spareTheCollector trades memory for time, in the tests and in the programs that they start.
// Benchmarks must see the product as users do.
func spareTheCollector() {
	const percent = 500
	if flag.Parse(); flag.Lookup("test.bench").Value.String() == "" && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
		_ = os.Setenv("GOGC", strconv.Itoa(percent)) // without it they are only slower
	}
}

// Build returns the program of a main package such as "./cmd/bfconform". All test packages share
// one build of it, and each gets a copy, which no later build can change while it runs.
func Build(t testing.TB, pkg string) string {
	t.Helper()
	built.Lock()
	defer built.Unlock()
	if built.dir == "" {
		t.Fatal("testenv.Build needs testenv.Main in TestMain")
	}
	if built.paths[pkg] == "" {
		if len(built.paths) == 0 {
			noteSources()
		}
		program := filepath.Join(built.dir, path.Base(pkg))
		if runtime.GOOS == "windows" {
			program += ".exe"
		}
		if err := buildShared(Root(), pkg, sharedDir(), program); err != nil {
			t.Fatalf("building %s: %v", pkg, err)
		}
		built.paths[pkg] = program
	}
	return built.paths[pkg]
}

// sharedDir is this checkout's folder in the user's cache, or without one the package's own.
func sharedDir() string {
	if cache, err := os.UserCacheDir(); err == nil {
		dir := filepath.Join(cache, "bfconform", fmt.Sprintf("test-%.8x", sha256.Sum256([]byte(Root()))))
		if os.MkdirAll(dir, 0o700) == nil {
			return dir
		}
	}
	return built.dir
}

// buildShared brings the program in dir up to date and copies it. It is never stale, because go
// compares its build id with the sources and flags each time, and links only if they differ.
func buildShared(root, pkg, dir, copyTo string) error {
	shared := filepath.Join(dir, url.QueryEscape(path.Clean(pkg))+".built")
	guard, err := os.Create(shared + ".lock")
	if err != nil {
		return err
	}
	defer guard.Close()
	if err := lock(guard); err != nil {
		return err
	}
	// Debug information would double the time that linking takes.
	cmd := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", shared, pkg)
	cmd.Dir = root
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	program, err := os.ReadFile(shared)
	if err != nil {
		return err
	}
	return writeProgram(copyTo, program)
}

// writeProgram holds off forks: a child that inherited the open file would make it "text file busy".
func writeProgram(path string, content []byte) error {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	return os.WriteFile(path, content, 0o700)
}

// Script makes an executable file in a folder of its own, and returns its path.
func Script(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := writeProgram(path, []byte(content)); err != nil {
		t.Fatal(err)
	}
	return path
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
