package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/text/term"
)

func init() {
	vectorsCommand.AddCommand(&cobra.Command{
		Use:   "verify [DIR]",
		Short: "Check vectors against the schema, the requirements and the reference",
		Long:  "Check the built-in vectors, or those in a directory or a file, against the schema, the requirements\nand the reference.",
		Example: `  bfconform vectors verify
  bfconform vectors verify my-vectors`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			set, findings, err := cases.Verify(strings.Join(args, ""))
			if err != nil {
				return err
			}
			for _, finding := range findings {
				fmt.Fprintln(cmd.OutOrStdout(), term.Safe(finding))
			}
			if len(findings) > 0 {
				return errUnsound
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s verified; digest %s\n", term.Count(len(set.Cases), "vector"), set.Digest())
			return nil
		},
	})
}
