package main

import (
	"fmt"
	"path/filepath"
	"regexp"

	"github.com/bfconform/bfconform/vectors"
)

func syncVectors(dir string, check bool) error {
	files, err := Generate()
	if err != nil {
		return err
	}
	if err := keepsIDs(files); err != nil {
		return err
	}
	present, _ := filepath.Glob(filepath.Join(dir, "*", "*.json")) // the pattern is well formed
	for _, path := range present {
		name, _ := filepath.Rel(dir, path)
		if _, generated := files[filepath.ToSlash(name)]; !generated {
			return fmt.Errorf("%s is not generated; remove it, or add its cases to internal/dev/generate", path)
		}
	}
	for name, content := range files {
		if err := syncFile(filepath.Join(dir, name), content, check); err != nil {
			return err
		}
	}
	return nil
}

// keepsIDs holds the generator to the ids that are committed, which users' lists and scripts name.
func keepsIDs(files map[string][]byte) error {
	ids := map[string]bool{}
	for _, content := range files {
		for _, match := range caseID.FindAllSubmatch(content, -1) {
			ids[string(match[1])] = true
		}
	}
	for _, c := range vectors.Outline().Cases {
		if !ids[c.ID] {
			return fmt.Errorf("%s would no longer be generated; a released id must stay", c.ID)
		}
	}
	return nil
}

var caseID = regexp.MustCompile(`(?m)^\{"id":"([^"]+)"`)
