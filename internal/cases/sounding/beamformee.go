package sounding

import (
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// Measure is the reference beamformee: at each listed subcarrier it takes the strongest right
// singular vectors, and their singular values for the SNRs.
func (r *Request) Measure() Feedback {
	f, nc := Feedback{at: r.places(r.Tones)}, r.config.Nc
	for _, place := range f.at {
		f.V = append(f.V, r.modesAt(place).vectors(nc))
	}
	if !r.hasSNRs() {
		return f
	}
	f.SNR = make([]float64, nc)
	for _, snrs := range r.StreamSNRs(r.Tones) {
		for i, db := range snrs {
			f.SNR[i] += db / float64(len(r.Tones))
		}
	}
	r.SetDeltas(&f)
	return f
}

// StreamSNRs returns, for each of some subcarriers, the SNR in dB of each singular vector.
func (r *Request) StreamSNRs(tones []int) (snrs [][]float64) {
	for _, place := range r.places(tones) {
		row := make([]float64, r.config.Nc)
		for i := range row {
			row[i] = decibels(r.modesAt(place).power[i])
		}
		snrs = append(snrs, row)
	}
	return snrs
}

// SetDeltas rounds the average SNRs as the report will, and takes the delta SNRs against those.
func (r *Request) SetDeltas(f *Feedback) {
	format, _ := r.phy.SNR(reference.AverageSNR) // there is no SNR to round without it
	for i, db := range f.SNR {
		code, _ := format.Encode(db)
		f.SNR[i], _ = format.Decode(code)
	}
	f.DeltaSNR = r.StreamSNRs(r.DeltaTones)
	for _, row := range f.DeltaSNR {
		for i := range row {
			row[i] -= f.SNR[i]
		}
	}
}

// EncodeVIn returns the request to encode_v that packs the feedback.
func (f Feedback) EncodeVIn(config protocol.Settings) *protocol.Values {
	in := &protocol.Values{Settings: config, SNR: f.SNR, DeltaSNR: f.DeltaSNR}
	for _, v := range f.V {
		in.V.Each = append(in.V.Each, protocol.FromMatrix(v))
	}
	return in
}
