package sounding

import (
	"fmt"
	"math"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

func averagesRead(how string, undo func(snr []float64, i int) float64) func(*Request, Feedback) string {
	return func(r *Request, f Feedback) string {
		f.SNR = remade(f.SNR, undo)
		return when(r.brokenAverage(f) == "", "read %s, the SNRs are right", how)
	}
}

func (r *Request) averagedAsPowers(f Feedback) string {
	return when(r.strayAverage(f.SNR, r.allAverages(f, ofPowers), 0, causeTolerance) < 0, "that is the dB of the mean power, and not the mean of the dB values")
}

func deltasRead(how string, undo func(row []float64, i int) float64) func(*Request, Feedback) string {
	return func(r *Request, f Feedback) string {
		f.DeltaSNR = remade(f.DeltaSNR, func(rows [][]float64, d int) []float64 { return remade(rows[d], undo) })
		return when(r.brokenDeltas(f, 0) == "", "read %s, they are right", how)
	}
}

// otherBase looks, for each stream, for a base against which all its deltas are right.
func (r *Request) otherBase(f Feedback) string {
	format, _ := r.phy.SNR(reference.DeltaSNR) // there is no delta SNR without it
	lowest, highest := format.Range()
	bases, shifts := slices.Repeat([]span{{math.Inf(-1), math.Inf(1)}}, len(f.SNR)), r.deltaShifts()
	for d, row := range f.DeltaSNR {
		spans := r.deltaSpans(f, d, shifts)
		for i, db := range row {
			base := spans[i].widened(spans[i].tolerance).plus(-db)
			if db < highest {
				bases[i].low = max(bases[i].low, base.low)
			}
			if db > lowest {
				bases[i].high = min(bases[i].high, base.high)
			}
		}
	}
	words := ""
	for i, base := range slices.Backward(bases) {
		if base.low > base.high {
			return ""
		} else if !base.has(f.SNR[i]) {
			words = fmt.Sprintf("those of stream %d follow the channel, but against another base than its reported average of %v dB", i+1, f.SNR[i])
		}
	}
	return words
}
