package main

import (
	"cmp"
	"errors"
	"io"
	"os"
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
	Short: "Check a proposed correction, and show what it would change",
	Long: `Review checks proposals against the PHY's own facts, compares them with what was adopted, and
shows what adopting them would change. Several are shown side by side.

A proposal is made from flags, or is a JSON or YAML file with "phy" and one change:

  "width": 160, "tone_shift": {"from": 80, "by": 128}
  "width": 540, "ng": 6, "count": 32, "tones": "-89, -86, -80, …, -2, 2, 8, …, 86, 89"
  "width": 20, "ng": 4, "delta_tones": "±28, ±20, ±12, ±4, ±1"
  "width": 20, "ng": 16, "ru_bounds": {"1": [-100, -68], "7": [68, 100]}
  "snr": {"offset": 22, "step": 0.25, "bits": 8, "signed": true, "range": [-10, 53.75]}
  "nr": 3, "nc": 1, "angles": "φ11, φ21, ψ21, ψ31"
  "feedback": "su", "codebook": 0, "angle_bits": {"phi": 4, "psi": 2}

A list for a new PHY or width adds "plan": {"edges": "±122", "dc": "0, ±1", "pilots": "±11, ±39"}.
Lists may be pasted from a draft as they are. A flag's value of @FILE is read from that file, and
@- from standard input.

Exit status: 0 every proposal agrees or is sound, 1 one differs or is unsound, 2 one cannot be read.`,
	Example: `  bfconform review --phy vht --width 160 --shift 128 --shift 250
  bfconform review --phy cmmg --width 540 --ng 2 --count 90 --tones @pasted.txt
  bfconform review --phy vht --snr-offset 10 --snr-range '-10 to 53.75'
  bfconform review examples/proposals/*.yaml --html review.html`,
	RunE: runReview,
}

var reviewFormats = []struct {
	flag, usage string
	write       func(io.Writer, []*review.Review) error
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
	proposal.AddFlags(flags)
	root.AddCommand(reviewCommand)
}

func runReview(cmd *cobra.Command, files []string) error {
	proposals, inputs, err := proposal.Gather(files, cmd.Flags())
	if err != nil {
		return err
	}
	if len(proposals) == 0 {
		return errors.New("nothing to review; name a proposal file, or try 'bfconform review --phy vht --width 160 --shift 250'")
	}
	var outputs []string
	for _, format := range reviewFormats {
		outputs = append(outputs, cmd.Flag(format.flag).Value.String())
	}
	if err := cmp.Or(userfile.Protect(inputs, outputs...), proposal.Protect(outputs...), userfile.Check(outputs...)); err != nil {
		return err
	}
	reviews := make([]*review.Review, len(proposals))
	for i, p := range proposals {
		if reviews[i], err = review.Of(p); err != nil {
			return err
		}
	}
	if !slices.Contains(outputs, "-") {
		err = userfile.Write("-", func(w io.Writer) error { show.Text(w, term.StyleFor(os.Stdout), reviews); return nil })
	}
	for i, format := range reviewFormats {
		if outputs[i] != "" {
			err = cmp.Or(err, userfile.Write(outputs[i], func(w io.Writer) error { return format.write(w, reviews) }))
		}
	}
	if err == nil && !review.Worst(reviews).Holds() {
		return errUnsound
	}
	return err
}
