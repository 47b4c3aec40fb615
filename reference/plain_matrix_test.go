package reference_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/vht"
)

// plainV is the second opinion on V: it applies each factor to whole rows, and has no tables.
func plainV(c reference.Codebook, nr, nc int, phi, psi []int) []complex128 {
	v := make([]complex128, nr*nc)
	for i := range nc {
		v[i*nc+i] = 1
	}
	k := len(phi)
	for i := min(nc, nr-1) - 1; i >= 0; i-- {
		k -= nr - 1 - i
		for l := nr - 1; l > i; l-- {
			sin, cos := math.Sincos(math.Ldexp((float64(psi[k+l-i-1])+0.5)*math.Pi/2, -c.PsiBits))
			for j := range nc {
				a, b := v[i*nc+j], v[l*nc+j]
				v[i*nc+j], v[l*nc+j] = complex(cos, 0)*a-complex(sin, 0)*b, complex(sin, 0)*a+complex(cos, 0)*b
			}
		}
		for l := i; l < nr-1; l++ {
			turn := cmplx.Rect(1, math.Ldexp((float64(phi[k+l-i])+0.5)*2*math.Pi, -c.PhiBits))
			for j := range nc {
				v[l*nc+j] *= turn
			}
		}
	}
	return v
}

func (s specimen) appendPlainV(v []complex128, l *reference.Layout, r *reference.Report) []complex128 {
	codebook := s.phy.Definition().Codebooks[s.Feedback][s.Codebook]
	for k := 0; k < len(r.Phi); k += l.Pairs() {
		v = append(v, plainV(codebook, s.Nr, s.Nc, r.Phi[k:k+l.Pairs()], r.Psi[k:k+l.Pairs()])...)
	}
	return v
}

func TestAppendVIsTheProductOfTheFactors(t *testing.T) {
	for nr := 2; nr <= 8; nr++ {
		for nc := 1; nc <= nr; nc++ {
			s := specimen{vht.PHY(), reference.Config{
				Band: reference.Band{Width: vht.Width20, Ng: 4}, Nr: nr, Nc: nc, Feedback: []reference.Feedback{reference.SU, reference.MU}[nr%2], Codebook: nc % 2,
			}}
			layout, _ := s.encoded(t)
			r := draw.Report(rand.New(rand.NewPCG(3, 4)), s.phy, layout, nil)
			want := s.appendPlainV([]complex128{7}, layout, r)
			used := slices.Repeat([]complex128{7}, len(want)) // nothing may rely on zeros
			got, err := layout.AppendV(used[:1], r)
			if err != nil || !slices.EqualFunc(got, want, func(a, b complex128) bool { return cmplx.Abs(a-b) < 1e-14 }) {
				t.Errorf("%d×%d: got %v and %v, want %v", nr, nc, got, err, want)
			}
			if n := testing.AllocsPerRun(1, func() { _, _ = layout.AppendV(used[:1], r) }); n != 0 {
				t.Errorf("%d×%d: %v allocations", nr, nc, n)
			}
		}
	}
}

func TestAppendVRefusesWrongAngles(t *testing.T) {
	layout, _ := specimens[0].encoded(t)
	zeros := make([]int, len(layout.Tones())*layout.Pairs())
	for cause, r := range map[string]*reference.Report{
		"report": nil,
		"length": {Phi: zeros[1:], Psi: zeros},
		"phi[0]": {Phi: append([]int{-1}, zeros[1:]...), Psi: zeros},
		"psi[1]": {Phi: zeros, Psi: append([]int{0, 16}, zeros[2:]...)},
	} {
		if v, err := layout.AppendV(nil, r); len(v) > 0 || err == nil || !strings.Contains(strings.ToLower(err.Error()), cause) {
			t.Errorf("%s: got %d entries and %v", cause, len(v), err)
		}
	}
}
