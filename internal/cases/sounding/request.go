// Package sounding is the physics between a channel and a report: what a beamformee makes of a
// channel, and the rules that any right report keeps, however its V was found.
package sounding

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Request is a configuration and a channel. It is not safe for concurrent use.
type Request struct {
	phy      *reference.PHY
	layout   *reference.Layout
	config   reference.Config
	codebook reference.Codebook

	// Tones and DeltaTones are the subcarriers that the report is about.
	Tones, DeltaTones []int

	subcarriers []int
	h           protocol.MatrixList
	modes       []*modes // of each subcarrier, found when first needed
	noisePower  float64  // see estimateNoise; 0 until it is needed
}

// Feedback is what a report says.
type Feedback struct {
	V        []reference.Matrix
	SNR      []float64
	DeltaSNR [][]float64

	// at is where in the channel's list each matrix is held to belong.
	at       []int
	phi, psi [][]int // the indices of each matrix, if the feedback was read
}

// NewRequest reads the `in` of sound.
func NewRequest(in *protocol.Values) (*Request, error) {
	p, err := standard.Lookup(in.PHY)
	if err != nil {
		return nil, err
	}
	r := &Request{phy: p, config: in.Config(), subcarriers: in.Subcarriers, h: in.H, modes: make([]*modes, len(in.H))}
	if r.layout, err = p.Layout(r.config); err != nil {
		return nil, err
	}
	tones := r.layout.Tones()
	if len(tones) == 0 || tones[0].Segment != 0 {
		return nil, fmt.Errorf("%w: sound is not asked for CQI, dynamic grouping or 80+80 MHz", errors.ErrUnsupported)
	}
	r.Tones = protocol.FromTones(tones).Tones
	r.codebook, _ = p.Codebook(r.config.Feedback, r.config.Codebook) // the layout has it
	if r.layout.Size().MUExclusiveBits > 0 {
		deltaTones, _ := p.DeltaTones(r.config.Band)
		r.DeltaTones = protocol.FromTones(deltaTones).Tones
	}
	return r, r.checkChannel()
}

func (r *Request) checkChannel() error {
	if len(r.h) == 0 || len(r.h) != len(r.subcarriers) || !slices.IsSorted(r.subcarriers) {
		return errors.New("subcarriers must ascend, and h must have a matrix for each")
	}
	for i, h := range r.h {
		if len(h) < r.config.Nc || slices.ContainsFunc(h, func(row [][2]float64) bool { return len(row) != r.config.Nr }) {
			return fmt.Errorf("h[%d] must have %d or more rows of %d entries", i, r.config.Nc, r.config.Nr)
		}
	}
	return nil
}

// hasSNRs is false where they travel outside the report.
func (r *Request) hasSNRs() bool {
	for f := range r.layout.Fields() {
		return f.Kind == reference.SNRField
	}
	return false
}

// nearest returns the place of the entry of an ascending list that is nearest to k.
func nearest(list []int, k int) int {
	i, _ := slices.BinarySearch(list, k)
	if i == len(list) || i > 0 && k-list[i-1] < list[i]-k {
		return i - 1
	}
	return i
}

// places returns where in the channel's list some subcarriers are.
func (r *Request) places(tones []int) []int {
	at := make([]int, len(tones))
	for i, k := range tones {
		at[i] = nearest(r.subcarriers, k)
	}
	return at
}

// modesAt takes a place beyond the band for the band's edge.
func (r *Request) modesAt(place int) *modes {
	place = min(max(place, 0), len(r.h)-1)
	if r.modes[place] == nil {
		r.modes[place] = modesOf(r.h[place])
	}
	return r.modes[place]
}

// Read returns what the octets of a report say, read as the standard says.
func (r *Request) Read(octets []byte) (Feedback, error) {
	var report reference.Report
	if err := r.layout.Decode(octets, &report); err != nil {
		return Feedback{}, err
	}
	var values protocol.Values
	values.SetReport(r.layout, &report)
	f := Feedback{SNR: values.SNR, DeltaSNR: values.DeltaSNR, at: r.places(r.Tones), phi: values.Phi.Rows, psi: values.Psi.Rows}
	for i := range r.Tones {
		v, err := r.layout.V(&report, i)
		if err != nil {
			return f, err
		}
		f.V = append(f.V, v)
	}
	return f, nil
}

// Write returns the octets of a report.
func (r *Request) Write(f Feedback) ([]byte, error) {
	report := reference.Report{SNR: f.SNR, DeltaSNR: slices.Concat(f.DeltaSNR...)}
	for _, v := range f.V {
		phi, psi, err := r.codebook.Compress(v)
		if err != nil {
			return nil, err
		}
		report.Phi, report.Psi = append(report.Phi, phi...), append(report.Psi, psi...)
	}
	return r.layout.Encode(&report)
}

// floor keeps a stream that is steered into a null at a finite number of dB.
const floor = 1e-9

func decibels(power float64) float64 { return 10 * math.Log10(max(power, floor)) }
