package check

import (
	"fmt"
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

func newTrace(r *capture.Report) *trace {
	t := &trace{stride: 1}
	if r.Layout.Pairs() > 0 {
		s := newShape(r.PHY, r.Layout)
		t.first = []chart{angleChart(s, s.read(), r.Frame, r.Octets, false), angleChart(s, s.read(), r.Frame, r.Octets, true)}
	}
	if v := levelsOf(r.Layout); len(v.fields) > 0 {
		t.first = append(t.first, levelChart(r.PHY, v, v.readings()[0], r.Frame, r.Octets))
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

// mayDraw reports whether a finding gets drawings, and counts it if so.
func (c *checker) mayDraw(f *Finding) bool {
	if !c.Draw || f.charts != nil || c.compared == maxDrawn {
		return false
	}
	c.compared++
	return true
}

func sideBySide(standard, other chart) []chart {
	standard.Title, other.Title = standard.Title+", as the standard reads it", other.Title+", read the other way"
	standard.Wide, other.Wide = false, false
	return []chart{standard, other}
}

func levelChart(p *reference.PHY, v levels, r levelReading, frame int, octets []byte) chart {
	c, kind := chart{Title: fmt.Sprintf("Delta SNR in frame %d, dB", frame), XLabel: "subcarrier", Wide: true, series: streams(v.streams)}, reference.DeltaSNR
	if v.areCQIs() {
		c.Title, c.XLabel, kind = fmt.Sprintf("CQI in frame %d, dB", frame), "26-tone RU", reference.CQISNR
	}
	format, _ := p.SNR(kind) // the layout has it
	lowest, _ := format.Range()
	for i, f := range v.fields {
		s := &c.series[f.Stream-1]
		s.points = append(s.points, point{float64(f.RU + f.Subcarrier.Index), lowest + float64(v.value(r, octets, i)+1<<(f.Bits-1))}) // in steps of 1 dB
	}
	return c
}

func angleChart(s *shape, r *reading, frame int, octets []byte, psi bool) chart {
	c := chart{Title: fmt.Sprintf("φ in frame %d, degrees", frame), XLabel: "subcarrier", span: 360, wraps: true}
	if psi {
		c.Title, c.span, c.wraps = fmt.Sprintf("ψ in frame %d, degrees", frame), 90, false
	}
	if s.Pairs() > maxLines {
		c.Title += fmt.Sprintf(" (the first %d of %d)", maxLines, s.Pairs())
	}
	octets, tones := r.arrange(octets, new([]byte)), s.Tones()
	for _, t := range r.tracks {
		if t.Psi != psi || t.Row == 0 || len(c.series) == maxLines {
			continue
		}
		line := series{name: t.String()}
		for i, index := range r.follow(nil, octets, t, s.tones) {
			line.points = append(line.points, point{float64(tones[i].Index), (float64(index) + 0.5) * c.span / float64(int(1)<<t.bits)})
		}
		c.series = append(c.series, line)
	}
	return c
}
