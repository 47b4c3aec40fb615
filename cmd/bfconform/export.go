package main

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/run"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/vectors"
)

type exportFlags struct {
	filter                  selection.Filter
	claims, vectors, output string
}

func init() {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write the requests as JSON Lines, for a board that cannot be driven live",
		Long: `Write the requests as JSON Lines, hello first. Feed them to the adapter by any means, record its
replies, and grade those with 'bfconform run --responses'.`,
		Example: `  bfconform export --phy vht -o requests.jsonl
  bfconform export --claims claims.json -o requests.jsonl`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return f.export() },
	}
	f.filter.AddFlags(cmd.Flags())
	cmd.Flags().StringVar(&f.claims, "claims", "", "keep to the claims in `file`: the reply to hello, or its claims alone")
	cmd.Flags().StringVar(&f.vectors, "vectors", "", "use the vectors in `dir` in place of the built-in ones")
	cmd.Flags().StringVarP(&f.output, "output", "o", "-", "write to `file`")
	root.AddCommand(cmd)
}

func (f *exportFlags) export() error {
	if err := cmp.Or(f.filter.Check(), userfile.Protect([]string{f.claims, f.vectors}, f.output)); err != nil {
		return err
	}
	set, err := selection.Vectors(f.vectors)
	if err != nil {
		return err
	}
	cases, err := f.filter.Select(set.Cases)
	if err != nil {
		return err
	}
	if f.claims != "" {
		hello, err := run.ReadClaims(f.claims)
		if err != nil {
			return err
		}
		if cases = slices.DeleteFunc(cases, func(c *vectors.Case) bool { return hello.Unclaimed(c) != "" }); len(cases) == 0 {
			return errors.New("no selected case is within the claims; widen the filters or the claims")
		}
	} else if len(f.filter.Ops) == 0 {
		if cases = slices.DeleteFunc(cases, func(c *vectors.Case) bool { return protocol.IsWholeDevice(c.Op) }); len(cases) == 0 {
			return errors.New("the selected cases are of whole-device operations, which are exported only by name; name them with --op or in --claims")
		}
	}
	return userfile.Write(cmp.Or(f.output, "-"), func(w io.Writer) error { return run.Export(w, set, cases) })
}
