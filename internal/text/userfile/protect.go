package userfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Protect refuses an output path that would replace one of the inputs.
func Protect(inputs []string, outputs ...string) error {
	for _, input := range inputs {
		in, err := os.Stat(input)
		if err != nil || !in.Mode().IsRegular() {
			continue
		}
		for _, output := range outputs {
			if out, err := os.Stat(output); err == nil && os.SameFile(in, out) {
				return fmt.Errorf("%s is an input and would be overwritten; choose another output path", output)
			}
		}
	}
	return nil
}

// JSONBelow returns, for Protect, a path and every *.json below it that is not hidden.
func JSONBelow(path string) []string {
	paths := []string{path}
	if path == "" {
		return paths
	}
	// What cannot be listed is reported by whoever reads it.
	_ = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil, name == ".":
		case entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case strings.EqualFold(filepath.Ext(name), ".json"):
			paths = append(paths, filepath.Join(path, name))
		}
		return nil
	})
	return paths
}
