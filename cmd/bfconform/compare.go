package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/run"
	"github.com/bfconform/bfconform/reports"
)

func init() {
	var all bool
	cmd := &cobra.Command{
		Use:   "compare OLD.json NEW.json",
		Short: "List what broke and what was mended between two runs",
		Long: `List what broke and what was mended between two reports of 'bfconform run --json'.

Exit status 1 is a regression: a case fails that did not, or one that passed is now skipped.`,
		Example: "  bfconform compare main.json branch.json",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 2 {
				return errors.New("compare takes two reports; see 'bfconform compare --help'")
			}
			before, err := reports.ReadJSON(args[0])
			if err != nil {
				return err
			}
			after, err := reports.ReadJSON(args[1])
			if err != nil {
				return err
			}
			limit := 50
			if all {
				limit = 0
			}
			comparison := run.Compare(before, after)
			if err := comparison.Write(cmd.OutOrStdout(), limit); err != nil || comparison.Regressions() == 0 {
				return err
			}
			return errUnsound
		},
	}
	cmd.Flags().BoolVar(&all, "all", false, "list every changed case, not the first 50 of each kind")
	root.AddCommand(cmd)
}
