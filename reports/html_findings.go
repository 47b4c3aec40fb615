package reports

import (
	"html/template"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/page"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
)

// shownExamples of a finding are given in full, or more if it has more kinds. The list of cases has the rest.
const shownExamples = 3

type findingView struct {
	finding
	Status       runner.Status
	Anchor, Link string
	Citation     string
	Examples     []exampleView
}

type exampleView struct {
	*Case
	Rerun, Log, Explanation string
	Doubts                  []string
	Sides                   []term.Fact
	ToneMap                 template.HTML
	Curves                  []template.HTML
	Octets                  *octetsView
}

func (r *Result) findingViews(holds func(*Case) bool) (views []findingView) {
	for _, f := range r.findings(holds) {
		first := f.Cases[0]
		filter := []any{"requirement", first.Requirement, "status", first.Status}
		if first.Status == runner.Failed {
			filter = append(filter, "input", first.input())
		}
		v := findingView{finding: f, Status: first.Status, Anchor: first.anchor(), Link: filterLink(filter...), Citation: citation(f.Requirement)}
		for _, c := range telling(f) {
			v.Examples = append(v.Examples, r.exampleView(c))
		}
		views = append(views, v)
	}
	return views
}

// anchor is the id of the finding that has a case.
func (c *Case) anchor() string {
	if missingRefusal(c) {
		return "refusal-" + c.Requirement
	}
	return string(c.Status) + "-" + c.Requirement
}

func (c *Case) input() string {
	if c.Negative {
		return "invalid"
	}
	return "valid"
}

func (r *Result) exampleView(c *Case) exampleView {
	v := exampleView{Case: c, Rerun: r.rerun(c), Log: logEnd(c), Explanation: r.causeOf(c), Doubts: c.doubts()}
	if advice := c.advice(); advice != "" {
		v.Doubts = append(v.Doubts, advice)
	}
	if c.Exchange != nil {
		v.Sides = c.Exchange.facts()
	}
	if e := c.Evidence; e != nil {
		v.ToneMap, v.Octets = e.toneMap(c.PHY), e.octets()
		for _, curve := range e.Curves {
			v.Curves = append(v.Curves, page.Curve(curve).Draw())
		}
	}
	return v
}

// telling chooses the examples: one of each kind first, and of a kind those with something to draw.
func telling(f finding) []*Case {
	plain := func(c *Case) bool { return c.Evidence == nil }
	drawn := func(c *Case) bool { return c.Evidence != nil }
	f.Cases = slices.Concat(slices.DeleteFunc(slices.Clone(f.Cases), plain), slices.DeleteFunc(slices.Clone(f.Cases), drawn))
	chosen := f.examples()
	for _, c := range f.Cases {
		if len(chosen) < shownExamples && !slices.Contains(chosen, c) {
			chosen = append(chosen, c)
		}
	}
	return chosen[:min(len(chosen), kindsOfAFinding)]
}

// logEnd returns the last lines of an adapter's standard error, safe to show.
func logEnd(c *Case) string {
	lines := c.stderrLines()
	for i, line := range lines {
		lines[i] = term.Safe(brief(line))
	}
	return strings.Join(lines, "\n")
}

func (e *Evidence) toneMap(phy string) template.HTML {
	p, err := standard.Lookup(phy)
	if err != nil || len(e.ExpectedTones) == 0 {
		return ""
	}
	plan, _ := standard.PlanOf(p.Definition().Channels, reference.Width(e.Width)) // an unknown width is drawn without landmarks
	return page.ToneMap(plan, reference.Width(e.Width),
		toneRow("Expected", e.ExpectedTones, e.ExpectedSegments), toneRow("Received", e.ReceivedTones, e.ReceivedSegments))
}

func toneRow(label string, tones []int, segments []string) page.ToneRow {
	row := page.ToneRow{Label: label, Tones: make([]reference.Subcarrier, len(tones))}
	for i, k := range tones {
		row.Tones[i].Index = k
		if i < len(segments) && len(segments[i]) == 1 {
			row.Tones[i].Segment = reference.FrequencySegment(segments[i][0])
		}
	}
	return row
}
