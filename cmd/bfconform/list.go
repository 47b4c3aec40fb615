package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/review/explain"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

func init() {
	var filter selection.Filter
	var jsonPath, dir string
	command := &cobra.Command{
		Use:   "list [" + strings.Join(explain.ListKinds(), " | ") + "]",
		Short: "List requirements, clauses, CIDs or cases",
		Long:  "List shows what the filters of 'bfconform run' would select. Without a kind it lists requirements.",
		Example: `  bfconform list cids --phy vht
  bfconform list cases --cid 36
  bfconform list requirements --clause 9.4.1.65 --json`,
		ValidArgs: explain.ListKinds(),
		RunE: func(_ *cobra.Command, args []string) error {
			// --json needs no file here, so one that follows it, as in the other commands, is an argument.
			if last := len(args) - 1; jsonPath == "-" && last >= 0 && strings.ContainsAny(args[last], `-./\`) {
				jsonPath, args = args[last], args[:last]
			}
			if len(args) > 1 {
				return fmt.Errorf("%q is one word too many; list one kind, and narrow it with flags such as --phy", args[1])
			}
			list, err := explain.NewList(append(args, explain.ListKinds()[0])[0], &filter, dir)
			if err != nil {
				return err
			}
			if jsonPath == "" {
				return userfile.Write("-", list.WriteTable)
			}
			if err := userfile.Protect(userfile.JSONBelow(dir), jsonPath); err != nil {
				return err
			}
			return userfile.Write(jsonPath, list.WriteJSON)
		},
	}
	filter.AddFlags(command.Flags())
	command.Flags().StringVar(&dir, "vectors", "", "list the vectors in `DIR`, and not the golden ones")
	command.Flags().StringVar(&jsonPath, "json", "", "write JSON, to standard output or to `FILE`")
	command.Flags().Lookup("json").NoOptDefVal = "-"
	root.AddCommand(command)
}
