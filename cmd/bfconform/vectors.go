package main

import "github.com/spf13/cobra"

var vectorsCommand = &cobra.Command{
	Use:   "vectors",
	Short: "Verify vectors, or make them from a capture",
	Example: `  bfconform vectors verify
  bfconform vectors verify my-vectors`,
	// A command that only holds others would answer a misspelt one with its help and status 0.
	Args: cobra.NoArgs,
	RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
}

func init() { root.AddCommand(vectorsCommand) }
