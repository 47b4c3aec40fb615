// Command generate rewrites the golden vectors or the generated pages of the manual. Run it at the
// top of the repository, as `make vectors` and `make docs` do:
//
//	go run ./internal/dev/generate [-check] vectors|docs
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
	dir := flag.Arg(0)
	sync := map[string]func(string, bool) error{"vectors": syncVectors, "docs": syncPages}[dir]
	if sync == nil || flag.NArg() != 1 {
		log.Fatal("usage: generate [-check] vectors|docs")
	}
	if err := sync(dir, *check); err != nil {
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
