package sounding

import (
	"fmt"
	"iter"
	"math"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Cause is a way of reading a wrong report that makes sense of it.
type Cause struct {
	Fault string // of the catalogue, or empty
	Words string // what this one report shows
}

// A cause returns its words if it fits the feedback, or "".
type cause struct {
	fault, rule string
	fits        func(*Request, Feedback) string
}

// causes has the more telling ones first.
var causes = []cause{
	{"one-matrix-for-all", protocol.SteersAtChannel, (*Request).oneMatrix},
	reading("v-conjugated", "with V conjugated", eachMatrix(func(v reference.Matrix, l, i int) complex128 { return cmplx.Conj(v[l][i]) })),
	reading("antennas-reversed", "with the rows of V in reverse order", eachMatrix(func(v reference.Matrix, l, i int) complex128 { return v[len(v)-1-l][i] })),
	reading("matrices-reversed", "from the highest subcarrier down", moved(func(_ int, at []int, t int) int { return at[len(at)-1-t] })),
	reading("matrices-reversed", "with the band mirrored", moved(func(n int, at []int, t int) int { return n - 1 - at[t] })),
	reading("halves-exchanged", "with the halves of the band exchanged", moved(func(n int, at []int, t int) int { return (at[t] + n/2) % n })),
	reading("halves-exchanged", "with the halves of the list exchanged", moved(func(_ int, at []int, t int) int { return at[(t+len(at)/2)%len(at)] })),
	reading("first-subcarriers", "as the channel's first subcarriers, one by one", moved(func(_ int, _ []int, t int) int { return t })),
	reading("first-subcarriers", "as neighbouring subcarriers from the first on", moved(func(_ int, at []int, t int) int { return at[0] + t })),
	{"weakest-streams", protocol.SteersAtChannel, (*Request).weakest},
	{"phi-clamped-along-band", protocol.SteersAtChannel, (*Request).clamped},
	{"columns-not-turned", protocol.SteersAtChannel, (*Request).unturned},
	{"", protocol.SteersAtChannel, (*Request).noise},
	{"snr-streams-reversed", protocol.AverageSNRs, averagesRead("in reverse order of the streams", func(snr []float64, i int) float64 { return snr[len(snr)-1-i] })},
	{"snr-from-amplitudes", protocol.AverageSNRs, averagesRead("as 10·log₁₀ of amplitudes, and so doubled", func(snr []float64, i int) float64 { return 2 * snr[i] })},
	{"snr-averaged-as-powers", protocol.AverageSNRs, (*Request).averagedAsPowers},
	{"delta-snr-negated", protocol.DeltaSNRs, deltasRead("with the other sign", func(row []float64, i int) float64 { return -row[i] })},
	{"delta-snr-streams-reversed", protocol.DeltaSNRs, deltasRead("in reverse order of the streams", func(row []float64, i int) float64 { return row[len(row)-1-i] })},
	{"delta-snr-other-base", protocol.DeltaSNRs, (*Request).otherBase},
}

// Causes yields what makes sense of feedback that breaks a rule. A square V cannot lose gain, so a
// wrong one shows only in its SNRs.
func (r *Request) Causes(f Feedback, rule string) iter.Seq[Cause] {
	return func(yield func(Cause) bool) {
		for _, c := range causes {
			if c.rule != rule && (c.rule != protocol.SteersAtChannel || !r.Square() || r.nearSingular(f)) {
				continue
			}
			if words := c.fits(r, f); words != "" && !yield(Cause{c.fault, words}) {
				return
			}
		}
	}
}

// Square reports whether V has as many columns as rows.
func (r *Request) Square() bool { return r.config.Nc == r.config.Nr }

// nearSingular reports whether every first column is near the strongest singular vector.
func (r *Request) nearSingular(f Feedback) bool {
	return r.everywhere(f, func(m *modes, v reference.Matrix) float64 { return 1 - squared(m.along(0, v, 0)) })
}

// everywhere reports whether some loss is allowed for each matrix, at a subcarrier of its group.
func (r *Request) everywhere(f Feedback, loss func(*modes, reference.Matrix) float64) bool {
	for t, v := range f.V {
		if !slices.ContainsFunc(shifts(r.config.Ng), func(shift int) bool {
			m := r.modesAt(f.at[t] + shift)
			return loss(m, v) <= r.allowedLoss(m)
		}) {
			return false
		}
	}
	return true
}

// reading is a cause that can be undone.
func reading(fault, how string, undo func(*Request, Feedback) Feedback) cause {
	return cause{fault, protocol.SteersAtChannel, func(r *Request, f Feedback) string {
		f = undo(r, f)
		if r.Square() {
			return when(r.nearSingular(f) || r.Keeps(f, ""), "read %s, V fits the channel and the SNRs", how)
		}
		worst, ok := r.steers(f)
		return when(ok, "read %s, they are within %.1f dB", how, math.Ceil(worst*10)/10)
	}}
}

func when(holds bool, format string, args ...any) string {
	if !holds {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

func eachMatrix(entry func(v reference.Matrix, l, i int) complex128) func(*Request, Feedback) Feedback {
	return func(_ *Request, f Feedback) Feedback {
		f.V = remade(f.V, func(list []reference.Matrix, t int) reference.Matrix {
			return remade(list[t], func(v [][]complex128, l int) []complex128 {
				return remade(v[l], func(_ []complex128, i int) complex128 { return entry(v, l, i) })
			})
		})
		return f
	}
}

// moved takes each matrix for another place among the channel's n subcarriers.
func moved(place func(n int, at []int, t int) int) func(*Request, Feedback) Feedback {
	return func(r *Request, f Feedback) Feedback {
		f.at = remade(f.at, func(at []int, t int) int { return place(len(r.h), at, t) })
		return f
	}
}

func remade[T any](list []T, element func(list []T, i int) T) []T {
	out := make([]T, len(list))
	for i := range list {
		out[i] = element(list, i)
	}
	return out
}

func (r *Request) oneMatrix(f Feedback) string {
	differs := func(v reference.Matrix) bool { return !slices.EqualFunc(v, f.V[0], slices.Equal) }
	return when(len(f.V) > 1 && !slices.ContainsFunc(f.V, differs), "every subcarrier has the same matrix")
}

func (r *Request) weakest(f Feedback) string {
	return when(r.everywhere(f, func(m *modes, v reference.Matrix) (strongest float64) {
		for i := range v[0] {
			strongest += squared(m.along(0, v, i))
		}
		return strongest
	}), "V avoids the strongest singular vector on every subcarrier")
}

func (r *Request) clamped(f Feedback) string {
	atEnd := func(k int) bool { return k == 0 || k == 1<<r.codebook.PhiBits-1 }
	list, _ := r.astray(f)
	// In a large matrix some φ is at an end by chance, but not the same one on two subcarriers running.
	stuck := func(t, neighbour int) bool {
		for i, k := range f.phi[t] {
			if neighbour >= 0 && neighbour < len(f.phi) && atEnd(k) && f.phi[neighbour][i] == k {
				return true
			}
		}
		return false
	}
	free := func(t int) bool { return !stuck(t, t-1) && !stuck(t, t+1) }
	return when(len(list) > 0 && len(list) < len(f.V) && f.phi != nil && !slices.ContainsFunc(list, free),
		"on each of them a φ stays at the end of its range, where it should wrap")
}

// unturned frees the phase of the last row against the others. With two rows that would excuse any
// wrong φ, and a phase that is the same across the band is an offset of φ.
func (r *Request) unturned(f Feedback) string {
	last, nc := r.config.Nr-1, r.config.Nc
	// cross is the product of the first column's last entry and the rest, within the strongest modes.
	parts := func(m *modes, v reference.Matrix) (kept float64, cross complex128) {
		for j := range nc {
			entry := m.rows[j][last] * v[last][0]
			rest := m.along(j, v, 0) - entry
			kept, cross = kept+squared(rest)+squared(entry), cross+rest*cmplx.Conj(entry)
		}
		return kept, cross
	}
	if last < 2 || r.Square() || !r.everywhere(f, func(m *modes, v reference.Matrix) float64 {
		kept, cross := parts(m, v)
		return 1 - kept - 2*cmplx.Abs(cross)
	}) {
		return ""
	}
	var turn complex128
	for t, v := range f.V {
		_, cross := parts(r.modesAt(f.at[t]), v)
		turn += cmplx.Rect(1, cmplx.Phase(cross))
	}
	const steady = 0.98
	return when(cmplx.Abs(turn) < steady*float64(len(f.V)), "the first column is right but for the phase of its last row, as when columns are not turned before compression")
}

// noise holds that no channel of the suite turns V this far from one group to the next.
func (r *Request) noise(f Feedback) string {
	alike := 0.0
	for t := 1; t < len(f.V); t++ {
		var product complex128
		for l := range f.V[t] {
			product += f.V[t][l][0] * cmplx.Conj(f.V[t-1][l][0])
		}
		alike += squared(product) / float64(len(f.V)-1)
	}
	return when(len(f.V) > 1 && alike < 0.9-2*r.codebookLoss(), "V jumps from one subcarrier to the next although the channel does not, as when angles are packed wrongly")
}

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
