package run

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/bfconform/bfconform/internal/text/term"
)

// adapterCommand returns the arguments that start an adapter. impl is an executable, a directory with a
// Go main package, which is built into scratch, or a command line that begins with either.
func adapterCommand(ctx context.Context, impl, scratch string) ([]string, error) {
	argv := []string{impl}
	if _, err := os.Stat(impl); err != nil { // a path may hold spaces
		if runtime.GOOS == "windows" {
			impl = strings.ReplaceAll(impl, `\`, `\\`) // it separates paths there, and escapes nothing
		}
		if argv, err = shellquote.Split(impl); err != nil {
			return nil, fmt.Errorf("--impl cannot be split into words: %w; close its quotes", err)
		}
	}
	if len(argv) == 0 {
		return nil, errors.New("--impl is empty; name the adapter, as in --impl=./adapter")
	}
	program := argv[0]
	info, err := os.Stat(program)
	_, notOnPath := exec.LookPath(program)
	switch {
	case err != nil || len(argv) > 1 && notOnPath == nil:
		// As in a shell, `python3 x.py` means the program even beside a folder of its name.
		return argv, nil
	case info.IsDir():
		argv[0], err = build(ctx, program, scratch)
	default:
		argv[0], err = filepath.Abs(program)
	}
	return argv, err
}

func build(ctx context.Context, dir, scratch string) (string, error) {
	if sources, _ := os.ReadDir(dir); !hasGoFile(sources) {
		return "", fmt.Errorf("%s is a directory without a Go main package; build the adapter and name its executable, or give a command line", dir)
	}
	if _, err := exec.LookPath("go"); err != nil {
		return "", fmt.Errorf("%s is a Go package, but go is not on the PATH; install Go, or name a built adapter", dir)
	}
	program := filepath.Join(scratch, "adapter.exe") // Windows needs the suffix, and no other system minds it
	// Debug information would double the time that linking takes, and a panic's trace needs none.
	cmd := exec.CommandContext(ctx, "go", "build", "-buildmode=exe", "-buildvcs=false", "-ldflags=-s -w", "-o", program, ".")
	cmd.Dir, _ = filepath.EvalSymlinks(dir) // go looks for the module above the path that it is given
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("cannot build %s; mend it until 'go build' passes there: %s", dir, term.Shorten(string(output), 600))
	}
	return program, nil
}

func hasGoFile(entries []os.DirEntry) bool {
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".go") {
			return true
		}
	}
	return false
}
