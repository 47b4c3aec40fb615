package main

import (
	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/faults"
)

func init() {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "faults",
		Short: "List the mistakes that a run can recognise",
		Long: `List the catalogued mistakes. A run names those that reproduce an adapter's wrong answers, and the
reference adapter makes any of them on request.`,
		Example: `  bfconform faults
  bfconform run --impl='./adapter --fault msb-first'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if asJSON {
				return faults.WriteJSON(cmd.OutOrStdout())
			}
			return faults.WriteList(cmd.OutOrStdout())
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON, with each fault's mend and requirements")
	root.AddCommand(cmd)
}
