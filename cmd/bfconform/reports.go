package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

// A report is an output that a flag may ask for. Without a path it is not written.
type report struct {
	path  string
	write func(io.Writer) error
}

// writeReports makes every report, whichever of them fail, and then shows the text for a person.
// Files come first: a closed pipe on standard output would end the process. If a report goes to
// standard output, the text goes to standard error.
func writeReports(cmd *cobra.Command, text func(screen io.Writer) error, list ...report) error {
	var errs []error
	for _, piped := range []bool{false, true} {
		for _, r := range list {
			if r.path != "" && r.piped() == piped {
				errs = append(errs, userfile.Write(r.path, r.write))
			}
		}
	}
	screen := cmd.OutOrStdout()
	if slices.ContainsFunc(list, report.piped) {
		screen = cmd.ErrOrStderr()
	}
	return errors.Join(append(errs, text(screen))...)
}

func (r report) piped() bool { return r.path == "-" || r.path == "/dev/stdout" }

// isFile reports whether the report is in a file, which can be written again.
func (r report) isFile() bool {
	info, err := os.Stat(r.path)
	return err == nil && info.Mode().IsRegular() && !r.piped()
}

// styled makes the text of writeReports from a function that does not check its writes.
func styled(write func(io.Writer, term.Style)) func(io.Writer) error {
	return func(screen io.Writer) error {
		buffered := bufio.NewWriter(screen)
		write(buffered, term.StyleFor(screen))
		return buffered.Flush()
	}
}
