package page

import (
	"fmt"
	"html"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// A ToneRow is one list of subcarriers in a drawing.
type ToneRow struct {
	Label string
	Tones []reference.Subcarrier
}

// A Channel has the landmarks of a drawing.
type Channel interface {
	Landmarks() (edge int, dcs, pilots []int, segmented bool)
}

type plan struct {
	edge        int
	dcs, pilots []int
	segmented   bool
}

// The drawing's measures, in the units of its viewBox.
const (
	drawingWidth = 1000
	margin       = 22 // room for half of an edge's number
	panelGap     = 2 * margin
	rowHeight    = 50
	labelHeight  = 18
	axisHeight   = 26
	legendHeight = 20
)

// ToneMap draws rows of subcarriers over a channel, with its edges, DC and pilots. The
// first row is the yardstick: each later row shows what it adds to it (a repeat counts) and what it
// lacks. Order is not drawn. Any width, label and index is safe to pass.
func ToneMap(channel Channel, width reference.Width, rows ...ToneRow) template.HTML {
	var p plan
	p.edge, p.dcs, p.pilots, p.segmented = channel.Landmarks()
	d := newDrawing(p, rows)
	axis := len(rows) * rowHeight
	fmt.Fprintf(d, `<figure class="tonemap"><svg viewBox="0 0 %d %d" role="img" aria-label="Subcarriers at %s MHz">`,
		drawingWidth, axis+axisHeight+legendHeight, escape(string(width)))
	for i, row := range rows {
		d.row(i*rowHeight, row, rows[0])
	}
	for _, segment := range d.panels {
		d.axis(axis, segment)
	}
	d.legend(axis+axisHeight+legendHeight-6, rows)
	d.WriteString(`</svg></figure>`)
	return template.HTML(d.String())
}

func escape(text string) string { return html.EscapeString(term.Safe(text)) }

type drawing struct {
	strings.Builder
	plan
	panels     []reference.FrequencySegment
	reach      int // each panel runs from -reach to reach
	panelWidth float64
}

func newDrawing(p plan, rows []ToneRow) *drawing {
	d := &drawing{plan: p, panels: []reference.FrequencySegment{0}, reach: max(p.edge, 1)}
	if p.segmented {
		d.panels = []reference.FrequencySegment{reference.Lower, reference.Higher}
	}
	// A wild index is drawn at the rim, or it would squeeze the channel into a line.
	limit := 2 * p.edge
	if p.edge == 0 {
		limit = 1 << 12
	}
	for _, row := range rows {
		for _, tone := range row.Tones {
			k := min(max(tone.Index, -limit), limit)
			d.reach = max(d.reach, k, -k)
		}
	}
	d.panelWidth = float64(drawingWidth-2*margin-panelGap*(len(d.panels)-1)) / float64(len(d.panels))
	return d
}

// x places a subcarrier. One that names no segment of the channel goes into the first panel.
func (d *drawing) x(segment reference.FrequencySegment, index int) float64 {
	left := margin + float64(max(slices.Index(d.panels, segment), 0))*(d.panelWidth+panelGap)
	return left + float64(min(max(index, -d.reach), d.reach)+d.reach)*d.panelWidth/float64(2*d.reach)
}

func (d *drawing) row(top int, row, yardstick ToneRow) {
	same, extra, missing := compare(row.Tones, yardstick.Tones)
	counts := term.Count(len(row.Tones), "subcarrier")
	if len(extra) > 0 {
		counts += fmt.Sprintf(", %d extra", len(extra))
	}
	if len(missing) > 0 {
		counts += fmt.Sprintf(", %d missing", len(missing))
	}
	if len(extra)+len(missing) == 0 && !slices.Equal(row.Tones, yardstick.Tones) {
		counts += ", in another order"
	}
	fmt.Fprintf(d, `<text x="%d" y="%d"><tspan class="label">%s</tspan> <tspan dx="6">%s</tspan></text>`,
		margin, top+labelHeight-4, escape(term.Shorten(row.Label, 90)), counts)
	top += labelHeight
	for _, segment := range d.panels {
		left, right := d.x(segment, -d.edge), d.x(segment, d.edge)
		fmt.Fprintf(d, `<rect class="band" x="%.1f" y="%d" width="%.1f" height="30"/>`, left, top, right-left)
		fmt.Fprintf(d, `<path class="edge" d="M%.1f %dv30M%.1f %[2]dv30"/>`, left, top, right)
		for _, k := range d.dcs {
			fmt.Fprintf(d, `<path class="dc" d="M%.1f %dv30"/>`, d.x(segment, k), top)
		}
	}
	// Extra marks rise and missing ones hang, so that they differ without colour too.
	stroke := min(max(d.panelWidth/float64(2*d.reach)*0.6, 0.7), 4)
	d.marks("same", same, top+8, 14, stroke)
	d.marks("extra", extra, top, 22, max(stroke, 1.4))
	d.marks("missing", missing, top+23, 7, max(stroke, 1.4))
}

// compare splits tones into those of the yardstick and the rest, and lists what they lack.
func compare(tones, yardstick []reference.Subcarrier) (same, extra, missing []reference.Subcarrier) {
	unmatched := map[reference.Subcarrier]int{}
	for _, tone := range yardstick {
		unmatched[tone]++
	}
	for _, tone := range tones {
		if unmatched[tone] > 0 {
			unmatched[tone]--
			same = append(same, tone)
		} else {
			extra = append(extra, tone)
		}
	}
	for _, tone := range yardstick {
		if unmatched[tone] > 0 {
			unmatched[tone]--
			missing = append(missing, tone)
		}
	}
	return same, extra, missing
}

// marks draws all tones as one path with each place once, which bounds its size.
func (d *drawing) marks(class string, tones []reference.Subcarrier, top, height int, stroke float64) {
	if len(tones) == 0 {
		return
	}
	places := make([]float64, len(tones))
	for i, tone := range tones {
		places[i] = d.x(tone.Segment, tone.Index)
	}
	slices.Sort(places)
	fmt.Fprintf(d, `<path class="%s" stroke-width="%.1f" d="`, class, stroke)
	for _, x := range slices.Compact(places) {
		fmt.Fprintf(d, "M%.1f %dv%d", x, top, height)
	}
	d.WriteString(`"/>`)
}

func (d *drawing) axis(top int, segment reference.FrequencySegment) {
	for _, k := range d.pilots {
		d.pilot(d.x(segment, k), top)
	}
	numbered := append([]int{-d.edge, d.edge}, d.dcs...)
	if d.reach > d.edge+d.edge/8 { // nearer to the edge, the two numbers would overlap
		numbered = append(numbered, -d.reach, d.reach)
	}
	slices.Sort(numbered)
	for _, k := range slices.Compact(numbered) {
		text := strings.Replace(strconv.Itoa(k), "-", "−", 1)
		if k == 0 {
			text = map[reference.FrequencySegment]string{0: "DC", reference.Lower: "DC, lower segment", reference.Higher: "DC, higher segment"}[segment]
		}
		fmt.Fprintf(d, `<text x="%.1f" y="%d" text-anchor="middle">%s</text>`, d.x(segment, k), top+18, text)
	}
}

func (d *drawing) pilot(x float64, top int) {
	fmt.Fprintf(d, `<path class="pilot" d="M%.1f %dl3 6h-6z"/>`, x, top)
}

func (d *drawing) legend(baseline int, rows []ToneRow) {
	x := margin
	caption := func(text string) {
		fmt.Fprintf(d, `<text x="%d" y="%d">%s</text>`, x+8, baseline, text)
		x += 40 + 6*len(text)
	}
	key := func(class string, rise, height int, text string) {
		fmt.Fprintf(d, `<path class="key %s" stroke-width="3" d="M%d %dv%d"/>`, class, x, baseline-rise, height)
		caption(text)
	}
	key("same", 9, 10, "subcarrier")
	if len(rows) > 1 {
		key("extra", 13, 14, "extra")
		key("missing", 4, 5, "missing")
	}
	if len(d.pilots) > 0 {
		d.pilot(float64(x), baseline-7)
		caption("pilot")
	}
}
