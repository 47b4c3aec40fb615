package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/run/scaffold"
	"github.com/bfconform/bfconform/internal/text/term"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "init " + strings.Join(scaffold.Names(), "|") + " DIR",
		Short: "Write a starting point for your adapter",
		Long: `Write an adapter that builds and runs at once. The protocol is done, and each operation is one
function for you to fill in; one is filled in as the example. matlab also runs in Octave, and
systemverilog is a test bench around an example design.

DIR is made if need be. No file in it is ever overwritten.`,
		Example: `  bfconform init c my-adapter && make -C my-adapter && bfconform run --impl=my-adapter/adapter
  bfconform init python my-adapter && bfconform run --impl='python3 my-adapter/adapter.py'
  bfconform init go my-adapter && bfconform run --impl=./my-adapter
  bfconform init matlab my-adapter && cd my-adapter && matlab -batch conform
  bfconform init systemverilog my-bench && make -C my-bench`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return fmt.Errorf("init takes a language (%s) and a folder, as in 'bfconform init c my-adapter'", term.Join(scaffold.Names()))
			}
			return nil
		},
		ValidArgsFunction: completeInit,
		RunE:              runInit,
	})
}

func runInit(c *cobra.Command, args []string) error {
	language, err := scaffold.Lookup(args[0])
	if err != nil {
		return err
	}
	written, err := language.Write(args[1])
	if err != nil {
		return err
	}
	dir := term.Safe(args[1])
	fmt.Fprintf(c.OutOrStdout(), "Wrote %s to %s. For a first report, run in that folder:\n\n  %s\n\nThen fill in %s.\n",
		term.Count(len(written), "file"), dir, strings.Join(language.Steps, "\n  "), language.Edit)
	return nil
}

func completeInit(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	switch len(args) {
	case 0:
		return scaffold.Names(), cobra.ShellCompDirectiveNoFileComp
	case 1:
		return nil, cobra.ShellCompDirectiveFilterDirs
	}
	return nil, cobra.ShellCompDirectiveNoFileComp
}
