package capture_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reference"
)

// A seen is what a test keeps of a report.
type seen struct {
	State  capture.State
	Frames []int
	Octets []byte
}

func scan(t *testing.T, file []byte, o capture.Options) (reports []seen, summary *capture.Summary) {
	t.Helper()
	summary, err := capture.Scan(capturetest.Open(t, testenv.WriteFile(t, "trace", string(file))), o, func(r *capture.Report) error {
		s := seen{State: r.State, Frames: r.Frames()}
		if r.State == capture.Whole {
			s.Octets = bytes.Clone(r.Octets)
		}
		reports = append(reports, s)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return reports, summary
}

func packets(t testing.TB, link layers.LinkType, list ...[]byte) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := synth.WritePackets(&file, link, list...); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestFramesThatAreSetAside(t *testing.T) {
	good := capturetest.VHT(t, "20", 4, 2, 1).Frame(t)
	corrupt, protected, fragment := good.Radiotap(), good, good.Octets()[:32]
	corrupt[40]++
	protected.Protected, protected.Body = true, make([]byte, 34)
	fragment[1] |= byte(layers.Dot11FlagsMF)
	file := packets(t, layers.LinkTypeIEEE80211Radio, good.Radiotap()[:45], corrupt, protected.Radiotap(),
		synth.Frame{Body: []byte{20, 4, 1}}.Radiotap(), synth.Frame{Body: []byte{7, 6, 1}}.Radiotap(),
		append([]byte{0, 0, 8, 0, 0, 0, 0, 0}, fragment...), []byte{1}, synth.Frame{Body: []byte{21, 2, 1}}.Radiotap(), good.Radiotap(),
		synth.Frame{Protected: true, Body: make([]byte, 33)}.Radiotap())
	file[24+12] += 9 // the first packet was longer on the air

	reports, summary := scan(t, file, capture.Options{})
	var want []capture.SetAside
	for i, reason := range []capture.Reason{capture.Cut, capture.BadFCS, capture.Protected, capture.EDMG, capture.HT, capture.Fragmented, capture.Malformed} {
		want = append(want, capture.SetAside{Reason: reason, Tally: capture.Tally{Count: 1, Frames: []int{i + 1}}})
	}
	slices.SortFunc(summary.SetAside, func(a, b capture.SetAside) int { return a.Frames[0] - b.Frames[0] })
	if diff := cmp.Diff(want, summary.SetAside); diff != "" || len(reports) != 1 || reports[0].Frames[0] != 9 {
		t.Errorf("reports %v\n%s", reports, diff)
	}
	if reports, _ = scan(t, file, capture.Options{IgnoreFCS: true}); len(reports) != 2 {
		t.Errorf("ignoring the FCS gave %v", reports)
	}
}

func TestABareCaptureWithAndWithoutFCS(t *testing.T) {
	f := capturetest.VHT(t, "20", 4, 2, 1).Frame(t)
	reports, summary := scan(t, packets(t, layers.LinkTypeIEEE802_11, f.WithFCS(), append(f.Octets(), 1, 2, 3, 4), f.Octets()), capture.Options{})
	if len(reports) != 2 || len(summary.SetAside) != 1 || summary.SetAside[0].Frames[0] != 2 {
		t.Errorf("reports %v, set aside %v", reports, summary.SetAside)
	}
}

func TestIgnoringTheFCSOfASnifferThatOnlyClaimsOne(t *testing.T) {
	s := capturetest.VHT(t, "20", 4, 2, 1)
	packet := s.Frame(t).Radiotap()
	got, _ := scan(t, packets(t, layers.LinkTypeIEEE80211Radio, packet[:len(packet)-4]), capture.Options{IgnoreFCS: true})
	if diff := cmp.Diff([]seen{whole(s, 1)}, got); diff != "" {
		t.Error(diff)
	}
}

func TestAddressFilters(t *testing.T) {
	up := capturetest.VHT(t, "20", 4, 2, 1).Frame(t)
	down := up
	down.TA, down.RA = up.RA, up.TA
	station := []dot11.Address{synth.Station}
	for want, o := range map[string]capture.Options{
		"[1]": {TA: station}, "[2]": {RA: station}, "[1 2]": {Either: station}, "[]": {TA: station, RA: station},
	} {
		var frames []int
		reports, _ := scan(t, capturetest.Pcap(t, up, down), o)
		for _, r := range reports {
			frames = append(frames, r.Frames...)
		}
		if fmt.Sprint(frames) != want {
			t.Errorf("%+v: frames %v, want %s", o, frames, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	f := capturetest.VHT(t, "20", 4, 2, 1).Frame(t)
	two := capturetest.Pcap(t, f, f)
	for want, file := range map[string][]byte{
		"ends inside the packet after frame 1":                    two[:len(two)-1],
		"holds no packets":                                        capturetest.Pcap(t),
		"link type 1 (Ethernet); capture in monitor mode":         packets(t, layers.LinkTypeEthernet, f.Octets()),
		"no beamforming feedback in 1 packet; capture in monitor": capturetest.Pcap(t, synth.Frame{}),
		"heard 1 NDP Announcement (the first from 02:00:00:00:00:a0 to 02:00:00:00:00:01) but no answer": bareFile(capturetest.Control(0x54, synth.AccessPoint, synth.Station, 4, 1, 0)),
		"EDMG feedback, not decodable": capturetest.Pcap(t, synth.Frame{Body: []byte{20, 4}}),
	} {
		if _, summary := scan(t, file, capture.Options{}); summary.Err != nil || !strings.Contains(strings.Join(summary.Warnings(), "\n"), want) {
			t.Errorf("got %q and %v, want %q", summary.Warnings(), summary.Err, want)
		}
	}
}

func TestWhatIsProvisional(t *testing.T) {
	he, bitmap := capturetest.HE(t, 4, 8), capturetest.HE(t, 4, 8)
	bitmap.BitmapPresent = true
	firm := []capturetest.Sounding{he, he.As(t, reference.MU, 1), capturetest.VHT(t, "20", 1, 2, 1).As(t, reference.MU, 1)}
	provisional := []capturetest.Sounding{capturetest.HE(t, 16, 1).As(t, reference.MU, 1), he.As(t, reference.CQI, 0), bitmap, capturetest.CMMG(t), capturetest.EHT(t)}
	for i, s := range slices.Concat(firm, provisional) {
		summary, err := capture.Scan(capturetest.Open(t, capturetest.File(t, s.Frame(t))), capture.Options{}, func(r *capture.Report) error {
			if r.State != capture.Whole || r.Provisional() != (i >= len(firm)) {
				t.Errorf("%s: %v, provisional %t", r.Name, r.State, r.Provisional())
			}
			return nil
		})
		if err != nil || summary.Feedback != 1 {
			t.Errorf("sounding %d: %+v, %v", i, summary, err)
		}
	}
}

func TestAnInterruptKeepsWhatCameBefore(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	in, err := capture.Open(ctx, capturetest.File(t, slices.Repeat(capturetest.VHT(t, "80", 1, 4, 4).Cut(t), 100)...), io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	defer in.Close()
	reports := 0
	summary, err := capture.Scan(in, capture.Options{}, func(*capture.Report) error { reports++; interrupt(); return nil })
	if err != nil || reports != summary.Packets || reports == 100 || !strings.Contains(fmt.Sprint(summary.Err), "interrupted") {
		t.Errorf("%d reports, %+v, %v", reports, summary, err)
	}
}
