package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/run"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

type exportFlags struct {
	run.Options
	claims, format, output string
}

func init() {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write the requests to a file, for a board, MATLAB or a simulator",
		Long: `Write the requests, hello first: as JSON Lines, or as flat text for a test bench's $fscanf. Have
them answered by any means, and grade the replies with 'bfconform run --responses', given the same
filters, --profile, --quick and --vectors.

sound, encode_v and decode_v are written only if the claims or the profile name them. With neither,
name them in --op.`,
		Example: `  bfconform export --phy vht -o requests.jsonl
  bfconform export --claims claims.json -o requests.jsonl
  bfconform export --profile product.yaml --op sound --quick -o stimulus.flat`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.export(cmd) },
	}
	flags := cmd.Flags()
	f.Filter.AddFlags(flags)
	flags.StringVar(&f.claims, "claims", "", "keep to the claims in `file`: the reply to hello, or its claims alone")
	flags.StringVar(&f.Profile, "profile", "", "keep to what `file` says that the product supports")
	flags.BoolVar(&f.Quick, "quick", false, "write only a small subset, for a slow simulation")
	flags.StringVar(&f.Vectors, "vectors", "", "use the vectors in `dir` in place of the built-in ones")
	flags.StringVar(&f.format, "format", "", "jsonl or flat (default: by the output's name, else jsonl)")
	flags.StringVarP(&f.output, "output", "o", "-", "write to `file`")
	root.AddCommand(cmd)
}

func (f *exportFlags) export(cmd *cobra.Command) error {
	format, err := outputFormat(run.ExportFormats, f.format, f.output)
	if err := cmp.Or(err, userfile.Protect(append(userfile.JSONBelow(f.Vectors), f.claims, f.Profile), f.output)); err != nil {
		return err
	}
	for _, name := range []string{"claims", "profile"} {
		if flag := cmd.Flag(name); flag.Changed && flag.Value.String() == "" {
			return fmt.Errorf("--%s is empty; name a file, or drop the flag", name)
		}
	}
	requests, err := run.SelectRequests(&f.Options, f.claims)
	if err != nil {
		return err
	}
	return userfile.Write(cmp.Or(f.output, "-"), func(w io.Writer) error { return requests.Export(w, format) })
}
