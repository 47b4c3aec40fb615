// Command genfaultdoc rewrites docs/faults.md. Run it at the top of the repository, as `make docs` does.
package main

import (
	"log"

	"github.com/bfconform/bfconform/internal/faults/catching"
	"github.com/bfconform/bfconform/internal/outfile"
)

func main() {
	if err := outfile.Write("docs/faults.md", catching.WritePage); err != nil {
		log.Fatal(err)
	}
}
