package export

import (
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
)

func TestFrame(t *testing.T) {
	s := capturetest.VHT(t, "40", 1, 3, 1)
	copy(s.Octets, "\xc2\x0e\x32\xe8")
	short, invalid := s.Frame(t), s.Frame(t)
	short.Body, invalid.Body[3] = short.Body[:7], 0x83
	path := capturetest.File(t, append(s.Cut(t, 200), short, invalid, synth.Frame{}, synth.Frame{Protected: true, Body: make([]byte, 99)})...)
	for number, wants := range map[int][]string{
		1: {"frame 1: 50 94 14", "frame 2: 50 04 14", "0 0.0 8 194 average SNR of stream 1 = 6.5 dB", "24 3.0 4 8 subcarrier -58, ψ31 = 0.8345 rad"},
		3: {"8 1.0 6 14 subcarrier -58, φ11 = 1.4235 rad Not decoded to its end: the report is shorter"},
		4: {"8 1.0 2 3 ng", "ng is the reserved code 3"},
		5: {"frame 5 of", "holds no report", "try frames 2, 3, 4"},
		6: {"frame 6 was set aside: protected"},
		7: {"has only 6 frames"},
	} {
		var text strings.Builder
		if err := Frame(&text, capturetest.Open(t, path), capture.Options{}, number); err != nil {
			text.WriteString(err.Error())
		}
		for _, want := range wants {
			if !strings.Contains(strings.Join(strings.Fields(text.String()), " "), want) {
				t.Errorf("frame %d: %q is not in\n%.2000s", number, want, text.String())
			}
		}
	}
}
