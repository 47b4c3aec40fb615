package run

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
)

// adapterCommand returns the arguments that start an adapter. impl is an executable, a directory with a
// Go main package, which is built into scratch, or a command line that begins with either.
func adapterCommand(ctx context.Context, impl, scratch string) ([]string, error) {
	argv, err := implWords(impl)
	if err != nil {
		return nil, err
	}
	path, info := findHere(argv[0])
	_, notOnPath := exec.LookPath(argv[0])
	switch {
	case info == nil || len(argv) > 1 && notOnPath == nil:
		// As in a shell, `python3 x.py` means the program even beside a folder of its name.
	case info.IsDir():
		argv[0], err = build(ctx, path, scratch)
	case filepath.Base(path) == path:
		argv[0] = "." + string(filepath.Separator) + path
	default:
		argv[0] = path
	}
	return argv, err
}

func implWords(impl string) ([]string, error) {
	if _, info := findHere(impl); info != nil { // a path may hold spaces
		return []string{impl}, nil
	}
	words, err := term.Words(impl)
	if err != nil {
		return nil, fmt.Errorf("--impl cannot be split into words: %w; close its quotes", err)
	}
	if len(words) == 0 {
		return nil, errors.New("--impl is empty; name the adapter, as in --impl=./adapter")
	}
	return words, nil
}

// findHere looks for a name without the PATH. On Windows, adapter also means adapter.exe.
func findHere(name string) (path string, info os.FileInfo) {
	info, _ = os.Stat(name)
	if runtime.GOOS == "windows" && name != "" && !isGoPackage(name) {
		if absolute, err := filepath.Abs(name); err == nil {
			if program, err := exec.LookPath(absolute); err == nil {
				name += program[min(len(absolute), len(program)):]
				info, _ = os.Stat(name)
			}
		}
	}
	return name, info
}

// sourceFile matches what adapters are made of. No report has such a name.
var sourceFile = regexp.MustCompile(`(?i)(^go\.(mod|sum)|^makefile|\.(go|c|cc|cpp|h|hpp|py|m|sv|svh|v|sh|rs|js))$`)

// AdapterFiles returns the paths that a report must not replace: whatever impl names, however deep
// in quotes, and the sources beside it.
func AdapterFiles(impl string) (paths []string) {
	words, _ := implWords(impl) // the run reports it
	for _, word := range slices.Clone(words) {
		words = append(words, strings.FieldsFunc(word, func(r rune) bool { return strings.ContainsRune(` =;'"`, r) })...)
	}
	for _, word := range words {
		if program, err := exec.LookPath(word); err == nil {
			paths = append(paths, program)
		}
		dir, info := findHere(word)
		if info == nil {
			continue
		} else if !info.IsDir() {
			paths, dir = append(paths, dir), filepath.Dir(dir)
		}
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if sourceFile.MatchString(entry.Name()) {
				paths = append(paths, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return paths
}

func build(ctx context.Context, dir, scratch string) (string, error) {
	if !isGoPackage(dir) {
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

func isGoPackage(dir string) bool {
	entries, _ := os.ReadDir(dir)
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return strings.HasSuffix(entry.Name(), ".go") })
}
