package main

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/export"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

func init() {
	var (
		o     export.Options
		frame int
	)
	c := &cobra.Command{
		Use:   "decode CAPTURE",
		Short: "Write the beamforming reports of a capture as JSON Lines, CSV or NumPy arrays",
		Long: `Decode reads a pcap or pcapng capture, gzipped or not, puts segments together, and writes each
whole report: its configuration, subcarriers, SNRs and angle indices. - is standard input.
What it leaves out, it says on standard error.`,
		Example: `  bfconform decode trace.pcapng > reports.jsonl
  bfconform decode trace.pcapng --format npy --matrices -o arrays
  bfconform decode trace.pcapng --frame 12
  tcpdump -i mon0 -U -w - | bfconform decode - --ta 02:00:5e:10:00:01`,
		Args: captures(false),
		RunE: func(c *cobra.Command, args []string) error {
			o.Path = cmp.Or(o.Path, "-")
			if !c.Flags().Changed("format") && strings.EqualFold(filepath.Ext(o.Path), ".csv") {
				o.Format = "csv"
			}
			if c.Flags().Changed("frame") && (frame < 1 || o.Matrices || c.Flags().Changed("format")) {
				return errors.New("--frame lays out one report as text; give it a frame number from 1, and neither --format nor --matrices")
			}
			if err := cmp.Or(userfile.Protect(args, o.Path), protectCaptures(o.Path)); err != nil {
				return err
			}
			progress := c.ErrOrStderr()
			if o.Path == "-" && term.IsTerminal(c.OutOrStdout()) {
				progress = io.Discard // it would land in the middle of the reports
			}
			in, err := capture.Open(untilInterrupted(c), args[0], progress)
			if err != nil {
				return err
			}
			defer in.Close()
			if frame > 0 {
				return userfile.Write(o.Path, func(w io.Writer) error { return export.Frame(w, in, o.Options, frame) })
			}
			return export.Write(in, o, c.ErrOrStderr())
		},
	}
	c.Flags().StringVar(&o.Format, "format", "jsonl", "jsonl, csv or npy; an output named *.csv implies csv")
	c.Flags().StringVarP(&o.Path, "output", "o", "", "write to this `path` and not to standard output; for npy, a new or empty directory")
	c.Flags().BoolVar(&o.Matrices, "matrices", false, "also write V for each subcarrier")
	c.Flags().IntVar(&frame, "frame", 0, "lay out the report of frame `N` field by field, with bit offsets")
	addCaptureFlags(c, &o.Options)
	root.AddCommand(c)
}
