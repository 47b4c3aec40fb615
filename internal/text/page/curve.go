package page

import (
	"fmt"
	"html/template"
	"math"
	"slices"
	"strings"
)

// A Curve is one quantity over the band, in dB. Each list has a value for each of Tones, or is not drawn.
type Curve struct {
	Title     string
	Tones     []int
	Expected  []float64
	Low, High []float64 // the span that passes
	Received  []float64
}

// The plot's place in the drawing.
const (
	curveWidth, curveHeight = 1000, 200
	plotLeft, plotRight     = 56, 984
	plotTop, plotBottom     = 28, 176
	// deepestFall, in dB below what passes, keeps a null from flattening the rest of the curve.
	deepestFall = 30
)

// An axis maps values onto a stretch of the drawing.
type axis struct{ from, to, start, end float64 }

func (a axis) place(value float64) float64 {
	return a.start + (min(max(value, a.from), a.to)-a.from)/(a.to-a.from)*(a.end-a.start)
}

// ticks returns at most about count round values.
func (a axis) ticks(count float64) (values []float64) {
	step := math.Pow(10, math.Floor(math.Log10((a.to-a.from)/count)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if (a.to-a.from)/(step*factor) <= count {
			step *= factor
			break
		}
	}
	for i := math.Ceil(a.from / step); i*step <= a.to && len(values) <= int(count); i++ {
		values = append(values, i*step+0) // no negative zero
	}
	return values
}

// Draw shows what was received against what was expected, with the values that fail marked.
func (c Curve) Draw() template.HTML {
	for _, list := range []*[]float64{&c.Expected, &c.Low, &c.High, &c.Received} {
		if len(*list) != len(c.Tones) {
			*list = nil
		}
	}
	x, y, ok := c.axes()
	if !ok {
		return ""
	}
	var b strings.Builder
	outside := c.outside()
	fmt.Fprintf(&b, `<div class="curve"><svg viewBox="0 0 %d %d" role="img" aria-label="%s over the band: %d of %d outside the span that passes">`,
		curveWidth, curveHeight, escape(c.Title), len(outside), len(c.Tones))
	fmt.Fprintf(&b, `<text class="label" x="%d" y="16">%s</text>`, plotLeft, escape(c.Title))
	drawGrid(&b, x, y)
	trace := func(values []float64, backwards bool) (points []string) {
		for i, value := range values {
			points = append(points, fmt.Sprintf("%.1f %.1f", x.place(float64(c.Tones[i])), y.place(value)))
		}
		if backwards {
			slices.Reverse(points)
		}
		return points
	}
	if c.Low != nil && c.High != nil {
		drawPath(&b, "span", slices.Concat(trace(c.High, false), trace(c.Low, true)))
	}
	drawPath(&b, "expected", trace(c.Expected, false))
	received := trace(c.Received, false)
	drawPath(&b, "received", received)
	if len(outside) > 0 {
		b.WriteString(`<path class="outside" d="`)
		for _, i := range outside {
			b.WriteString("M" + received[i] + "h0")
		}
		b.WriteString(`"/>`)
	}
	drawCurveKey(&b)
	return template.HTML(b.String() + "</svg></div>")
}

func (c Curve) axes() (x, y axis, ok bool) {
	infinite := func(v float64) bool { return math.IsInf(v, 0) || math.IsNaN(v) }
	wanted := slices.DeleteFunc(slices.Concat(c.Expected, c.Low, c.High), infinite)
	all := append(slices.DeleteFunc(slices.Clone(c.Received), infinite), wanted...)
	if len(all) == 0 {
		return x, y, false
	}
	low, high := slices.Min(all), slices.Max(all)
	if len(wanted) > 0 {
		low = max(low, slices.Min(wanted)-deepestFall)
	}
	margin := max((high-low)/20, 0.5)
	return axis{float64(slices.Min(c.Tones)) - 1, float64(slices.Max(c.Tones)) + 1, plotLeft, plotRight},
		axis{low - margin, high + margin, plotBottom, plotTop}, true
}

// outside lists the places at which what was received does not pass.
func (c Curve) outside() (places []int) {
	for i, value := range c.Received {
		if c.Low != nil && value < c.Low[i] || c.High != nil && value > c.High[i] {
			places = append(places, i)
		}
	}
	return places
}

func drawGrid(b *strings.Builder, x, y axis) {
	for _, dB := range y.ticks(6) {
		fmt.Fprintf(b, `<path class="grid" d="M%d %.1fH%d"/><text x="%d" y="%.1f" text-anchor="end">%.4g dB</text>`,
			plotLeft, y.place(dB), plotRight, plotLeft-6, y.place(dB)+4, dB)
	}
	for _, tone := range x.ticks(min(12, x.to-x.from)) {
		fmt.Fprintf(b, `<path class="grid" d="M%.1f %dV%d"/><text x="%.1[1]f" y="%[4]d" text-anchor="middle">%.0f</text>`,
			x.place(tone), plotTop, plotBottom+4, plotBottom+17, tone)
	}
}

func drawPath(b *strings.Builder, class string, points []string) {
	if len(points) > 0 {
		fmt.Fprintf(b, `<path class="%s" d="M%sh0"/>`, class, strings.Join(points, "L"))
	}
}

func drawCurveKey(b *strings.Builder) {
	for i, entry := range [][3]string{
		{"span", "passes", "v-4h22v8h-22z"}, {"expected", "expected", "h22"}, {"received", "received", "h22"}, {"outside", "fails", "m18 0h0"},
	} {
		left := plotRight - 360 + 95*i
		fmt.Fprintf(b, `<path class="%s" d="M%d 12%s"/><text x="%d" y="16">%s</text>`, entry[0], left, entry[2], left+28, entry[1])
	}
}
