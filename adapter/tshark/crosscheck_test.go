package main

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/eht"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

// crossCheck has the reference and tshark 4.4 read the same random report of each configuration,
// behind the reference's control field, and compares subcarriers, SNRs and angles.
func crossCheck(t *testing.T, p *reference.PHY, configs []reference.Config) {
	t.Helper()
	peer := tshark44(t)
	random := rand.NewChaCha8([32]byte{})
	frames, wanted := make([]synth.Frame, len(configs)), make([]*protocol.Values, len(configs))
	for i, c := range configs {
		layout := must(p.Layout(c))
		octets, report := make([]byte, layout.Size().Octets), new(reference.Report)
		must(random.Read(octets))
		if err := layout.Decode(octets, report); err != nil {
			t.Fatal(err)
		}
		frames[i] = must(synth.Feedback(p, must(p.EncodeControl(reference.Control{Config: c, First: true})), octets))
		wanted[i] = new(protocol.Values)
		wanted[i].SetReport(layout, report)
		wanted[i].Tones, wanted[i].DeltaSNR = protocol.FromTones(must(p.Tones(c.Band))).Tones, nil
	}
	for i, d := range must(peer.dissect(frames)) {
		got, want := must(d.snrsAndAngles()), wanted[i]
		switch got.Tones = d.tones(); {
		case !slices.Equal(got.Tones, want.Tones):
			t.Errorf("%+v:\nreference %s\ntshark    %s", configs[i], runs(want.Tones), runs(got.Tones))
		case d.complaint() != nil:
			t.Errorf("%+v: %v", configs[i], d.complaint())
		case string(must(json.Marshal(got))) != string(must(json.Marshal(want))):
			t.Errorf("%+v: -reference +tshark\n%s", configs[i], cmp.Diff(want, got))
		}
	}
	t.Logf("compared %d reports", len(configs))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// everyShape returns each matrix size with each codebook, taking the bands in turn.
func everyShape(bands []reference.Band, feedbacks ...reference.Feedback) (configs []reference.Config) {
	for nr := 2; nr <= 8; nr++ {
		for nc := 1; nc <= nr; nc++ {
			for _, feedback := range feedbacks {
				for codebook := range 2 {
					band := bands[(nr+nc+codebook)%len(bands)]
					configs = append(configs, reference.Config{Band: band, Nr: nr, Nc: nc, Feedback: feedback, Codebook: codebook})
				}
			}
		}
	}
	return configs
}

// smallest returns a 2×1 SU report for each of the PHY's bands that keep accepts.
func smallest(p *reference.PHY, keep func(reference.Band) bool) (configs []reference.Config) {
	for b := range p.Bands() {
		if keep(b) {
			configs = append(configs, reference.Config{Band: b, Nr: 2, Nc: 1, Feedback: reference.SU, Codebook: 1})
		}
	}
	return configs
}

func TestReferenceAgreesOnUngroupedVHT(t *testing.T) {
	t.Parallel()
	bands := []reference.Band{{Width: vht.Width20, Ng: 1}, {Width: vht.Width40, Ng: 1}, {Width: vht.Width80, Ng: 1}, {Width: vht.Width160, Ng: 1}}
	crossCheck(t, vht.PHY(), everyShape(bands, reference.SU, reference.MU))
}

func TestReferenceAgreesOnHEAtNg4(t *testing.T) {
	t.Parallel()
	whole := []reference.Band{{Width: he.Width20, Ng: 4, RUEnd: 8}, {Width: he.Width80, Ng: 4, RUEnd: 36}}
	ranges := smallest(he.PHY(), func(b reference.Band) bool {
		return b.Ng == 4 && (b.Width == he.Width20 || b.Width == he.Width80)
	})
	crossCheck(t, he.PHY(), append(everyShape(whole, reference.SU, reference.MU), ranges...))
}

func TestReferenceAgreesOnEHTSU(t *testing.T) {
	t.Parallel()
	narrow := []reference.Band{{Width: eht.Width20, Ng: 16, PartialBW: 0b10}, {Width: eht.Width40, Ng: 16, PartialBW: 0b100}}
	bands := smallest(eht.PHY(), func(reference.Band) bool { return true })
	crossCheck(t, eht.PHY(), append(everyShape(narrow, reference.SU), bands...))
}
