// Command tshark puts Wireshark's 802.11 dissector behind the adapter protocol:
//
//	bfconform run --impl=./adapter/tshark
//
// It wraps each request in an Action frame and passes on what tshark prints, mending nothing. The
// flag --tshark or the variable BFCONFORM_TSHARK names the program; by default it is on the PATH.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
)

func main() {
	program := flag.String("tshark", cmp.Or(os.Getenv("BFCONFORM_TSHARK"), "tshark"), "the `program` to test; also BFCONFORM_TSHARK")
	flag.Parse()
	if err := run(*program, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "tshark adapter:", err)
		os.Exit(2)
	}
}

func run(program string, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("unexpected argument %q; name the program with --tshark", args[0])
	}
	t, err := findTshark(program)
	if err != nil {
		return err
	}
	return serve(t, os.Stdin, os.Stdout)
}
