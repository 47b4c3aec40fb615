// Package testenv gives tests the project's programs and the outside tools that they need.
package testenv

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Root returns the top of the repository.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// Missing skips a test for want of something. Under BFCONFORM_NO_SKIP, which CI sets, it fails.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("BFCONFORM_NO_SKIP") != "" {
		t.Fatalf("needs %s, and BFCONFORM_NO_SKIP is set", what)
	}
	t.Skipf("skipped: needs %s", what)
}

// Tool returns the path of the first of the named programs that is installed.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, strings.Join(names, " or ")+" on the PATH")
	return ""
}

// FromEnv returns the path that an environment variable names.
func FromEnv(t testing.TB, variable, what string) string {
	t.Helper()
	path := os.Getenv(variable)
	if path == "" {
		Missing(t, what+", named by "+variable)
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(Root(), path)
	}
	return path
}

// Shared returns a path in the folder of material that cannot be part of the repository.
func Shared(t testing.TB, path ...string) string {
	t.Helper()
	return filepath.Join(append([]string{FromEnv(t, "BFCONFORM_SHARED", "the folder of outside captures and tables")}, path...)...)
}

// Tshark44 returns the path of tshark 4.4.
func Tshark44(t testing.TB) string {
	t.Helper()
	return FromEnv(t, "BFCONFORM_TSHARK44", "tshark 4.4")
}

// An Outcome is how a program ended.
type Outcome struct {
	Stdout, Stderr string
	Status         int
}

// Run runs a program at the top of the repository.
func Run(t testing.TB, program string, args ...string) Outcome {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = Root()
	return Finish(t, cmd)
}

// Finish runs a prepared command to its end.
func Finish(t testing.TB, cmd *exec.Cmd) Outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	var exit *exec.ExitError
	if err := cmd.Run(); err != nil && !errors.As(err, &exit) {
		t.Fatalf("running %v: %v", cmd.Args, err)
	}
	return Outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// WriteFile makes a file in a folder of its own, and returns its path.
func WriteFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// ReadFile returns a file's content.
func ReadFile(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}
