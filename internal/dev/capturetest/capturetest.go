// Package capturetest makes the reports and captures that tests and benchmarks read.
package capturetest

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/cmmg"
	"github.com/bfconform/bfconform/reference/eht"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

// A Sounding is a control field and the octets after it. A test may spoil either.
type Sounding struct {
	PHY *reference.PHY
	reference.Control
	Octets []byte
}

// VHT returns SU feedback with codebook 1.
func VHT(t testing.TB, width reference.Width, ng, nr, nc int) Sounding {
	return su(t, vht.PHY(), reference.Band{Width: width, Ng: ng}, nr, nc)
}

// HE returns 2×1 SU feedback with codebook 1 on RUs 0 to ruEnd of 20 MHz.
func HE(t testing.TB, ng, ruEnd int) Sounding {
	return su(t, he.PHY(), reference.Band{Width: he.Width20, Ng: ng, RUEnd: ruEnd}, 2, 1)
}

// EHT returns 2×1 SU feedback with codebook 1 on 20 MHz of an 80 MHz channel.
func EHT(t testing.TB) Sounding {
	return su(t, eht.PHY(), reference.Band{Width: eht.Width80, Ng: 4, PartialBW: 2}, 2, 1)
}

// CMMG returns 2×1 feedback with codebook 1.
func CMMG(t testing.TB) Sounding {
	return su(t, cmmg.PHY(), reference.Band{Width: cmmg.Width540, Ng: 2}, 2, 1)
}

func su(t testing.TB, p *reference.PHY, b reference.Band, nr, nc int) Sounding {
	return New(t, p, reference.Config{Band: b, Nr: nr, Nc: nc, Feedback: reference.SU, Codebook: 1}, 0)
}

// New returns a right report whose values are drawn from a seed.
func New(t testing.TB, p *reference.PHY, c reference.Config, seed int) Sounding {
	t.Helper()
	s := Sounding{PHY: p, Control: reference.Control{Config: c, First: true, Token: 5}}
	layout := s.Layout(t)
	s.Octets = make([]byte, layout.Size().Octets)
	_, _ = rand.NewChaCha8([32]byte{byte(seed), byte(seed >> 8)}).Read(s.Octets)
	var err error
	s.Octets, err = layout.Encode(s.Values(t)) // clears the padding
	must(t, err)
	return s
}

// As returns a right report of another feedback type and codebook.
func (s Sounding) As(t testing.TB, feedback reference.Feedback, codebook int) Sounding {
	s.Feedback, s.Codebook = feedback, codebook
	return New(t, s.PHY, s.Config, 0)
}

// Layout returns the layout of the sounding's configuration.
func (s Sounding) Layout(t testing.TB) *reference.Layout {
	t.Helper()
	layout, err := s.PHY.Layout(s.Config)
	must(t, err)
	return layout
}

// Values returns what the reference reads in the report.
func (s Sounding) Values(t testing.TB) *reference.Report {
	t.Helper()
	values := new(reference.Report)
	must(t, s.Layout(t).Decode(s.Octets, values))
	return values
}

// Frame returns the sounding in one frame.
func (s Sounding) Frame(t testing.TB) synth.Frame {
	t.Helper()
	control, err := s.PHY.EncodeControl(s.Control)
	must(t, err)
	frame, err := synth.Feedback(s.PHY, control, s.Octets)
	must(t, err)
	return frame
}

// Cut returns segments of the given lengths, and one more with the rest.
func (s Sounding) Cut(t testing.TB, lengths ...int) []synth.Frame {
	t.Helper()
	var frames []synth.Frame
	rest := s.Octets
	for i, length := range lengths {
		s.Remaining, s.First, s.Octets, rest = len(lengths)-i, i == 0, rest[:length], rest[length:]
		frames = append(frames, s.Frame(t))
	}
	s.Remaining, s.First, s.Octets = 0, len(lengths) == 0, rest
	return append(frames, s.Frame(t))
}

// Pcap returns a capture of frames.
func Pcap(t testing.TB, frames ...synth.Frame) []byte {
	t.Helper()
	var file bytes.Buffer
	must(t, synth.WritePcap(&file, frames...))
	return file.Bytes()
}

// File writes a capture of frames, and returns its path.
func File(t testing.TB, frames ...synth.Frame) string {
	t.Helper()
	return testenv.WriteFile(t, "trace.pcap", string(Pcap(t, frames...)))
}

// Open opens a capture until the test ends.
func Open(t testing.TB, path string) *capture.Input {
	t.Helper()
	in, err := capture.Open(t.Context(), path, io.Discard)
	must(t, err)
	t.Cleanup(func() { _ = in.Close() })
	return in
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
