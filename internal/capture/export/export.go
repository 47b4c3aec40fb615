// Package export writes the reports of captures as JSON Lines, CSV or arrays for NumPy and MATLAB,
// or lays one of them out field by field.
package export

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/reference"
)

// Formats lists what Write can write. The first is the default.
var Formats = []string{"jsonl", "csv", "npy", "npz", "mat"}

// Options say what is written, and where.
type Options struct {
	capture.Options
	Format   string
	Path     string // a file, "-" for standard output, or for npy a directory
	Matrices bool   // also write V
}

// A writer is one output format.
type writer interface {
	write(r *capture.Report, values *reference.Report) error
	finish() error
}

// Write writes every whole report of some captures, and tells log what it left out.
func Write(ctx context.Context, files capture.Files, o Options, log io.Writer) error {
	d, err := newDecoder(files, o.Options)
	if err != nil {
		return err
	}
	c := content{matrices: o.Matrices}
	if len(files.Paths) > 1 {
		c.files = d.files.Paths
	}
	gather := func(scratch string, save func([]*set) error) error {
		g := newGatherer(c, scratch, save)
		defer g.spool.close()
		return d.decode(ctx, g)
	}
	toFile := func(save func(io.Writer, []*set) error) error {
		return userfile.Write(o.Path, func(w io.Writer) error {
			if o.Path == "-" && term.IsTerminal(userfile.Stdout) {
				return fmt.Errorf("%s is not text; name a file with -o, as in -o reports.%[1]s", o.Format)
			}
			return gather(scratchFor(o.Path), func(sets []*set) error { return save(w, sets) })
		})
	}
	switch o.Format {
	case "jsonl":
		err = userfile.Write(o.Path, func(w io.Writer) error { return d.decode(ctx, newJSONL(w, c)) })
	case "csv":
		err = userfile.Write(o.Path, func(w io.Writer) error { return d.decode(ctx, newCSV(w, c)) })
	case "npy":
		err = writeDirectory(o.Path, func(dir string) error {
			return gather(o.Path, func(sets []*set) error { return saveNPY(dir, sets) })
		})
	case "npz":
		err = toFile(saveNPZ)
	case "mat":
		err = toFile(saveMAT)
	default:
		err = fmt.Errorf("unknown format %q; use one of %s", o.Format, strings.Join(Formats, ", "))
	}
	if err != nil {
		return err
	}
	for _, warning := range d.warnings() {
		fmt.Fprintf(log, "warning: %s\n", term.Safe(warning))
	}
	return d.damage()
}

// content is what every format holds besides the reports' own values.
type content struct {
	matrices bool
	files    []string // nil if there is only one
}

// file names the capture of a report, if there are several.
func (c content) file(r *capture.Report) string {
	if c.files == nil {
		return ""
	}
	return c.files[r.File]
}

// A cache remembers what a writer derives from a Format.
type cache[T any] map[*capture.Format]T

func (c cache[T]) get(f *capture.Format, derive func() (T, error)) (T, error) {
	if value, ok := c[f]; ok {
		return value, nil
	}
	if len(c) == capture.MaxFormats {
		clear(c)
	}
	value, err := derive()
	if err == nil {
		c[f] = value
	}
	return value, err
}

// deltaTones lists the subcarriers of a report's delta SNRs, if it has any.
func deltaTones(f *capture.Format) ([]reference.Subcarrier, error) {
	if f.Size.MUExclusiveBits == 0 {
		return nil, nil
	}
	return f.PHY.DeltaTones(f.Config().Band)
}
