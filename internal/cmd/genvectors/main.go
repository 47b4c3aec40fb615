// Command genvectors rewrites the golden vectors. Run it at the top of the repository, as
// `make vectors` does. With -check it changes nothing, and fails if a file would change.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"

	"github.com/bfconform/bfconform/internal/vecgen"
	"github.com/bfconform/bfconform/vectors"
)

func main() {
	check := flag.Bool("check", false, "only compare the files with what would be written")
	flag.Parse()
	log.SetFlags(0)
	if err := sync("vectors", *check); err != nil {
		log.Fatal(err)
	}
}

func sync(dir string, check bool) error {
	files, err := vecgen.Generate()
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
			return fmt.Errorf("%s is not generated; remove it, or add its cases to internal/vecgen", path)
		}
	}
	for name, content := range files {
		path := filepath.Join(dir, name)
		if old, _ := os.ReadFile(path); bytes.Equal(old, content) {
			continue
		}
		if check {
			return fmt.Errorf("%s has drifted from its generator; find out which is wrong before running 'make vectors'", path)
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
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
	for _, c := range vectors.Builtin().Cases {
		if !ids[c.ID] {
			return fmt.Errorf("%s would no longer be generated; a released id must stay", c.ID)
		}
	}
	return nil
}

var caseID = regexp.MustCompile(`\n\{"id":"([^"]+)"`)
