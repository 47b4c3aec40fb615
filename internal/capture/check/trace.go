package check

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/reference"
)

// These keep the page, and the memory behind it, from growing with the capture.
const (
	maxDrawn   = 32  // configurations
	maxSamples = 512 // of one configuration's SNRs
	maxLines   = 8   // in one chart
)

// A trace is what is drawn of one configuration: its SNRs, thinned evenly, and its first report.
type trace struct {
	samples         []sample
	reports, stride int
	first           []chart
}

type sample struct {
	frame int
	time  time.Time
	snr   []float64
}

func newTrace(r *capture.Report, values *reference.Report) *trace {
	t := &trace{stride: 1}
	if c := r.Config(); c.Feedback == reference.CQI {
		t.first = []chart{cqiChart(r, values)}
	} else if codebook, err := r.PHY.Codebook(c.Feedback, c.Codebook); err == nil {
		t.first = []chart{angleChart(r, reference.PhiField, codebook.Phi, 360), angleChart(r, reference.PsiField, codebook.Psi, 90)}
	}
	return t
}

func (t *trace) add(r *capture.Report, snr []float64) {
	if len(snr) > 0 && t.reports%t.stride == 0 {
		if len(t.samples) == maxSamples {
			for i := range maxSamples / 2 {
				t.samples[i] = t.samples[2*i]
			}
			t.samples, t.stride = t.samples[:maxSamples/2], 2*t.stride
		}
		t.samples = append(t.samples, sample{r.Frame, r.Time, slices.Clone(snr)})
	}
	t.reports++
}

// charts returns the drawings of a configuration.
func charts(c *Configuration) []chart {
	switch {
	case c.trace == nil:
		return nil
	case len(c.trace.samples) == 0:
		return c.trace.first
	}
	return append([]chart{c.trace.snrChart()}, c.trace.first...)
}

func (t *trace) snrChart() chart {
	c := chart{Title: "Average SNR over time, dB", XLabel: "seconds from the first report", Wide: true}
	if t.stride > 1 {
		c.Title += " (one report in " + strconv.Itoa(t.stride) + ")"
	}
	timed := !slices.ContainsFunc(t.samples, func(s sample) bool { return s.time.IsZero() })
	if !timed {
		c.XLabel = "frame"
	}
	c.series = streams(len(t.samples[0].snr))
	for _, s := range t.samples {
		x := float64(s.frame)
		if timed {
			x = s.time.Sub(t.samples[0].time).Seconds()
		}
		for stream, db := range s.snr {
			c.series[stream].points = append(c.series[stream].points, point{x, db})
		}
	}
	return c
}

func streams(count int) []series {
	list := make([]series, count)
	for i := range list {
		list[i].name = "stream " + strconv.Itoa(i+1)
	}
	return list
}

func cqiChart(r *capture.Report, values *reference.Report) chart {
	c := chart{Title: "CQI in frame " + strconv.Itoa(r.Frame) + ", dB", XLabel: "26-tone RU", Wide: true, series: streams(r.Config().Nc)}
	for f := range r.Layout.Fields() {
		if f.Kind == reference.CQIField {
			c.series[f.Stream-1].points = append(c.series[f.Stream-1].points, point{float64(f.RU), values.CQI[f.Index]})
		}
	}
	return c
}

func angleChart(r *capture.Report, kind reference.FieldKind, radians func(int) (float64, error), span float64) chart {
	pairs := r.Layout.Pairs()
	c := chart{XLabel: "subcarrier", span: span, wraps: kind == reference.PhiField, series: make([]series, min(pairs, maxLines))}
	for f := range r.Layout.Fields() {
		if f.Kind != kind || f.Index%pairs >= maxLines {
			continue
		}
		angle, _ := radians(f.Read(r.Octets)) // a subfield cannot hold an index that does not fit it
		s := &c.series[f.Index%pairs]
		s.name, s.points = f.Angle.String(), append(s.points, point{float64(f.Subcarrier.Index), angle * 180 / math.Pi})
	}
	c.Title = string([]rune(c.series[0].name)[0]) + " in frame " + strconv.Itoa(r.Frame) + ", degrees"
	if pairs > maxLines {
		c.Title += " (the first " + strconv.Itoa(maxLines) + " of " + strconv.Itoa(pairs) + ")"
	}
	return c
}
