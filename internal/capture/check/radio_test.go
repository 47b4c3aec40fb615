package check

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/reference"
)

// A room makes the reports of a right beamformee on a channel with echoes.
type room struct {
	spread float64 // of the echoes' delays, in turns from one subcarrier to the next
	skew   float64 // the most by which a transmit chain is delayed, likewise
	noise  float64 // of the estimate, beside a channel of 1
	drift  float64 // of the echoes from one report to the next
	alike  bool    // all streams fade alike
	idle   int     // low bits of φ that the device leaves at 0
}

func (m room) reports(t testing.TB, rng *rand.Rand, p *reference.PHY, c reference.Config, n int) (list []capturetest.Sounding) {
	const echoes = 6
	gaussian := func(size float64) complex128 { return complex(size*rng.NormFloat64(), size*rng.NormFloat64()) }
	type echo struct {
		gain  complex128
		delay float64
	}
	paths := make([][echoes]echo, c.Nr*c.Nc)
	for row := range c.Nr {
		skew := m.skew * rng.Float64()
		for column := range c.Nc {
			for i := range echoes {
				late := rng.ExpFloat64()
				paths[row*c.Nc+column][i] = echo{gaussian(math.Exp(-late/2) / 2), skew + m.spread*late}
			}
		}
	}
	s := capturetest.New(t, p, c, 0)
	layout := s.Layout(t)
	codebook, _ := p.Codebook(c.Feedback, c.Codebook)
	// steer makes the channel's columns orthonormal, and returns how strong each was in dB.
	steer := func(tone int) (v reference.Matrix, db []float64) {
		for row := range c.Nr {
			v = append(v, make([]complex128, c.Nc))
			for column := range c.Nc {
				v[row][column] = gaussian(m.noise)
				for _, e := range paths[row*c.Nc+column] {
					v[row][column] += e.gain * cmplx.Rect(1, 2*math.Pi*e.delay*float64(tone))
				}
			}
		}
		dot := func(a, b int) (sum complex128) {
			for _, row := range v {
				sum += cmplx.Conj(row[a]) * row[b]
			}
			return sum
		}
		for column := range c.Nc {
			for before := range column {
				along := dot(before, column)
				for _, row := range v {
					row[column] -= along * row[before]
				}
			}
			length := cmplx.Sqrt(dot(column, column))
			for _, row := range v {
				row[column] /= length
			}
			if db = append(db, 20*math.Log10(real(length))-10*math.Log10(float64(c.Nr-column))); m.alike {
				db[column] = db[0]
			}
		}
		return v, db
	}
	for range n {
		var values reference.Report
		for f := range layout.Fields() {
			switch {
			case f.Kind == reference.SNRField:
				values.SNR = append(values.SNR, float64(44-5*f.Stream))
			case f.Kind == reference.PhiField && f.Index%layout.Pairs() == 0:
				v, _ := steer(f.Subcarrier.Index)
				phi, psi, err := codebook.Compress(v)
				for i := range phi {
					phi[i] &^= 1<<m.idle - 1
				}
				if values.Phi, values.Psi = append(values.Phi, phi...), append(values.Psi, psi...); err != nil {
					t.Fatal(err)
				}
			case f.Kind == reference.DeltaSNRField && f.Stream == 1:
				_, db := steer(f.Subcarrier.Index)
				values.DeltaSNR = append(values.DeltaSNR, db...)
			case f.Kind == reference.CQIField && f.Stream == 1:
				_, db := steer(26 * f.RU)
				for stream, level := range db {
					values.CQI = append(values.CQI, level+float64(35-9*stream*count(!m.alike)))
				}
			}
		}
		var err error
		if s.Octets, err = layout.Encode(&values); err != nil {
			t.Fatal(err)
		}
		list = append(list, s)
		for i := range paths {
			for j := range echoes {
				paths[i][j].gain += gaussian(m.drift)
			}
		}
	}
	return list
}
