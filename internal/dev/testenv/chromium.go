package testenv

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// DOM loads a local file in headless Chromium and returns the document after its scripts ran. The
// path may end in a #fragment. Anything on the page's console, such as an exception or a breach of
// its Content-Security-Policy, fails the test.
func DOM(t testing.TB, path string) string {
	t.Helper()
	outcome := Chromium(t, path, "--dump-dom", "--enable-logging=stderr")
	for line := range strings.Lines(outcome.Stderr) {
		if strings.Contains(line, ":CONSOLE") {
			t.Errorf("the page complained: %s", line)
		}
	}
	return outcome.Stdout
}

// Chromium opens a local file with more flags, such as --screenshot=F or --print-to-pdf=F.
func Chromium(t testing.TB, path string, flags ...string) Outcome {
	t.Helper()
	browser := Tool(t, "chromium", "chromium-browser", "google-chrome")
	file, fragment, _ := strings.Cut(path, "#")
	file, err := filepath.Abs(file)
	if err == nil {
		_, err = os.Stat(file) // Chromium would show its own error page, and succeed
	}
	if err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/")}
	args = append(append(args, flags...), strings.TrimSuffix(address.String()+"#"+fragment, "#"))

	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, browser, args...)
	cmd.WaitDelay = 10 * time.Second
	outcome := Finish(t, cmd)
	if outcome.Status != 0 {
		t.Fatalf("Chromium ended with status %d:\n%s", outcome.Status, outcome.Stderr)
	}
	return outcome
}
