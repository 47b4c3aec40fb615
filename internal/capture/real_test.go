package capture_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// The expected subcarriers and angles are tshark 4.4's, so this holds the reference to real
// devices and to another decoder at once.
func TestTheReferenceReadsAndRewritesRealFrames(t *testing.T) {
	frames := 0
	for _, name := range []string{"he-4x4", "vht-3x3-and-he-8x2"} {
		path := testenv.Shared(t, "captures", "real", name)
		expected := strings.Split(testenv.ReadFile(t, path+".expected.jsonl"), "\n")
		_, err := capture.Scan(capturetest.Open(t, path+".pcap"), capture.Options{}, func(r *capture.Report) error {
			frames++
			want, err := protocol.Parse([]byte(expected[r.Frame-1]))
			if err != nil {
				return err
			}
			return roundTrip(t, r.PHY, r.Segments[0].Control, r.Octets, want)
		})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
	if frames != 30 {
		t.Errorf("read %d frames, want 30", frames)
	}
}

func roundTrip(t *testing.T, p *reference.PHY, sentControl, sentReport []byte, want *protocol.Values) error {
	control, _, err := p.DecodeControl(sentControl)
	if err != nil {
		return err
	}
	layout, err := p.Layout(control.Config)
	if err != nil {
		return err
	}
	var values reference.Report
	if err := layout.Decode(sentReport, &values); err != nil {
		return err
	}
	got := protocol.FromControl(p, control)
	got.SetReport(layout, &values)
	got.Tones = protocol.FromTones(layout.Tones()).Tones
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the reference reads another report:\n%s", diff)
	}

	controlOctets, err := p.EncodeControl(control)
	if err != nil {
		return err
	}
	reportOctets, err := layout.Encode(&values)
	if !bytes.Equal(controlOctets, sentControl) || !bytes.Equal(reportOctets, sentReport) {
		t.Errorf("the frame with control field % x encodes to other octets", sentControl)
	}
	return err
}
