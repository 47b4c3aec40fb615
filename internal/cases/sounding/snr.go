package sounding

import (
	"fmt"
	"math"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// How far outside the span of the right predictions an SNR may be, in dB.
const (
	averageTolerance = 1
	deltaTolerance   = 1.5
	// deltaNoise, over the root of a stream's SNR, is four deviations of what the estimate's noise does to it.
	deltaNoise = 24
	// causeTolerance is for a cause of a wrong average, and tighter so that causes can be told apart.
	causeTolerance = 0.75
)

// leastReach leaves room for smoothing at the band's edges where there is no grouping.
const leastReach = 2

// A mean is a way of averaging SNRs: it sums them on some scale.
type mean struct{ onto, back func(float64) float64 }

func same(db float64) float64 { return db }

var (
	ofDecibels = mean{same, same}
	ofPowers   = mean{func(db float64) float64 { return math.Pow(10, db/10) }, decibels}
)

// averages returns the span of each stream's average SNR, for a device that takes each group's value
// at one of some shifts.
func (r *Request) averages(f Feedback, by mean, shifts []int) []span {
	spans := make([]span, r.config.Nc)
	for i := range spans {
		spans[i] = emptySpan
	}
	for _, shift := range shifts {
		var sum prediction
		for t, v := range f.V {
			p := r.predict(f.at[t]+shift, v)
			for way := range p {
				for i := range spans {
					sum[way][i] += by.onto(p[way][i])
				}
			}
		}
		for way := range sum {
			for i := range spans {
				spans[i] = spans[i].with(by.back(sum[way][i] / float64(len(f.V))))
			}
		}
	}
	return spans
}

// allAverages allows every way of standing for a group, and a mean over all the subcarriers that are
// represented in place of the listed ones.
func (r *Request) allAverages(f Feedback, by mean) []span {
	spans, listed := r.averages(f, by, shifts(max(r.config.Ng, leastReach))), r.places(r.Tones)
	var represented []int
	for place := listed[0]; place <= listed[len(listed)-1]; place++ {
		if k := r.subcarriers[place]; abs(k-r.Tones[nearest(r.Tones, k)]) <= r.config.Ng {
			represented = append(represented, place)
		}
	}
	change := r.meanPower(represented, by) - r.meanPower(listed, by)
	for i, s := range spans {
		spans[i] = s.with(s.low + change).with(s.high + change)
	}
	return spans
}

func abs(k int) int { return max(k, -k) }

// power is ‖H‖² at a place.
func (r *Request) power(place int) (sum float64) {
	for _, row := range r.h[place] {
		for _, entry := range row {
			sum += entry[0]*entry[0] + entry[1]*entry[1]
		}
	}
	return sum
}

// meanPower is the mean of ‖H‖² at some places.
func (r *Request) meanPower(places []int, by mean) (sum float64) {
	for _, place := range places {
		sum += by.onto(decibels(r.power(place)))
	}
	return by.back(sum / float64(max(len(places), 1)))
}

// strayAverage returns the first stream whose SNR is not in its span moved by some dB, or -1.
func (r *Request) strayAverage(snr []float64, spans []span, moved, tolerance float64) int {
	format, _ := r.phy.SNR(reference.AverageSNR) // there is no SNR without it
	for i, db := range snr {
		if !spans[i].plus(moved).saturated(format).widened(tolerance).has(db) {
			return i
		}
	}
	return -1
}

func (r *Request) brokenAverage(f Feedback) string {
	// Most devices pass without the wider search.
	if len(f.SNR) == 0 || r.strayAverage(f.SNR, r.averages(f, ofDecibels, shifts(0)), 0, averageTolerance) < 0 {
		return ""
	}
	spans := r.allAverages(f, ofDecibels)
	i := r.strayAverage(f.SNR, spans, 0, averageTolerance)
	if i < 0 {
		return ""
	}
	return fmt.Sprintf("the average SNR of stream %d is %v dB, where the channel and the reported V give %v", i+1, f.SNR[i], spans[i])
}

func (s span) String() string {
	if s.high-s.low < 0.1 {
		return fmt.Sprintf("%.1f dB", s.low)
	}
	return fmt.Sprintf("%.1f to %.1f dB", s.low, s.high)
}

// A deltaSpan is the right values of the SNR at one subcarrier, and how far outside them it may be.
type deltaSpan struct {
	span
	tolerance float64
}

// deltaSpans returns those of each stream at the d-th subcarrier of the delta SNRs.
func (r *Request) deltaSpans(f Feedback, d int, shifts []int) (spans [maxStreams]deltaSpan) {
	t, nc := nearest(r.Tones, r.DeltaTones[d]), r.config.Nc
	for i := range nc {
		spans[i].span = emptySpan
	}
	for _, shift := range shifts {
		for _, way := range r.predict(f.at[t]+shift, f.V[t]) {
			for i := range nc {
				spans[i].span = spans[i].with(way[i])
			}
		}
	}
	for i := range nc {
		spans[i].tolerance = deltaTolerance + deltaNoise/math.Sqrt(max(r.modesAt(f.at[t]).power[i]/r.estimateNoise(), 1))
	}
	return spans
}

func (r *Request) deltaShifts() []int {
	return shifts(max(r.config.Ng*standard.DeltaFactor(r.phy), leastReach))
}

// strayDeltas lists the subcarriers at which a delta SNR is not in its span moved by some dB, and
// describes the worst.
func (r *Request) strayDeltas(f Feedback, moved float64) (places []int, worst string) {
	format, _ := r.phy.SNR(reference.DeltaSNR) // there is no delta SNR without it
	own, all, furthest := shifts(0), r.deltaShifts(), 0.0
	for d, row := range f.DeltaSNR {
		stream, by := 0, 0.0
		var right span
		for _, shifts := range [][]int{own, all} {
			spans := r.deltaSpans(f, d, shifts)
			by = 0
			for i, db := range row {
				s := spans[i].plus(moved - f.SNR[i]).saturated(format)
				if off := max(s.low-db, db-s.high) - spans[i].tolerance; off > by {
					stream, by, right = i, off, s
				}
			}
			if by == 0 {
				break
			}
		}
		if by > 0 {
			places = append(places, d)
		}
		if by > furthest {
			furthest, worst = by, fmt.Sprintf("stream %d has %v dB at subcarrier %d, where its SNR less its reported average is %v", stream+1, row[stream], r.DeltaTones[d], right)
		}
	}
	return places, worst
}

func (r *Request) brokenDeltas(f Feedback, moved float64) string {
	if len(f.DeltaSNR) == 0 {
		return ""
	}
	places, worst := r.strayDeltas(f, moved)
	if len(places) == 0 {
		return ""
	}
	return fmt.Sprintf("the delta SNRs of %s are wrong: %s", stretches(r.DeltaTones, places), worst)
}

// A split is a share of the power by which a device may scale the channel that it is given.
type split struct {
	factor float64 // of the SNRs
	words  string
}

func (r *Request) splits() (list []split) {
	nr, nc := float64(r.config.Nr), float64(r.config.Nc)
	for _, s := range []split{{nc, "Nc"}, {nr, "Nr"}, {nr / nc, "(Nr/Nc)"}} {
		// A smaller factor could not be told from other causes.
		if s.factor >= 2 {
			list = append(list, split{1 / s.factor, "multiply h by √" + s.words}, split{s.factor, "divide h by √" + s.words})
		}
	}
	return list
}

// powerSplit says how to scale h, if the SNRs are off by just a split of the power.
func (r *Request) powerSplit(f Feedback) (advice string, moved float64) {
	spans := r.allAverages(f, ofDecibels)
	for _, s := range r.splits() {
		db := decibels(s.factor)
		switch {
		case r.strayAverage(f.SNR, spans, db, causeTolerance) >= 0:
		case advice == "":
			advice, moved = s.words, db
		default:
			advice += ", or " + s.words
		}
	}
	if advice == "" {
		return "", 0
	}
	return fmt.Sprintf("every average SNR is off by %+.1f dB, as when the power is split among streams or antennas; "+
		"the suite's h is for a power of 1 in each stream, so if your device splits it, %s in the adapter", moved, advice), moved
}
