// Command generate rewrites the golden vectors, the choice of --quick or the generated pages of the
// manual. Run it at the top of the repository, as `make vectors` and `make docs` do:
//
//	go run ./internal/dev/generate [-check] vectors|quick|docs
//
// A printed or a worked vector brings its own answer, and generation stops if the reference
// disagrees with one. Values are drawn from a generator seeded with the case's name, so adding a
// case changes no other.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

func main() {
	check := flag.Bool("check", false, "change nothing, and fail if a file would change")
	flag.Parse()
	log.SetFlags(0)
	jobs := map[string]struct {
		sync func(path string, check bool) error
		path string
	}{"vectors": {syncVectors, "vectors"}, "quick": {syncQuick, "internal/cases/selection/quick.txt"}, "docs": {syncPages, "docs"}}
	job, known := jobs[flag.Arg(0)]
	if !known || flag.NArg() != 1 {
		log.Fatal("usage: generate [-check] vectors|quick|docs")
	}
	if err := job.sync(job.path, *check); err != nil {
		log.Fatal(err)
	}
}

func syncFile(path string, content []byte, check bool) error {
	if old, _ := os.ReadFile(path); bytes.Equal(old, content) {
		return nil
	}
	if check {
		return fmt.Errorf("%s has drifted from its generator; find out which is wrong before running 'make vectors docs'", path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o644)
}
