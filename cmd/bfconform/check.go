package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/capture/check"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

type checkFlags struct {
	check.Options
	json, junit, html string
}

func init() {
	var f checkFlags
	c := &cobra.Command{
		Use:   "check CAPTURE...",
		Short: "Judge the beamforming reports that devices sent, from a sniffer's capture",
		Long: `Check reads pcap, pcapng or frames in hex, and judges each report's length, padding, control
field and segments by the requirements that 'run' uses. - is standard input.

It also gives an advisory where an answer does not fit its announcement, and where the angles are
smooth across the band only when read in a wrong way, which names the packing fault.

Exit status: 0 no violation, 1 a violation (with --strict, or an advisory), 2 nothing to judge.`,
		Example: `  bfconform check trace.pcapng
  bfconform check *.pcap.gz --ta 02:00:5e:10:00:01 --html report.html --junit report.xml`,
		Args: captures(true),
		RunE: f.run,
	}
	c.Flags().StringVar(&f.json, "json", "", "write the result as JSON to this `file`")
	c.Flags().StringVar(&f.junit, "junit", "", "write the result as JUnit XML to this `file`")
	c.Flags().StringVar(&f.html, "html", "", "write the result, with SNRs and angles drawn, as a page to this `file`")
	c.Flags().BoolVar(&f.Strict, "strict", false, "also exit with 1 on an advisory")
	addCaptureFlags(c, &f.Options.Options)
	root.AddCommand(c)
}

func (f *checkFlags) run(c *cobra.Command, args []string) error {
	outputs := []string{f.json, f.junit, f.html}
	if err := cmp.Or(userfile.Protect(args, outputs...), protectCaptures(outputs...), userfile.Check(outputs...)); err != nil {
		return err
	}
	f.Draw, f.Log = f.html != "", c.ErrOrStderr()
	result, unjudged := check.Run(untilInterrupted(c), args, f.Options)
	if result == nil {
		return unjudged
	}
	junit := report{f.junit, result.WriteJUnit}
	result.Trouble = writeReports(c, styled(func(screen io.Writer, style term.Style) {
		if result.Summary.Reports > 0 {
			result.WriteWarnings(c.ErrOrStderr())
			result.WriteText(screen, style)
		}
	}), report{f.json, result.WriteJSON}, junit, report{f.html, result.WriteHTML})
	if result.Trouble != nil {
		if junit.isFile() {
			_ = userfile.Write(junit.path, junit.write) // the first error is the one to tell
		}
		return result.Trouble
	}
	if !result.Failed() {
		return unjudged
	}
	if unjudged != nil {
		fmt.Fprintln(c.ErrOrStderr(), "warning:", term.Safe(unjudged.Error()))
	}
	return errUnsound
}
