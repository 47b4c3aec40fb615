package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/export"
)

func init() {
	var o export.ImportOptions
	c := &cobra.Command{
		Use:   "import CAPTURE",
		Short: "Turn the reports of a capture into vectors for 'run --vectors'",
		Long: `Import makes decode, encode, control_decode and control_encode vectors of each whole report in a
capture. The answers are the reference's. The vectors carry no addresses and no times.`,
		Example: `  bfconform vectors import trace.pcapng -o my-vectors
  bfconform run --impl=./adapter --vectors my-vectors`,
		Args: captures(false),
		RunE: func(c *cobra.Command, args []string) error {
			if o.PerConfig < 0 || o.Dir == "" || o.Dir == "-" {
				return errors.New("-o must name a directory, and --per-config must be 0 or more")
			}
			in, err := capture.Open(untilInterrupted(c), args[0], c.ErrOrStderr())
			if err != nil {
				return err
			}
			defer in.Close()
			return export.Import(in, o, c.OutOrStdout())
		},
	}
	c.Flags().StringVarP(&o.Dir, "output", "o", "captured-vectors", "add the vectors to this `directory`")
	c.Flags().IntVar(&o.PerConfig, "per-config", 16, "take at most `N` reports of each configuration; 0 takes all")
	addCaptureFlags(c, &o.Options)
	vectorsCommand.AddCommand(c)
}
