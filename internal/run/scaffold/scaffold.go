// Package scaffold writes a starting point for an adapter, and never over a user's files.
package scaffold

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/adapter/starters"
)

// A Language is one of the starting points.
type Language struct {
	Name  string
	Edit  string   // the file that the user fills in
	Steps []string // the commands, in the new folder, that give a first report

	// extra is what would act on this repository if it lay here, as a go.mod would.
	extra   map[string]string
	aliases []string
}

var languages = []Language{
	{
		Name: "c", Edit: "adapter.c", Steps: []string{"make", "bfconform run --impl=./adapter"},
		extra: map[string]string{".gitignore": "/adapter\n/adapter.exe\n"},
	},
	{
		Name: "python", Edit: "adapter.py", Steps: []string{`bfconform run --impl="python3 adapter.py"`},
		extra: map[string]string{".gitignore": "__pycache__/\n"},
	},
	{
		Name: "go", Edit: "adapter.go", Steps: []string{"bfconform run --impl=."},
		extra: map[string]string{"go.mod": "module adapter\n\ngo 1.22\n"},
	},
	{
		Name: "matlab", Edit: "adapter.m", Steps: []string{"octave-cli --no-history --eval conform    # or: matlab -batch conform"},
		extra:   map[string]string{".gitignore": "/bfconform-work/\n*.asv\n"},
		aliases: []string{"octave"},
	},
	{
		Name: "systemverilog", Edit: "bench.sv", Steps: []string{"make"},
		extra:   map[string]string{".gitignore": "*.vvp\n*.flat\n"},
		aliases: []string{"sv", "verilog"},
	},
}

// Names lists the languages.
func Names() []string {
	var names []string
	for _, l := range languages {
		names = append(names, l.Name)
	}
	return names
}

// Lookup finds a language by its name, in either case.
func Lookup(name string) (Language, error) {
	for _, l := range languages {
		if lower := strings.ToLower(name); lower == l.Name || slices.Contains(l.aliases, lower) {
			return l, nil
		}
	}
	return Language{}, fmt.Errorf("there is no starting point in %q; choose one of %s", name, strings.Join(Names(), ", "))
}

// Write puts the starting point into dir, which it makes if need be, and returns the names of the
// new files. If one of the sources is there already, or cannot be written, it leaves no file behind.
func (l Language) Write(dir string) ([]string, error) {
	if dir == "" {
		return nil, errors.New("the folder's name is empty; name one, or . for the current folder")
	}
	files, err := l.files()
	if err != nil {
		return nil, err
	}
	var names, taken []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if _, err := os.Lstat(filepath.Join(dir, name)); err != nil {
			names = append(names, name)
		} else if name != "README.md" && name != ".gitignore" { // a new repository has these, and the adapter runs without ours
			taken = append(taken, name)
		}
	}
	if len(taken) > 0 {
		return nil, fmt.Errorf("%s already has %s, so nothing was written; choose a new or empty folder", dir, strings.Join(taken, ", "))
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, cannotWrite(err)
	}
	for i, name := range names {
		if err := create(filepath.Join(dir, name), files[name]); err != nil {
			for _, written := range names[:i] {
				_ = os.Remove(filepath.Join(dir, written))
			}
			return nil, cannotWrite(err)
		}
	}
	return names, nil
}

func (l Language) files() (map[string][]byte, error) {
	entries, err := starters.Files.ReadDir(l.Name)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, entry := range entries {
		if files[entry.Name()], err = starters.Files.ReadFile(l.Name + "/" + entry.Name()); err != nil {
			return nil, err
		}
	}
	for name, content := range l.extra {
		files[name] = []byte(content)
	}
	return files, nil
}

// create fails on a file that has appeared since Write looked.
func create(path string, content []byte) error {
	mode := fs.FileMode(0o666)
	if bytes.HasPrefix(content, []byte("#!")) {
		mode = 0o777
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = f.Write(content)
	if err = cmp.Or(err, f.Close()); err != nil {
		_ = os.Remove(path)
	}
	return err
}

func cannotWrite(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("%s: %w", pathErr.Path, pathErr.Err)
	}
	return fmt.Errorf("cannot write %w; choose a folder that you can write to", err)
}
