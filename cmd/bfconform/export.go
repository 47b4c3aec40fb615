package main

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/run"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

type exportFlags struct {
	filter                                   selection.Filter
	claims, profile, vectors, format, output string
}

func init() {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write the requests to a file, for a board, MATLAB or a simulator",
		Long: `Write the requests, hello first: as JSON Lines, or as flat text for a test bench's $fscanf. Have
them answered by any means, and grade the replies with 'bfconform run --responses'.

sound, encode_v and decode_v are written only if the claims, the profile or --op name them.`,
		Example: `  bfconform export --phy vht -o requests.jsonl
  bfconform export --claims claims.json -o requests.jsonl
  bfconform export --profile product.yaml --op sound --quick -o stimulus.flat`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return f.export() },
	}
	flags := cmd.Flags()
	f.filter.AddFlags(flags)
	flags.StringVar(&f.claims, "claims", "", "keep to the claims in `file`: the reply to hello, or its claims alone")
	flags.StringVar(&f.profile, "profile", "", "keep to what `file` says that the product supports")
	flags.StringVar(&f.vectors, "vectors", "", "use the vectors in `dir` in place of the built-in ones")
	flags.StringVar(&f.format, "format", "", "jsonl or flat (default: by the output's name, else jsonl)")
	flags.StringVarP(&f.output, "output", "o", "-", "write to `file`")
	root.AddCommand(cmd)
}

func (f *exportFlags) export() error {
	format, err := outputFormat(run.ExportFormats, f.format, f.output)
	if err := cmp.Or(err, f.filter.Check(), userfile.Protect(append(userfile.JSONBelow(f.vectors), f.claims, f.profile), f.output)); err != nil {
		return err
	}
	hello, err := f.hello()
	if err != nil {
		return err
	}
	set, err := selection.Vectors(f.vectors)
	if err != nil {
		return err
	}
	cases := set.Cases
	if cases, err = f.filter.Select(cases); err != nil {
		return err
	}
	if cases = slices.DeleteFunc(cases, func(c *vectors.Case) bool { return hello.Unclaimed(c) != "" }); len(cases) == 0 {
		return errors.New("no selected case is within the claims; widen the filters or the claims, and name sound, encode_v and decode_v there or in --op")
	}
	return userfile.Write(cmp.Or(f.output, "-"), func(w io.Writer) error { return run.Export(w, format, set, cases) })
}

// hello returns the claims that the export keeps to.
func (f *exportFlags) hello() (hello runner.Hello, err error) {
	var profile map[string]runner.Claim
	if f.profile != "" {
		if profile, err = run.ReadProfile(f.profile); err != nil {
			return hello, err
		}
	}
	switch {
	case f.claims != "":
		if hello, err = run.ReadClaims(f.claims); err != nil {
			return hello, err
		}
	case profile != nil:
		hello.Claims, profile = profile, nil
	default:
		hello.Claims = map[string]runner.Claim{}
		for _, phy := range standard.Names() {
			hello.Claims[phy] = runner.Claim{}
		}
	}
	for phy, claim := range hello.Claims {
		if claim.Ops == nil && len(f.filter.Ops) > 0 { // no list would leave out the operations that are asked only by name
			claim.Ops = f.filter.Ops
			hello.Claims[phy] = claim
		}
	}
	if profile != nil {
		hello = hello.Within(profile)
	}
	return hello, nil
}
