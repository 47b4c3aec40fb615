package standard_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/standard"
)

func TestNoBandIsWiderThanTheWhole(t *testing.T) {
	for _, p := range standard.PHYs() {
		for b := range p.Bands() {
			part, _ := p.Tones(b)
			if whole, err := p.Tones(standard.WholeBand(p, b.Width, b.Ng)); err != nil || len(whole) < len(part) {
				t.Fatalf("%s at %s: %d subcarriers, but %d in the whole (%v)", p.Name(), standard.DescribeBand(p, b), len(part), len(whole), err)
			}
		}
	}
}

func TestDeltaFactor(t *testing.T) {
	for name, want := range map[string]int{"vht": 2, "he": 1, "edmg": 0, "cmmg": 0, "eht": 1} {
		p, err := standard.Lookup(name)
		NewWithT(t).Expect(standard.DeltaFactor(p), err).To(Equal(want), name)
	}
}
