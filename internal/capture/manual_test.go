package capture_test

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/standard"
)

var update = flag.Bool("update", false, "rewrite the captures in docs/examples")

// smooth gives a report the values of a channel that changes slowly over frequency and time.
func smooth(t *testing.T, s capturetest.Sounding, step int) capturetest.Sounding {
	layout, values := s.Layout(t), s.Values(t)
	for i := range values.SNR {
		values.SNR[i] = float64(38-11*i) - float64(step*(5-step))/2
	}
	for i := range values.Phi {
		position, angle := float64(i/layout.Pairs())/float64(len(layout.Tones())), float64(i%layout.Pairs())
		values.Phi[i] = int(10*angle+float64(step)+40*position+8*math.Sin(7*position+angle)+8.3) % 64
		values.Psi[i] = int(7.9 + 5*math.Sin(5*position+2*angle))
	}
	var err error
	if s.Octets, err = layout.Encode(values); err != nil {
		t.Fatal(err)
	}
	s.Token = step + 1
	return s
}

// The manual's capture has one station that is right, and one that keeps the eight pilots of the
// misprinted 160 MHz table.
func TestTheManualsCaptureIsCurrent(t *testing.T) {
	var frames []synth.Frame
	for step := range 4 {
		wrong := smooth(t, capturetest.VHT(t, "160", 1, 2, 1), step)
		wrong.Octets = append(wrong.Octets, wrong.Octets[len(wrong.Octets)-8*10/8:]...)
		frames = append(frames, smooth(t, capturetest.VHT(t, "40", 2, 3, 2), step).Frame(t), wrong.Frame(t))
		frames[len(frames)-1].TA[5] = 2
	}
	isCurrent(t, "trace.pcap", capturetest.Pcap(t, frames...))
}

// The manual's second capture has a station that packs ψ before φ, and once keeps a stale token.
func TestTheManualsExchangeIsCurrent(t *testing.T) {
	var records []capturetest.Record
	for step := range 4 {
		s, at := smooth(t, capturetest.VHT(t, "40", 2, 2, 1), step), time.Duration(step)*100*time.Millisecond
		announcement := capturetest.Control(0x54, synth.AccessPoint, synth.Station, byte(s.Token<<2), 1, 0)
		records = append(records, capturetest.Record{Data: capturetest.WithFCS(announcement), At: at})
		values := s.Values(t)
		for i, phi := range values.Phi {
			standard.SetBits(s.Octets, 8+10*i, 10, phi<<4|values.Psi[i])
		}
		if s.Token -= step % 2; step < 3 {
			records = append(records, capturetest.Record{Data: s.Frame(t).WithFCS(), At: at + 300*time.Microsecond})
		}
	}
	isCurrent(t, "exchange.pcap", capturetest.PcapOf(uint32(bare), 0, records...))
}

func isCurrent(t *testing.T, name string, want []byte) {
	path := filepath.Join(testenv.Root(), "docs", "examples", name)
	if *update {
		if err := os.WriteFile(path, want, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if testenv.ReadFile(t, path) != string(want) {
		t.Errorf("%s is stale; run: go test ./internal/capture -update", path)
	}
}
