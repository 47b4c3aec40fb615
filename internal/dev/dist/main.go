// Command dist builds the release archives and their checksums. Run it at the top of the repository:
//
//	go run ./internal/dev/dist [-version 1.2.3] [-o dist] [linux/amd64 ...]
package main

import (
	"flag"
	"fmt"
	"os"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
)

var defaultTargets = []string{
	"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64",
}

func main() {
	r := release{root: ".", log: os.Stdout}
	flag.StringVar(&r.version, "version", text.Version, "the `version` that the binaries report")
	flag.StringVar(&r.out, "o", "dist", "the `folder` for the archives")
	flag.Parse()
	r.version = strings.TrimPrefix(r.version, "v") // as a tag has it
	targets := flag.Args()
	if len(targets) == 0 {
		targets = defaultTargets
	}
	if err := r.build(targets); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(2)
	}
}
