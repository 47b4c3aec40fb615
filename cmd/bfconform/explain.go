package main

import (
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/review/explain"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

func init() {
	var explainer explain.Explainer
	command := &cobra.Command{
		Use:   "explain [CID | CLAUSE | TABLE | REQUIREMENT | OPERATION | CASE | FAULT | PHY]",
		Short: "Explain a comment, clause, table, requirement, case or fault, or a report's layout",
		Long: `Explain tells what a ballot comment, clause, table, requirement, case or fault asks, how it was
resolved, its standing and which vectors test it. 'bfconform list' and 'bfconform faults' have their
names, and 'bfconform explain vht' a PHY's tables.

Given a configuration as flags instead, it shows the subcarriers, the order of the angles and the
place of each subfield.`,
		Example: `  bfconform explain 36
  bfconform explain 7.3.1.32 'Table 7-X4'
  bfconform explain vht/tones/160-ng1
  bfconform explain --phy he --width 80 --ng 16 --nr 4 --nc 2 --feedback mu --codebook 1`,
	}
	command.Flags().SortFlags = false
	command.Flags().BoolVar(&explainer.All, "all", false, "list every vector and every subfield")
	command.Flags().StringVar(&explainer.PHY, "phy", "", "the PHY's `name`, such as vht, 802.11ax or wifi7")
	query := explain.NewQuery(command.Flags())
	// Whoever comes from `run --cid 36` types the same here.
	flagged := map[string]*string{}
	filters := []string{"cid", "clause", "requirement", "op", "case", "fault"}
	for _, name := range filters {
		flagged[name] = command.Flags().String(name, "", "")
		command.Flag(name).Hidden = true
	}
	command.RunE = func(_ *cobra.Command, words []string) error {
		for _, name := range filters {
			words = append(words, strings.Fields(*flagged[name])...)
		}
		return userfile.Write("-", func(w io.Writer) error {
			explainer.Out, explainer.Style = w, term.StyleFor(userfile.Stdout)
			switch {
			case len(words) > 0 && query.Given():
				return errors.New("give either a name or a configuration; see 'bfconform explain --help'")
			case len(words) > 0:
				return explainer.Topics(words)
			case query.Given() || explainer.PHY != "":
				return explainer.Config(query)
			}
			return errors.New("nothing to explain; try 'bfconform explain 36', or see 'bfconform explain --help'")
		})
	}
	root.AddCommand(command)
}
