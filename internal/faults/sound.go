package faults

import (
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// onChannel changes the channel on its way into the beamformee. h returns the matrix of the k-th subcarrier.
func onChannel(h func(in *values, k int) protocol.Matrix) change {
	return before(func(_ *reference.PHY, in *values) {
		changed := make(protocol.MatrixList, len(in.H))
		for k := range changed {
			changed[k] = h(in, k)
		}
		in.H = changed
	}, protocol.Sound)
}

// onFeedback changes what the beamformee has measured, before it is packed.
func onFeedback(edit func(r *sounding.Request, in *values, f *sounding.Feedback)) change {
	return around(func(_ *reference.PHY, _ string, in *values, below oracle.Handler) (*values, error) {
		r, err := sounding.NewRequest(in)
		if err != nil {
			return nil, err
		}
		f := r.Measure()
		edit(r, in, &f)
		return below(protocol.EncodeV, f.EncodeVIn(in.Settings))
	}, protocol.Sound)
}

// onAverages gives each stream the average that its SNRs on the listed subcarriers make.
func onAverages(average func(snrs []float64) float64) change {
	return onFeedback(func(r *sounding.Request, _ *values, f *sounding.Feedback) {
		snrs := r.StreamSNRs(r.Tones)
		for i := range f.SNR {
			f.SNR[i] = average(mapped(snrs, func(row []float64) float64 { return row[i] }))
		}
		r.SetDeltas(f)
	})
}

func meanOf(list []float64) (mean float64) {
	for _, x := range list {
		mean += x / float64(len(list))
	}
	return mean
}

func onDeltas(delta func(f *sounding.Feedback, row []float64, i int) float64) change {
	return onFeedback(func(_ *sounding.Request, _ *values, f *sounding.Feedback) {
		f.DeltaSNR = mapped(f.DeltaSNR, func(row []float64) (changed []float64) {
			for i := range row {
				changed = append(changed, delta(f, row, i))
			}
			return changed
		})
	})
}

// weakestStreams takes the last Nc of all Nr right singular vectors.
func weakestStreams(_ *sounding.Request, in *values, f *sounding.Feedback) {
	// A faint row for each transmit antenna gives the null space singular vectors too.
	full := *in
	full.Nc, full.H = in.Nr, mapped(in.H, func(h protocol.Matrix) protocol.Matrix {
		return slices.Concat(h, mappedRows(protocol.FromMatrix(identity(*in.Nr, *in.Nr)), func(entry [2]float64) [2]float64 { return [2]float64{entry[0] / 10} }))
	})
	if r, err := sounding.NewRequest(&full); err == nil {
		f.V = mapped(r.Measure().V, func(v reference.Matrix) reference.Matrix {
			return mapped(v, func(row []complex128) []complex128 { return row[*in.Nr-*in.Nc:] })
		})
	}
}

// weakestReceived takes the last Nc of those that reach a receive antenna, the weakest first.
func weakestReceived(_ *sounding.Request, in *values, f *sounding.Feedback) {
	full := *in
	full.Nc = new(min(len(in.H[0]), *in.Nr))
	if r, err := sounding.NewRequest(&full); err == nil {
		all := r.Measure()
		f.V = mapped(all.V, func(v reference.Matrix) reference.Matrix {
			return mapped(v, func(row []complex128) []complex128 { return reversed(row)[:*in.Nc] })
		})
		f.SNR = reversed(all.SNR)[:len(f.SNR)]
		f.DeltaSNR = mapped(all.DeltaSNR, func(row []float64) []float64 { return reversed(row)[:*in.Nc] })
	}
}

// clampAlongBand follows each φ up the band without wrapping it, and then clamps it.
func clampAlongBand(p *reference.PHY, in, out *values) {
	layout, err := p.Layout(in.Config())
	var report reference.Report
	if err != nil || layout.Decode(out.Hex, &report) != nil {
		return
	}
	codebook, _ := p.Codebook(layout.Config().Feedback, layout.Config().Codebook) // the layout has it
	codes := 1 << codebook.PhiBits
	for i := layout.Pairs(); i < len(report.Phi); i++ {
		before := report.Phi[i-layout.Pairs()]
		report.Phi[i] = before + (report.Phi[i]-before+codes/2)&(codes-1) - codes/2
	}
	report.Phi = mapped(report.Phi, func(k int) int { return min(max(k, 0), codes-1) })
	out.Hex, _ = layout.Encode(&report) // only indices have changed, and they fit
}

func init() {
	const steering, average, delta = "steering", "snr-measured", "delta-measured"
	add(everyPHY, steering, "antennas-reversed", "the transmit antennas are in reverse order", "Row l of V belongs to column l of H.",
		onChannel(func(in *values, k int) protocol.Matrix { return mapped(in.H[k], reversed) }))
	add(everyPHY, steering, "halves-exchanged", "the two halves of the band are exchanged, as an FFT leaves them",
		"Take the subcarriers in ascending order, the negative ones first.",
		onChannel(func(in *values, k int) protocol.Matrix { return in.H[(k+len(in.H)/2)%len(in.H)] }))
	add(everyPHY, steering, "first-subcarriers", "the matrices are those of the first Ns subcarriers, not of the listed ones",
		"Look up each listed subcarrier in the channel by its index.",
		onFeedback(func(r *sounding.Request, in *values, f *sounding.Feedback) {
			r.Tones = in.Subcarriers[:min(len(r.Tones), len(in.Subcarriers))]
			f.V = r.Measure().V
		}))
	add(everyPHY, steering, "one-matrix-for-all", "every subcarrier gets the same matrix", "Find V for each listed subcarrier.",
		onFeedback(func(_ *sounding.Request, _ *values, f *sounding.Feedback) { f.V = slices.Repeat(f.V[:1], len(f.V)) }))
	add(everyPHY, steering, "weakest-streams", "V has the weakest singular vectors in place of the strongest",
		"Sort by singular value, largest first; eigenvalue routines often sort the other way.", onFeedback(weakestStreams), onFeedback(weakestReceived))
	add(everyPHY, steering, "phi-clamped-along-band", "φ is held at the end of its range where it should wrap",
		"Take φ modulo 2π before it is quantised, also after it was unwrapped along the band.", after(clampAlongBand, protocol.Sound))

	add(everyPHY, average, "snr-averaged-as-powers", "the average SNR is the dB of the mean power", "Turn each subcarrier's SNR into dB, and then take the mean.",
		onAverages(func(snrs []float64) float64 {
			return 10 * math.Log10(meanOf(mapped(snrs, func(db float64) float64 { return math.Pow(10, db/10) })))
		}))
	add(everyPHY, average, "snr-from-amplitudes", "the SNRs are 10·log₁₀ of amplitudes", "Square each singular value first, or take 20·log₁₀ of it.",
		onFeedback(func(_ *sounding.Request, _ *values, f *sounding.Feedback) {
			half := func(db float64) float64 { return db / 2 }
			f.SNR, f.DeltaSNR = mapped(f.SNR, half), mappedRows(f.DeltaSNR, half)
		}))
	add(everyPHY, delta, "delta-snr-negated", "the delta SNRs have the wrong sign", "Take the subcarrier's SNR less the average.",
		onDeltas(func(_ *sounding.Feedback, row []float64, i int) float64 { return -row[i] }))
	add(everyPHY, delta, "delta-snr-streams-reversed", "the delta SNRs of a subcarrier run from the last stream to the first", "Send the delta SNR of stream 1 first.",
		onDeltas(func(_ *sounding.Feedback, row []float64, i int) float64 { return row[len(row)-1-i] }))
	add(everyPHY, delta, "delta-snr-other-base", "the delta SNRs are not taken against their own stream's reported average",
		"From each SNR take the average that the report gives for the same stream.",
		onDeltas(func(f *sounding.Feedback, row []float64, i int) float64 { return row[i] + f.SNR[i] - f.SNR[0] }),
		onDeltas(func(f *sounding.Feedback, row []float64, i int) float64 { return row[i] + f.SNR[i] - 22 }))
}
