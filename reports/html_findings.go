package reports

import (
	"encoding/hex"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/page"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
)

// shownExamples of a finding are given in full. The list of cases has the rest.
const shownExamples = 3

type findingView struct {
	finding
	Status   runner.Status
	Citation string
	Examples []exampleView
}

type exampleView struct {
	*Case
	Rerun, Log string
	Doubts     []string
	ToneMap    template.HTML
	Octets     *octetsView
}

func (r *Result) findingViews(status runner.Status) (views []findingView) {
	for _, f := range r.findings(status) {
		v := findingView{finding: f, Status: status, Citation: citation(f.Requirement)}
		for _, c := range telling(f.Cases) {
			example := exampleView{Case: c, Rerun: r.rerun(c), Log: logEnd(c), Doubts: c.doubts()}
			if c.Evidence != nil {
				example.ToneMap, example.Octets = c.Evidence.toneMap(c.PHY), c.Evidence.octets()
			}
			v.Examples = append(v.Examples, example)
		}
		views = append(views, v)
	}
	return views
}

// telling chooses the examples, preferring cases with something to draw or a log to show.
func telling(cases []*Case) []*Case {
	plain := func(c *Case) bool { return c.Evidence == nil && c.Stderr == "" }
	chosen := slices.DeleteFunc(slices.Clone(cases), plain)
	for _, c := range cases {
		if plain(c) {
			chosen = append(chosen, c)
		}
	}
	return chosen[:min(len(chosen), shownExamples)]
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

// An octetsView is the octets of a mismatch in columns, a row for each side.
type octetsView struct {
	Labels  []string
	Columns []octetColumn
	Marked  bool
}

type octetColumn struct {
	Number  int
	InField bool
	Differs bool
	Octets  []octetView
}

// An octetView is one octet. In the differing subfield it also has its bits, most significant
// first: those above the subfield, its own, and those below.
type octetView struct {
	Hex                 string
	Above, Field, Below string
}

func (e *Evidence) octets() *octetsView {
	// What a damaged report has before its first bad digit is still worth showing.
	expected, _ := hex.DecodeString(e.ExpectedHex)
	received, _ := hex.DecodeString(e.ReceivedHex)
	v, sides := &octetsView{Labels: []string{"Expected", "Received"}, Marked: e.Bits > 0}, [][]byte{expected, received}
	switch {
	case len(expected)+len(received) == 0:
		return nil
	case len(received) == 0 && v.Marked:
		v.Labels, sides = []string{"Given"}, sides[:1]
	}
	for i := range max(len(expected), len(received)) {
		column := octetColumn{Number: e.FirstOctet + i}
		low := min(max(e.Offset-8*column.Number, 0), 8)
		high := min(max(e.Offset+e.Bits-8*column.Number, 0), 8)
		column.InField = low < high
		for _, side := range sides {
			octet := octetView{Hex: "––"}
			if i < len(side) {
				octet.Hex = fmt.Sprintf("%02x", side[i])
				if bits := fmt.Sprintf("%08b", side[i]); column.InField {
					octet.Above, octet.Field, octet.Below = bits[:8-high], bits[8-high:8-low], bits[8-low:]
				}
			}
			column.Octets = append(column.Octets, octet)
			column.Differs = octet.Hex != column.Octets[0].Hex
		}
		v.Columns = append(v.Columns, column)
	}
	return v
}
