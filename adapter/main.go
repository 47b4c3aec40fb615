// Command adapter is the reference behind the adapter protocol: `bfconform run --impl=./adapter`.
// With --fault NAME it makes one of the mistakes that `bfconform faults` lists.
package main

import (
	"flag"
	"log"
	"os"
	"runtime/debug"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/runner"
)

// gcPercent is high because hardly anything outlives a request.
const gcPercent = 800

func main() {
	log.SetFlags(0)
	var names []string
	var chosen []faults.Fault
	flag.Func("fault", "make the mistake of this `name`; several may be given, or joined with commas", func(list string) error {
		for name := range strings.SplitSeq(list, ",") {
			f, err := faults.Lookup(name)
			if err != nil {
				log.Print(err) // without the usage, so that it is the end of standard error
				os.Exit(2)
			}
			names, chosen = append(names, name), append(chosen, f)
		}
		return nil
	})
	if flag.Parse(); flag.NArg() > 0 {
		log.Printf("unexpected argument %q; name a fault with --fault", flag.Arg(0))
		os.Exit(2)
	}
	name, handler := "bfconform reference", oracle.Reference
	if len(chosen) > 0 {
		name, handler = name+" with "+strings.Join(names, ", "), faults.Handler(chosen...)
	}
	debug.SetGCPercent(gcPercent)
	if err := runner.Serve(oracle.Adapter(name, handler), os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}
