package sounding

import (
	"fmt"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Curve is one quantity over the band, in dB: what the channel gives, the span that passes, and
// what the report gives.
type Curve struct {
	Title                         string
	Tones                         []int
	Expected, Low, High, Received []float64
}

func (c *Curve) add(expected float64, passing span, received float64) {
	round := func(db float64) float64 { return protocol.Round(db, 2) }
	c.Expected, c.Received = append(c.Expected, round(expected)), append(c.Received, round(received))
	c.Low, c.High = append(c.Low, round(passing.low)), append(c.High, round(passing.high))
}

// Curves returns the gain that a report achieves, and the SNRs of each stream.
func (r *Request) Curves(f Feedback) []Curve {
	gain := Curve{Title: "Gain ‖H·V‖²", Tones: r.Tones}
	for t := range f.V {
		s, best := r.steer(f, t), decibels(r.modesAt(f.at[t]).best(r.config.Nc))
		gain.add(best, span{best - belowBest(s.allowed), best}, best-belowBest(s.loss))
	}
	curves := []Curve{gain}
	if len(f.SNR) == 0 {
		return curves
	}
	averages := r.allAverages(f, ofDecibels)
	for i, average := range f.SNR {
		c := Curve{Title: fmt.Sprintf("SNR of stream %d, and its reported average", i+1), Tones: r.Tones}
		for t, v := range f.V {
			c.add(r.predict(f.at[t], v)[singular][i], averages[i].widened(averageTolerance), average)
		}
		if curves = append(curves, c); len(f.DeltaSNR) > 0 {
			curves = append(curves, r.deltaCurve(f, i))
		}
	}
	return curves
}

func (r *Request) deltaCurve(f Feedback, i int) Curve {
	format, _ := r.phy.SNR(reference.DeltaSNR) // there is no delta SNR without it
	c, shifts := Curve{Title: fmt.Sprintf("Delta SNR of stream %d", i+1), Tones: r.DeltaTones}, r.deltaShifts()
	for d, row := range f.DeltaSNR {
		t, s := nearest(r.Tones, r.DeltaTones[d]), r.deltaSpans(f, d, shifts)[i]
		c.add(r.predict(f.at[t], f.V[t])[singular][i]-f.SNR[i], s.plus(-f.SNR[i]).saturated(format).widened(s.tolerance), row[i])
	}
	return c
}
