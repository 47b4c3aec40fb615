package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/export"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

type decodeFlags struct {
	export.Options
	frame int
}

func init() {
	var f decodeFlags
	c := &cobra.Command{
		Use:   "decode CAPTURE...",
		Short: "Write the beamforming reports of captures as JSON Lines, CSV, or arrays for NumPy and MATLAB",
		Long: `Decode reads pcap or pcapng captures, gzipped or not, or frames in hex. It puts segments together
and writes each whole report: its configuration, subcarriers, SNRs and angle indices. Several
captures are read in the order given, as one. - is standard input. What decode leaves out, it says
on standard error.`,
		Example: `  bfconform decode trace.pcapng > reports.jsonl
  bfconform decode trace.pcapng --matrices -o reports.npz
  bfconform decode ring_*.pcapng --matrices -o reports.mat
  bfconform decode trace.pcapng --frame 12
  tcpdump -i mon0 -U -w - | bfconform decode - --ta 02:00:5e:10:00:01`,
		Args: captures(true),
		RunE: f.decode,
	}
	c.Flags().StringVar(&f.Format, "format", "", "jsonl, csv, npz, mat, or npy for a directory of arrays (default: by the output's name, else jsonl)")
	c.Flags().StringVarP(&f.Path, "output", "o", "", "write to this `path` and not to standard output; for npy, a new or empty directory")
	c.Flags().BoolVar(&f.Matrices, "matrices", false, "also write V for each subcarrier")
	c.Flags().IntVar(&f.frame, "frame", 0, "lay out the report of frame `N` field by field, with bit offsets")
	addCaptureFlags(c, &f.Options.Options)
	root.AddCommand(c)
}

func (f *decodeFlags) decode(c *cobra.Command, paths []string) error {
	o := f.Options
	o.Path = cmp.Or(o.Path, "-")
	if err := cmp.Or(userfile.Protect(paths, o.Path), protectCaptures(o.Path)); err != nil {
		return err
	}
	files := capture.Files{Paths: paths, Progress: c.ErrOrStderr()}
	if o.Path == "-" && term.IsTerminal(c.OutOrStdout()) {
		files.Progress = io.Discard // it would land in the middle of the reports
	}
	if c.Flags().Changed("frame") {
		return f.layOut(c, files, o.Path)
	}
	var err error
	if o.Format, err = outputFormat(export.Formats, f.Format, o.Path); err != nil {
		return err
	}
	if o.Format == "npy" && f.Format == "" {
		return fmt.Errorf("%s could hold only one array, and reports make several; name it .npz, or give --format npy and a directory", o.Path)
	}
	return export.Write(untilInterrupted(c), files, o, c.ErrOrStderr())
}

func (f *decodeFlags) layOut(c *cobra.Command, files capture.Files, output string) error {
	if f.frame < 1 || f.Matrices || f.Format != "" || len(files.Paths) > 1 {
		return errors.New("--frame lays out one report as text; give it one capture and a frame number from 1, and neither --format nor --matrices")
	}
	if _, err := outputFormat([]string{"text"}, "", output); err != nil {
		return fmt.Errorf("--frame writes plain text, and the name %s asks for another format; name it .txt", output)
	}
	in, err := capture.Open(untilInterrupted(c), files.Paths[0], files.Progress)
	if err != nil {
		return err
	}
	defer in.Close()
	return userfile.Write(output, func(w io.Writer) error { return export.Frame(w, in, f.Options.Options, f.frame) })
}
