// Command genfaultdoc rewrites docs/faults.md. Run it at the top of the repository, as `make docs`
// does. With -check it changes nothing, and fails if the page would change.
package main

import (
	"flag"
	"log"
	"os"

	"github.com/bfconform/bfconform/internal/faults/catching"
)

const path = "docs/faults.md"

func main() {
	check := flag.Bool("check", false, "only compare the page with what would be written")
	flag.Parse()
	log.SetFlags(0)
	page := catching.Page()
	if old, _ := os.ReadFile(path); *check && string(old) != page {
		log.Fatalf("%s has drifted from the faults or the vectors; run 'make docs'", path)
	} else if *check {
		return
	}
	if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
		log.Fatal(err)
	}
}
