// Package export writes the reports of a capture as JSON Lines, CSV or NumPy arrays, or lays one
// of them out field by field.
package export

import (
	"cmp"
	"fmt"
	"io"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/reference"
)

// Options say what is written, and where.
type Options struct {
	capture.Options
	Format   string // jsonl, csv or npy
	Path     string // a file, "-" for standard output, or for npy a directory
	Matrices bool   // also write V
}

// A writer is one output format.
type writer interface {
	write(r *capture.Report, values *reference.Report) error
	finish() error
}

// Write writes every whole report of a capture, and tells log what it left out.
func Write(in *capture.Input, o Options, log io.Writer) error {
	d := &decoder{in: in, options: o.Options}
	var err error
	switch o.Format {
	case "jsonl":
		err = userfile.Write(o.Path, func(w io.Writer) error { return d.decode(newJSONL(w, o.Matrices)) })
	case "csv":
		err = userfile.Write(o.Path, func(w io.Writer) error { return d.decode(newCSV(w, o.Matrices)) })
	case "npy":
		err = writeDirectory(o.Path, func(dir string) error { return d.decode(newNPY(dir, o.Matrices)) })
	default:
		err = fmt.Errorf("unknown format %q; use jsonl, csv or npy", o.Format)
	}
	if err != nil {
		return err
	}
	for _, warning := range d.warnings() {
		fmt.Fprintf(log, "warning: %s\n", term.Safe(in.Name+": "+warning))
	}
	return d.summary.Err
}

type decoder struct {
	in      *capture.Input
	options capture.Options

	summary  *capture.Summary
	skipped  [capture.InvalidControl + 1]capture.Tally // by state
	overlong capture.Tally
}

func (d *decoder) decode(w writer) error {
	var (
		values   reference.Report
		err      error
		flushErr error
	)
	if text, ok := w.(interface{ flush() error }); ok {
		d.in.OnWait = func() { flushErr = cmp.Or(flushErr, text.flush()) }
	}
	d.summary, err = capture.Scan(d.in, d.options, func(r *capture.Report) error {
		if r.State != capture.Whole {
			d.skipped[r.State].Add(r.Frame)
			return nil
		}
		if r.Extra() > 0 {
			d.overlong.Add(r.Frame)
		}
		if err := cmp.Or(flushErr, r.Layout.Decode(r.Octets, &values)); err != nil {
			return err
		}
		return w.write(r, &values)
	})
	if d.summary == nil {
		return err // not a capture, so not even a header is written
	}
	return cmp.Or(err, w.finish())
}

func (d *decoder) warnings() []string {
	warnings := d.summary.Warnings()
	if d.summary.Feedback > 0 {
		for _, a := range d.summary.SetAside {
			warnings = append(warnings, a.String())
		}
	}
	for state, t := range d.skipped {
		if t.Count > 0 {
			warnings = append(warnings, fmt.Sprintf("%s not decoded (%s): %v", term.Count(t.Count, "report"), t.Where(), capture.State(state)))
		}
	}
	if t := d.overlong; t.Count > 0 {
		warnings = append(warnings, fmt.Sprintf("%s longer than announced (%s): 'bfconform check' says whether the values can be trusted",
			term.Count(t.Count, "report"), t.Where()))
	}
	return warnings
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

// matrices returns V for each subcarrier.
func matrices(l *reference.Layout, values *reference.Report) (list []reference.Matrix, err error) {
	list = make([]reference.Matrix, len(values.Phi)/max(l.Pairs(), 1))
	for i := range list {
		if list[i], err = l.V(values, i); err != nil {
			return nil, err
		}
	}
	return list, nil
}
