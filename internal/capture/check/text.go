package check

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/text/term"
)

const textWidth = 100

// Headline is the verdict in a sentence.
func (r *Result) Headline() string {
	s := r.Summary
	if s.Reports == 0 {
		return "no report could be judged"
	}
	line := fmt.Sprintf("%s, %s, %s and %s", term.Count(s.Reports, "report"), term.Count(s.Violations, "violation"),
		strings.Replace(term.Count(s.Advisories, "advisory"), "ys", "ies", 1), term.Count(s.Notes, "note"))
	if r.Strict && s.Advisories > 0 {
		line += "; advisories fail under --strict"
	}
	if r.Incomplete {
		line += "; not all frames could be read"
	}
	return line
}

// Source names the requirement, its clauses and its comments.
func (c *Citation) Source() string {
	text := fmt.Sprintf("%s (%s), clause %s", c.Requirement, c.Standing, term.Join(c.Clauses))
	if len(c.CIDs) > 0 {
		text += ", CID " + term.Join(c.CIDs)
	}
	if c.RestsOn != "" {
		text += "; the frame is read by the provisional " + c.RestsOn
	}
	return text
}

func (e Edition) String() string {
	if e.Provisional {
		return e.Title + ", " + e.Edition + " (provisional: advisories only)"
	}
	return e.Title + ", " + e.Edition
}

// WriteWarnings writes what is amiss with the captures themselves.
func (r *Result) WriteWarnings(w io.Writer) {
	for _, file := range r.Captures {
		for _, warning := range file.Warnings {
			fmt.Fprintln(w, "warning:", term.Safe(file.Name+": "+warning))
		}
	}
}

// WriteText writes the result for a terminal.
func (r *Result) WriteText(w io.Writer, style term.Style) {
	for _, file := range r.Captures {
		fmt.Fprintf(w, "%s: %s, %d with feedback\n", style.Strong(term.Safe(file.Name)), term.Count(file.Packets, "frame"), file.Feedback)
		for _, a := range file.SetAside {
			fmt.Fprintln(w, term.Wrap(a.String(), "  ", textWidth))
		}
		writeSoundings(w, file.Soundings)
		for _, t := range file.Transmitters {
			t.writeText(w, style)
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintln(w, "Judged against:")
	for _, edition := range r.Covers {
		fmt.Fprintf(w, "  %v\n", edition)
	}
	fmt.Fprintln(w, "A capture cannot show (use 'bfconform run' with an adapter):")
	for _, limit := range r.CannotShow {
		fmt.Fprintln(w, "  -"+term.Wrap(limit, "    ", textWidth)[3:])
	}
	paint := style.Good
	if r.Failed() {
		paint = style.Bad
	} else if r.Verdict != Clean {
		paint = style.Doubtful
	}
	fmt.Fprintf(w, "\n%s: %s\n", paint(r.Verdict), r.Headline())
}

func (t *Transmitter) writeText(w io.Writer, style term.Style) {
	fmt.Fprintf(w, "\n%s: %s\n", style.Strong(t.Address), term.Count(t.Reports, "report"))
	writeConfigurations(w, t.Group(false))
	writeFindings(w, style.Bad("violation"), t.Violations)
	writeFindings(w, "note", t.Notes)
	if provisional := t.Group(true); len(provisional) > 0 {
		fmt.Fprintln(w, "  provisional:")
		writeConfigurations(w, provisional)
	}
	writeFindings(w, style.Doubtful("advisory"), t.Advisories)
}

// shown is how many lines of a list the terminal gets.
const shown = 24

func (s Soundings) String() string {
	return fmt.Sprintf("%s answered %d of %s by %s", s.Station, s.Answered, term.Count(s.Announced, "sounding"), s.Beamformer)
}

func writeSoundings(w io.Writer, list []Soundings) {
	for _, s := range list[:min(len(list), shown)] {
		fmt.Fprintf(w, "  %v\n", s)
	}
	if len(list) > shown {
		fmt.Fprintf(w, "  and %d more stations, which --json lists\n", len(list)-shown)
	}
	if slices.ContainsFunc(list, func(s Soundings) bool { return s.Answered < s.Announced }) {
		fmt.Fprintln(w, "  (the sniffer may have missed the other answers, so they are held against no one)")
	}
}

// Where lists the first few frames, and for an exchange their announcements.
func (f *Finding) Where() string {
	if f.Sampled {
		return "a sample, " + f.Tally.Where()
	} else if len(f.Announcements) == 0 {
		return f.Tally.Where()
	}
	return f.Tally.Where() + ", announced in " + capture.Tally{Count: f.Count, Frames: f.Announcements}.Where()
}

func writeConfigurations(w io.Writer, list []*Configuration) {
	for _, c := range list[:min(len(list), shown)] {
		fmt.Fprintf(w, "  %6d  %s\n", c.Count, c.Name)
	}
	if len(list) > shown {
		fmt.Fprintf(w, "          and %d more configurations, which --json lists\n", len(list)-shown)
	}
}

func writeFindings(w io.Writer, severity string, list []*Finding) {
	for _, f := range list {
		fmt.Fprintf(w, "  %s in %s\n%s\n", severity, f.Where(), term.Wrap(f.Message, "    ", textWidth))
		for _, fit := range f.Fits {
			fmt.Fprintln(w, term.Wrap(fit.Explanation, "    ", textWidth))
		}
		if f.Citation != nil {
			fmt.Fprintln(w, term.Wrap(f.Source()+": "+f.Rule, "    ", textWidth))
		}
	}
}

// detail is a finding as plain lines.
func (f *Finding) detail() string {
	lines := []string{f.Where() + ": " + f.Message}
	for _, fit := range f.Fits {
		lines = append(lines, fit.Explanation)
	}
	if f.Citation != nil {
		lines = append(lines, f.Source()+": "+f.Rule)
	}
	return strings.Join(lines, "\n") + "\n"
}
