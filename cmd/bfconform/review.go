package main

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/show"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

var reviewCommand = &cobra.Command{
	Use:   "review [FILE...]",
	Short: "Audit a document's tables, or check a proposed correction",
	Long: `Review checks lists and formulas against the PHY's own facts, and compares them with what was adopted.

A FILE may be a whole document: .docx, .xlsx, .csv or text. Each list of subcarriers, table of start
and end tones and order of angles in it is judged, with its tracked changes accepted. The review ends
with what could not be read.

For a proposal it also shows what adopting it would change. Several are shown side by side.
A proposal is made from flags, or is a JSON or YAML file with "phy" and one change:

  "width": 160, "tone_shift": {"from": 80, "by": 128}
  "width": 540, "ng": 6, "count": 32, "tones": "-89, -86, -80, …, -2, 2, 8, …, 86, 89"
  "width": 20, "ng": 4, "delta_tones": "±28, ±20, ±12, ±4, ±1"
  "width": 20, "ng": 16, "ru_bounds": {"1": [-100, -68], "7": [68, 100]}
  "snr": {"offset": 22, "step": 0.25, "bits": 8, "signed": true, "range": [-10, 53.75]}
  "nr": 3, "nc": 1, "angles": "φ11, φ21, ψ21, ψ31"
  "feedback": "su", "codebook": 0, "angle_bits": {"phi": 4, "psi": 2}
  "control": "Nc Index (3), Nr Index (3), Channel Width (2), …"
  "width": "80+80", "report": {"snr_sets": 2}

A list for a new PHY or width adds "plan": {"edges": "±122", "dc": "0, ±1", "pilots": "±11, ±39"}.
A list, or its whole row, may be pasted from a draft as it is. A flag's value of @FILE is read from
that file, and @- from standard input.

Exit status: 0 all that was judged agrees or is sound, 1 something differs or is unsound, 2 a file
cannot be read or has nothing to judge.`,
	Example: `  bfconform review submission.docx --html review.html
  bfconform review --phy vht --width 160 --shift 128 --shift 250
  bfconform review --phy cmmg --width 540 --ng 2 --count 90 --tones @pasted.txt
  bfconform review --phy vht --snr-offset 10 --snr-range '-10 to 53.75'
  bfconform review examples/proposals/*.yaml`,
	RunE: runReview,
}

var reviewFormats = []struct {
	flag, usage string
	write       func(io.Writer, *review.Report) error
}{
	{"json", "write the reviews as JSON to `FILE`; - is standard output", show.JSON},
	{"markdown", "write them as Markdown to `FILE`", show.Markdown},
	{"html", "write them as a page with tone maps to `FILE`", show.HTML},
}

func init() {
	flags := reviewCommand.Flags()
	flags.SortFlags = false
	for _, format := range reviewFormats {
		flags.String(format.flag, "", format.usage)
	}
	flags.Bool("strict", false, "exit with 1 if part of a document could not be read")
	proposal.AddFlags(flags)
	root.AddCommand(reviewCommand)
}

func runReview(cmd *cobra.Command, files []string) error {
	all, err := review.Gather(files, cmd.Flags())
	if err != nil {
		return err
	}
	var paths []string
	var reports []report
	for _, format := range reviewFormats {
		path := cmd.Flag(format.flag).Value.String()
		paths, reports = append(paths, path), append(reports, report{path, func(w io.Writer) error { return format.write(w, all) }})
	}
	text := styled(func(w io.Writer, style term.Style) { show.Text(w, style, all) })
	if len(all.Reviews) == 0 {
		if len(all.Unread()) > 1 && !slices.ContainsFunc(reports, report.piped) { // the error names only the first
			err = text(cmd.OutOrStdout())
		}
		return cmp.Or(err, all.Unjudged(),
			errors.New("nothing to review; name a document or a file of proposals, or try 'bfconform review --phy vht --width 160 --shift 250'"))
	}
	if err := cmp.Or(userfile.Protect(all.Inputs, paths...), proposal.Protect(paths...), userfile.Check(paths...)); err != nil {
		return err
	}
	if err := writeReports(cmd, text, reports...); err != nil {
		return err
	}
	if strict, _ := cmd.Flags().GetBool("strict"); !review.Worst(all.Reviews).Holds() || strict && len(all.Unread()) > 0 {
		return errUnsound
	}
	return all.Unjudged()
}
