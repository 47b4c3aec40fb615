package check

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

type point struct{ x, y float64 }

type series struct {
	name   string
	points []point
}

// A chart is lines over a common axis.
type chart struct {
	Title, XLabel string
	Wide          bool
	series        []series
	span          float64 // if set, the y axis runs from 0 to it
	wraps         bool    // a value that leaves at the top comes back at the bottom
}

// A drawing is a chart in the coordinates of its SVG.
type drawing struct {
	Width, Height            int
	Left, Right, Top, Bottom int
	XTicks, YTicks           []tick
	Lines                    []line
}

type tick struct {
	At    string
	Label string
}

type line struct {
	Name, Path, Dots string
}

// maxDots is the most points that a line marks one by one.
const maxDots = 40

// Draw lays the chart out.
func (c chart) Draw() drawing {
	d := drawing{Width: 490, Height: 210, Left: 36, Top: 8, Bottom: 174}
	if c.Wide {
		d.Width = 1000
	}
	d.Right = d.Width - 18
	x := fit(c.series, func(p point) float64 { return p.x }, d.Width/100, false)
	y := fit(c.series, func(p point) float64 { return p.y }, 4, true)
	if c.span > 0 {
		y = axis{high: c.span, step: c.span / 6}
	}
	x.from, x.to, y.from, y.to = d.Left, d.Right, d.Bottom, d.Top
	d.XTicks, d.YTicks = x.ticks(), y.ticks()
	for _, s := range c.series {
		var path, dots strings.Builder
		for i, p := range s.points {
			at := x.place(p.x) + " " + y.place(p.y)
			if i == 0 || c.wraps && math.Abs(p.y-s.points[i-1].y) > c.span/2 {
				path.WriteString("M" + at + "h0")
			} else {
				path.WriteString("L" + at)
			}
			if len(s.points) <= maxDots {
				dots.WriteString("M" + at + "h0")
			}
		}
		d.Lines = append(d.Lines, line{s.name, path.String(), dots.String()})
	}
	return d
}

type axis struct {
	low, high, step float64
	from, to        int
}

// fit returns an axis that holds all values, with about count ticks at 1, 2 or 5 times a power of ten.
func fit(list []series, of func(point) float64, count int, endOnTicks bool) axis {
	a := axis{low: math.Inf(1), high: math.Inf(-1)}
	for _, s := range list {
		for _, p := range s.points {
			a.low, a.high = min(a.low, of(p)), max(a.high, of(p))
		}
	}
	if a.low == a.high {
		a.high++
	}
	rough := (a.high - a.low) / float64(count+1)
	power := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range []float64{10, 5, 2, 1} {
		if factor*power >= rough {
			a.step = factor * power
		}
	}
	if endOnTicks {
		a.low, a.high = a.step*math.Floor(a.low/a.step), a.step*math.Ceil(a.high/a.step)
	}
	return a
}

func (a axis) place(value float64) string {
	return fmt.Sprintf("%.1f", float64(a.from)+(value-a.low)/(a.high-a.low)*float64(a.to-a.from))
}

func (a axis) ticks() (list []tick) {
	for i := int(math.Ceil(a.low / a.step)); float64(i)*a.step <= a.high; i++ {
		value := float64(i) * a.step
		list = append(list, tick{a.place(value), strconv.FormatFloat(value, 'g', 8, 64)})
	}
	return list
}
