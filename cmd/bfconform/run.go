package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/run"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/reports"
)

type runFlags struct {
	run.Options
	verbose                     bool
	json, junit, html, markdown string
	trace, writeKnown           string
}

func init() {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run --impl=ADAPTER",
		Short: "Put the vectors to an implementation and give a verdict",
		Long: `Put the vectors to an implementation and give a verdict: conformant, partial or nonconformant.

--impl is a directory with a Go main package, an executable, or a command line that is split as a
shell would but never given to one.

Exit status: 0 conformant or partial; 1 nonconformant, or a known failure that no longer holds;
2 nothing could be judged, or the run was cut short without a failure.`,
		Example: `  bfconform run --impl=./adapter
  bfconform run --impl='ssh board ./adapter' --phy vht,he --junit junit.xml --html report.html
  bfconform run --impl='python3 adapter.py' --cid 884
  bfconform run --impl=./adapter --profile product.yaml --html declaration.html
  bfconform run --responses replies.jsonl`,
		Args: noStrayWords,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.Impl, "impl", "", "the `adapter` to test")
	flags.StringVar(&f.Responses, "responses", "", "grade the replies recorded in `file`, in place of --impl")
	f.Filter.AddFlags(flags)
	flags.StringVar(&f.Profile, "profile", "", "keep to what `file` says the product supports, and give the verdict on that")
	flags.BoolVar(&f.Quick, "quick", false, "ask only a small subset, for a slow link; at best partial")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "list every failing case, not one of each kind")
	flags.StringVar(&f.json, "json", "", "write the JSON report to `file` (- is standard output)")
	flags.StringVar(&f.junit, "junit", "", "write JUnit XML to `file`")
	flags.StringVar(&f.html, "html", "", "write a self-contained page to `file`")
	flags.StringVar(&f.markdown, "markdown", "", "write a summary for a pull request to `file`")
	flags.BoolVar(&f.Strict, "strict", false, "exit with 1 also for a partial verdict or an advisory")
	flags.StringVar(&f.KnownFailures, "known-failures", "", "accept the failures listed in `file`")
	flags.StringVar(&f.writeKnown, "write-known-failures", "", "write this run's failures to `file`, keeping its comments")
	flags.DurationVar(&f.Timeout, "timeout", run.DefaultTimeout, "how long the adapter has for each reply")
	flags.DurationVar(&f.StartTimeout, "start-timeout", 0, "how long it has to start and greet (default --timeout, at least 2s)")
	flags.BoolVar(&f.Lockstep, "lockstep", false, "wait for each reply before sending the next request")
	flags.StringVar(&f.trace, "trace", "", "record the exchange in `file`")
	flags.StringVar(&f.Vectors, "vectors", "", "use the vectors in `dir`, or in one file, in place of the built-in ones")
	flags.BoolVar(&f.Sweep, "sweep", false, "also ask every band and every configuration's size")
	flags.IntVar(&f.Random, "random", 0, "also encode and decode `n` random reports")
	flags.Int64Var(&f.Seed, "seed", 0, "the seed of --random (default a fresh one)")
	root.AddCommand(cmd)
}

func (f *runFlags) run(cmd *cobra.Command) error {
	outputs := []string{f.json, f.junit, f.html, f.markdown, f.trace}
	inputs := slices.Concat(run.AdapterFiles(f.Impl), userfile.JSONBelow(f.Vectors), []string{f.Responses, f.Profile})
	err := cmp.Or(
		userfile.Check(append(outputs, f.writeKnown)...),
		userfile.Protect(inputs, append(outputs, f.writeKnown)...),
		userfile.Protect([]string{f.KnownFailures}, outputs...))
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("profile") && f.Profile == "" {
		return errors.New("--profile is empty; name a file, or drop the flag")
	}
	earlier, err := run.ReadKnownFailuresIfPresent(f.writeKnown)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("seed") {
		f.Seed = rand.Int64N(1e9)
	}
	f.Progress = cmd.ErrOrStderr()
	closeTrace, err := f.openTrace()
	if err != nil {
		return err
	}
	// The handler stays until the reports are written, so that a second Ctrl-C cannot lose them.
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	outcome, err := run.Run(ctx, &f.Options)
	traceErr := closeTrace()
	if err != nil {
		return err
	}
	if err := f.write(cmd, outcome, earlier, traceErr); err != nil {
		return err
	}
	r := outcome.Result
	if outcome.Unjudged != nil && r.Verdict != reports.Nonconformant {
		return outcome.Unjudged
	}
	for _, warning := range r.Warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: in the claims,", term.Safe(warning))
	}
	if r.Verdict == reports.Nonconformant || len(r.Errors) > 0 || f.Strict && (r.Verdict == reports.Partial || r.Summary.Advisory > 0) {
		return errUnsound
	}
	return nil
}

// openTrace writes in place and unbuffered, because a trace is read while an adapter hangs. The run
// goes on if a write fails, and closeTrace tells of it.
func (f *runFlags) openTrace() (closeTrace func() error, err error) {
	if f.trace == "" {
		return func() error { return nil }, nil
	}
	trace, err := userfile.Create(f.trace)
	if err != nil {
		return nil, err
	}
	f.Trace = trace
	return trace.Close, nil
}

// write makes the reports. If that or the trace fails, the JUnit file says so too, since CI may
// look at nothing else.
func (f *runFlags) write(cmd *cobra.Command, outcome *run.Outcome, earlier *run.KnownFailures, traceErr error) error {
	as := func(write func(io.Writer, *reports.Result) error) func(io.Writer) error {
		return func(w io.Writer) error { return write(w, outcome.Result) }
	}
	text := reports.WriteText
	if f.verbose {
		text = reports.WriteVerboseText
	}
	if traceErr != nil {
		outcome.Result.Trouble = traceErr.Error()
	}
	err := writeReports(cmd, as(text),
		report{f.json, as(reports.WriteJSON)}, report{f.junit, as(reports.WriteJUnit)},
		report{f.html, as(reports.WriteHTML)}, report{f.markdown, as(reports.WriteMarkdown)},
		report{f.writeKnown, func(w io.Writer) error { return outcome.WriteKnownFailures(w, earlier) }})
	if junit := (report{f.junit, as(reports.WriteJUnit)}); err != nil && junit.isFile() {
		outcome.Result.Trouble = err.Error()
		_ = userfile.Write(junit.path, junit.write) // the first error is the one to tell
	}
	return errors.Join(err, traceErr)
}
