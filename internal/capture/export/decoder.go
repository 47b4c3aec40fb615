package export

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/reference"
)

// A decoder passes the whole reports of some captures to a writer, and keeps count of the others.
type decoder struct {
	files   capture.Files
	options capture.Options
	empty   []string // the captures that were left out of files

	summaries  []*capture.Summary
	tallies    []tally // for each capture
	unreadable error   // a later capture, at which the scan ended
}

type tally struct {
	skipped  [capture.InvalidControl + 1]capture.Tally // by state
	overlong capture.Tally
	began    time.Time // of the first report
}

// newDecoder finds a mistyped path before any work is done. Of several captures it leaves out the
// empty ones, such as the file that a ring buffer has only just opened.
func newDecoder(files capture.Files, o capture.Options) (*decoder, error) {
	d := &decoder{files: files, options: o, tallies: make([]tally, len(files.Paths))}
	if len(files.Paths) == 1 {
		return d, nil
	}
	var kept []string
	for _, path := range files.Paths {
		info, err := os.Stat(path)
		switch {
		case err != nil && path != "-":
			return nil, userfile.CannotRead(path, err)
		case err == nil && info.Mode().IsRegular() && info.Size() == 0:
			d.empty = append(d.empty, path)
		default:
			kept = append(kept, path)
		}
	}
	if kept != nil {
		d.files.Paths = kept
	}
	return d, nil
}

func (d *decoder) decode(ctx context.Context, w writer) error {
	var (
		values reference.Report
		failed error // to write
	)
	if text, ok := w.(interface{ flush() error }); ok {
		d.files.OnWait = func() { failed = cmp.Or(failed, text.flush()) }
	}
	d.summaries, d.unreadable = capture.ScanFiles(ctx, d.files, d.options, func(r *capture.Report) error {
		t := &d.tallies[r.File]
		if t.began.IsZero() {
			t.began = r.Time
		}
		if r.State != capture.Whole {
			t.skipped[r.State].Add(r.Frame)
			return nil
		}
		if r.Extra() > 0 {
			t.overlong.Add(r.Frame)
		}
		if failed = cmp.Or(failed, r.Layout.Decode(r.Octets, &values)); failed == nil {
			failed = w.write(r, &values)
		}
		return failed
	})
	if failed != nil && d.files.OnWait != nil {
		d.files.OnWait() // so that no write outlives the output
	}
	if failed != nil || len(d.summaries) == 0 {
		return cmp.Or(failed, d.unreadable) // without a capture, not even a header is written
	}
	return w.finish()
}

// damage says why the output does not cover all of the captures.
func (d *decoder) damage() error {
	if d.unreadable != nil {
		return fmt.Errorf("%w; the output covers the captures before it", d.unreadable)
	}
	for _, s := range d.summaries {
		if s.Err != nil {
			return s.Err
		}
	}
	return nil
}

func (d *decoder) warnings() (warnings []string) {
	for _, path := range d.empty {
		warnings = append(warnings, path+": the file is empty")
	}
	heard := slices.ContainsFunc(d.summaries, func(s *capture.Summary) bool { return s.Feedback > 0 })
	for i, s := range d.summaries {
		own := s.Warnings()
		if s.Err != nil && s.Err != d.damage() { //nolint:errorlint // the very one that ends the command
			warnings = append(warnings, s.Err.Error())
		}
		if heard {
			// A ring buffer has quiet spells.
			own = slices.DeleteFunc(own, func(warning string) bool { return s.Feedback == 0 && warning == s.WhyEmpty() })
			for _, a := range s.SetAside {
				own = append(own, a.String())
			}
		}
		for _, warning := range append(own, d.tallies[i].warnings()...) {
			warnings = append(warnings, s.Name+": "+warning)
		}
	}
	return append(warnings, d.disorder()...)
}

func (t *tally) warnings() (warnings []string) {
	for state, skipped := range t.skipped {
		if skipped.Count > 0 {
			warnings = append(warnings, fmt.Sprintf("%s not decoded (%s): %v", term.Count(skipped.Count, "report"), skipped.Where(), capture.State(state)))
		}
	}
	if t.overlong.Count > 0 {
		warnings = append(warnings, fmt.Sprintf("%s longer than announced (%s): 'bfconform check' says whether the values can be trusted",
			term.Count(t.overlong.Count, "report"), t.overlong.Where()))
	}
	return warnings
}

// disorder speaks up only if segments are lacking: the names of a ring buffer that has wrapped do
// not sort by age, but unrelated captures may come in any order.
func (d *decoder) disorder() []string {
	if !slices.ContainsFunc(d.tallies, func(t tally) bool { return t.skipped[capture.Incomplete].Count > 0 }) {
		return nil
	}
	for i := 1; i < len(d.summaries); i++ {
		if began := d.tallies[i].began; !began.IsZero() && began.Before(d.tallies[i-1].began) {
			return []string{fmt.Sprintf("%s is older than %s; name the files of a ring buffer oldest first, so that segments are joined across them",
				d.summaries[i].Name, d.summaries[i-1].Name)}
		}
	}
	return nil
}
