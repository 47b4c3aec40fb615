// Command adapter is the reference behind the adapter protocol: `bfconform run --impl=./adapter`.
package main

import (
	"fmt"
	"os"

	"github.com/bfconform/bfconform/internal/oracle"
	"github.com/bfconform/bfconform/runner"
)

func main() {
	if err := runner.Serve(oracle.Adapter("bfconform reference", oracle.Reference), os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "adapter:", err)
		os.Exit(2)
	}
}
