// This file is laid over cmd/bfconform, under a name that sorts last, so that root is complete.

package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func init() {
	if len(os.Args) == 2 && os.Args[1] == "print-flags" {
		printFlagsOf(root)
		os.Exit(0)
	}
}

func printFlagsOf(c *cobra.Command) {
	c.InitDefaultHelpFlag()
	c.InitDefaultVersionFlag()
	for _, name := range append([]string{c.Name()}, c.Aliases...) {
		fmt.Printf("%s is called by %q\n", c.CommandPath(), name)
	}
	c.Flags().VisitAll(func(f *pflag.Flag) {
		flag := c.CommandPath() + " --" + f.Name
		if f.NoOptDefVal == "" {
			fmt.Println(flag, "takes a value")
		} else {
			fmt.Println(flag, "stands alone")
		}
		if _, isList := f.Value.(pflag.SliceValue); isList {
			fmt.Println(flag, "takes a list")
		} else if f.DefValue != "" {
			fmt.Println(flag, "is by default", f.DefValue)
		}
		if f.Shorthand != "" {
			fmt.Println(flag, "is also -"+f.Shorthand)
		}
	})
	for _, below := range c.Commands() {
		printFlagsOf(below)
	}
}
