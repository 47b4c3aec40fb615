package reference_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/edmg"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

type specimen struct {
	phy *reference.PHY
	reference.Config
}

var specimens = []specimen{
	{vht.PHY(), reference.Config{Band: reference.Band{Width: vht.Width40, Ng: 1}, Nr: 3, Nc: 1, Feedback: reference.SU, Codebook: 1}},
	{he.PHY(), reference.Config{Band: reference.Band{Width: he.Width80, Ng: 4, RUEnd: 36}, Nr: 4, Nc: 4, Feedback: reference.SU, Codebook: 1}},
	{vht.PHY(), reference.Config{Band: reference.Band{Width: vht.Width160, Ng: 1}, Nr: 8, Nc: 8, Feedback: reference.MU, Codebook: 1}},
}

func (s specimen) encoded(t testing.TB, tones ...int) (*reference.Layout, []byte) {
	t.Helper()
	layout, err := s.phy.Layout(s.Config)
	if err != nil {
		t.Fatal(err)
	}
	octets, err := layout.Encode(draw.Report(rand.New(rand.NewPCG(1, 2)), s.phy, layout, tones))
	if err != nil {
		t.Fatal(err)
	}
	return layout, octets
}

func TestDecodeIntoAReusedReportAllocatesNothing(t *testing.T) {
	check := func(s specimen, tones ...int) {
		layout, octets := s.encoded(t, tones...)
		var r reference.Report
		if n := testing.AllocsPerRun(10, func() {
			if err := layout.Decode(octets, &r); err != nil {
				t.Fatal(err)
			}
		}); n != 0 {
			t.Errorf("%v allocations for %+v", n, s.Config)
		}
	}
	for _, s := range specimens {
		check(s)
	}
	tones := cases.SparsestTones(edmg.PHY(), edmg.Width4320)
	check(specimen{edmg.PHY(), reference.Config{Band: reference.Band{Width: edmg.Width4320}, Nr: 2, Nc: 1, Feedback: reference.SU, Matrices: len(tones) - 1}}, tones...)
}

func (s specimen) String() string {
	return fmt.Sprintf("%s-%s-%dx%d-%s", s.phy.Name(), s.Width, s.Nr, s.Nc, s.Feedback)
}

// againstPlain times the reference and a plain way to do the same count of units.
func againstPlain(b *testing.B, unit string, count int, ours func() error, plain func()) {
	b.ReportAllocs()
	for b.Loop() {
		if err := ours(); err != nil {
			b.Fatal(err)
		}
	}
	rounds, started := max(b.N/10, 1), time.Now()
	for range rounds {
		plain()
	}
	slow, fast := float64(time.Since(started))/float64(rounds*count), float64(b.Elapsed())/float64(b.N*count)
	b.ReportMetric(fast, "ns/"+unit)
	b.ReportMetric(slow, "plain-ns/"+unit)
	b.ReportMetric(slow/fast, "x-plain")
}

func BenchmarkDecode(b *testing.B) {
	for _, s := range specimens {
		b.Run(s.String(), func(b *testing.B) {
			layout, octets := s.encoded(b)
			var r reference.Report
			plain := newPlainReader(s.phy, s.Config)
			plain.decode(octets, &r)
			againstPlain(b, "angle", 2*len(r.Phi), func() error { return layout.Decode(octets, &r) }, func() { plain.decode(octets, &r) })
		})
	}
}

func BenchmarkAppendV(b *testing.B) {
	for _, s := range specimens {
		b.Run(s.String(), func(b *testing.B) {
			layout, octets := s.encoded(b)
			var r reference.Report
			decodeBitByBit(s.phy, s.Config, octets, &r)
			v := s.appendPlainV(nil, layout, &r)
			ours := func() error {
				_, err := layout.AppendV(v[:0], &r)
				return err
			}
			againstPlain(b, "matrix", len(layout.Tones()), ours, func() { s.appendPlainV(v[:0], layout, &r) })
		})
	}
}
