package capture_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reference"
)

const bare, radiotap = layers.LinkTypeIEEE802_11, layers.LinkTypeIEEE80211Radio

// outcome lists the reports by their frames, and then what was set aside. A report is "right" only
// if its octets are those that were sent.
func outcome(t *testing.T, file []byte, o capture.Options, sent ...capturetest.Sounding) string {
	t.Helper()
	reports, summary := scan(t, file, o)
	var words []string
	for _, r := range reports {
		state := map[capture.State]string{capture.Whole: "other", capture.Short: "short", capture.Altered: "altered"}[r.State]
		if slices.ContainsFunc(sent, func(s capturetest.Sounding) bool { return bytes.Equal(s.Octets, r.Octets) }) {
			state = "right"
		}
		words = append(words, fmt.Sprint(state, r.Frames))
	}
	for _, a := range summary.SetAside {
		words = append(words, fmt.Sprint(a.Reason, a.Frames))
	}
	return strings.Join(words, " ")
}

func plus(frame []byte, octets int) []byte {
	return append(slices.Clone(frame), "the octets of a sniffer, which are not the device's"[:octets]...)
}

func less(frame []byte, octets int) []byte { return frame[:len(frame)-octets] }

// hit spoils an octet of a frame that has its FCS.
func hit(f synth.Frame, octet int) []byte {
	frame := f.WithFCS()
	frame[octet] ^= 1
	return frame
}

func bareFile(frames ...[]byte) []byte {
	return capturetest.PcapOf(uint32(bare), 0, capturetest.Records(frames...)...)
}

func claiming(flags layers.RadioTapFlags, frames ...[]byte) []byte {
	records := capturetest.Records(frames...)
	for i := range records {
		records[i].Data = capturetest.Radiotap(flags, frames[i])
	}
	return capturetest.PcapOf(uint32(radiotap), 0, records...)
}

func TestTheSniffersHabitIsLearntFromTheFrames(t *testing.T) {
	const present, nc = layers.RadioTapFlagsFCS, 26
	s, wide := capturetest.VHT(t, "20", 1, 4, 1), capturetest.VHT(t, "40", 1, 4, 1)
	f, cut := s.Frame(t), s.Cut(t, 100)
	good, plain, bad := f.WithFCS(), f.Octets(), hit(f, nc)
	a, b := cut[0].Octets(), cut[1].Octets()
	neighbour := wide.Frame(t)
	neighbour.TA[5]++
	ack := capturetest.Control(0xd4, synth.Station, synth.Station)[:10]
	he, grown := growsByFour(t)
	hitToFit := slices.Concat(grown.Frame(t).Octets(), he.Frame(t).WithFCS()[len(he.Frame(t).Octets()):])

	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"denied, hit last":          {claiming(0, good, bad), "right[1] bad_fcs[2]"},
		"denied, hit first":         {claiming(0, bad, hit(f, 90), good), "right[3] bad_fcs[1 2]"},
		"only an Ack shows the FCS": {bareFile(bad, capturetest.WithFCS(ack)), "bad_fcs[1]"},
		"a hit segment first":       {bareFile(hit(cut[0], 90), cut[1].WithFCS()), "[2] bad_fcs[1]"},
		"hit into fitting":          {bareFile(he.Frame(t).WithFCS(), hitToFit), "right[1] bad_fcs[2]"},
		"two sniffers merged":       {bareFile(good, neighbour.Octets(), neighbour.Octets(), plain), "right[1] right[2] right[3] right[4]"},

		"claimed but stripped":            {claiming(present, plain), "right[1]"},
		"claimed but stripped, segments":  {claiming(present, a, b), "right[1 2]"},
		"claimed but stripped, and short": {claiming(present, less(plain, 9), plain), "short[1] right[2]"},
		"claimed and spoilt":              {claiming(present, plus(plain, 4), plus(a, 4), plus(b, 4)), "bad_fcs[1 2 3]"},

		"a trailer after the FCS":        {claiming(0, plus(good, 8), plus(bad, 8)), "right[1] bad_fcs[2]"},
		"a long one":                     {claiming(present, slices.Concat(good, good)), "right[1]"},
		"a second FCS":                   {claiming(present, capturetest.WithFCS(good)), "right[1]"},
		"a trailer before the FCS":       {bareFile(slices.Concat(plus(plain, 8), good[len(plain):])), "right[1]"},
		"after each segment's FCS":       {claiming(present, plus(cut[0].WithFCS(), 8), plus(cut[1].WithFCS(), 3)), "right[1 2]"},
		"after a short report's FCS":     {bareFile(plus(capturetest.WithFCS(less(plain, 12)), 8)), "short[1]"},
		"on segments, unexplained":       {bareFile(plus(a, 8), plus(b, 8)), "altered[1 2]"},
		"on segments, of two lengths":    {bareFile(plus(a, 3), plus(b, 2)), "altered[1 2]"},
		"on segments, shown by an Ack":   {bareFile(plus(a, 8), plus(b, 8), plus(ack, 8)), "right[1 2]"},
		"on segments, and on a report":   {bareFile(plus(a, 8), plus(b, 8), plus(plain, 8)), "right[1 2] other[3]"},
		"the device's own, on segments":  {bareFile(a, plus(b, 21), ack), "other[1 2]"},
		"on segments, but not on an Ack": {bareFile(plus(a, 8), plus(b, 8), ack), "altered[1 2]"},
		"padded to words":                {bareFile(plus(a, 3), plus(b, 2), plain), "altered[1 2] right[3]"},

		"stripped from segments":         {bareFile(less(a, 4), less(b, 4)), "altered[1 2]"},
		"stripped, shown by an Ack":      {bareFile(less(plain, 4), less(ack, 4)), "stripped[1]"},
		"stripped from an announcement":  {bareFile(less(capturetest.Control(0x54, f.RA, f.TA, 20, 1, 0), 4), less(plain, 4)), "stripped[2]"},
		"stripped from two stations":     {bareFile(less(plain, 4), less(neighbour.Octets(), 4)), "stripped[1 2]"},
		"short, beside a right report":   {bareFile(less(a, 4), less(b, 4), plain), "short[1 2] right[3]"},
		"short by a great deal":          {bareFile(a, less(b, 60)), "short[1 2]"},
		"cut, and the file does not say": {bareFile(plain[:99], neighbour.Octets()[:99]), "snap_length[1 2]"},
		"cut, like a beacon":             {bareFile(plain[:99], append([]byte{0x80}, plain[1:99]...)), "snap_length[1]"},
		"cut at a round length":          {bareFile(plain[:128], plain[:128]), "snap_length[1 2]"},
		"short, at any other":            {bareFile(plain[:99], plain[:99]), "short[1] short[2]"},
		"cut inside the FCS":             {claiming(present, less(good, 2)), "right[1]"},
	} {
		if got := outcome(t, c.file, capture.Options{}, s, wide, he); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
	spoilt := claiming(present, plus(plain, 4), plus(a, 4), plus(b, 4))
	if got := outcome(t, spoilt, capture.Options{IgnoreFCS: true}, s); got != "right[1] right[2 3]" {
		t.Errorf("ignoring spoilt checksums: %s", got)
	}
}

// growsByFour returns a report, and the same under a control field that announces four octets more.
func growsByFour(t *testing.T) (sent, announced capturetest.Sounding) {
	for end := range 8 {
		sent = capturetest.HE(t, 4, end).As(t, reference.SU, 0)
		if announced = capturetest.HE(t, 4, end+1).As(t, reference.SU, 0); len(announced.Octets) == len(sent.Octets)+4 {
			announced.Octets = sent.Octets
			return sent, announced
		}
	}
	t.Fatal("no RU adds four octets")
	return sent, announced
}

func TestEachInterfaceAndSectionHasItsOwnHabit(t *testing.T) {
	s := capturetest.VHT(t, "20", 1, 4, 1)
	f := s.Frame(t)
	two, short := []layers.LinkType{bare, bare}, less(f.Octets(), 9)
	file := slices.Concat(
		capturetest.Section(two, capturetest.Record{Data: short}, capturetest.Record{Data: short, Interface: 1}, capturetest.Record{Data: f.WithFCS()}),
		capturetest.Section(two, capturetest.Record{Data: short}))
	if got, want := outcome(t, file, capture.Options{}, s), "short[2] right[3] short[4] bad_fcs[1]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestManyHitFramesMayComeFirst(t *testing.T) {
	f := capturetest.VHT(t, "20", 4, 2, 1).Frame(t)
	reports, summary := scan(t, bareFile(append(slices.Repeat([][]byte{hit(f, 26)}, 1000), f.WithFCS())...), capture.Options{})
	if len(reports) != 1 || summary.SetAside[0].Count != 1000 {
		t.Errorf("%d reports, %v", len(reports), summary.SetAside)
	}
}

func TestTheFilesOwnMarks(t *testing.T) {
	type record = capturetest.Record
	const crcError, symbolError, fourOctetsOfFCS, pcapWithFCS = 1 << 24, 1 << 31, 4 << 5, 2<<28 | 1<<26
	s := capturetest.VHT(t, "20", 1, 4, 1)
	f, cut, one := s.Frame(t), s.Cut(t, 100), []layers.LinkType{bare}
	good, plain, first := f.WithFCS(), f.Octets(), cut[0].WithFCS()
	snapped := func(snap int, records ...record) []byte { return capturetest.PcapOf(uint32(bare), snap, records...) }
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"errors in epb_flags": {capturetest.Section(one, record{Data: plain, Flags: crcError}, record{Data: plain, Flags: symbolError}), "bad_fcs[1 2]"},
		"an FCS in epb_flags": {capturetest.Section(one, record{Data: hit(f, 90), Flags: fourOctetsOfFCS}), "bad_fcs[1]"},
		"in pcap's link type": {capturetest.PcapOf(pcapWithFCS|uint32(bare), 0, record{Data: hit(f, 90)}), "bad_fcs[1]"},

		"at the snap length":       {snapped(96, record{Data: good[:96]}), "snap_length[1]"},
		"just as long":             {snapped(len(good), record{Data: good}), "right[1]"},
		"only the FCS lost":        {snapped(len(plain), record{Data: plain, Lost: 4}), "right[1]"},
		"half of it, unsaid":       {snapped(len(good)-2, record{Data: less(good, 2)}), "right[1]"},
		"the other half is wrong":  {snapped(0, record{Data: less(hit(f, 90), 2), Lost: 2}, record{Data: good}), "right[2] bad_fcs[1]"},
		"an octet more":            {snapped(0, record{Data: less(plain, 1), Lost: 5}), "snap_length[1]"},
		"four octets, and no FCS":  {snapped(0, record{Data: less(plain, 4), Lost: 4}), "snap_length[1]"},
		"a segment's FCS":          {snapped(0, record{Data: less(first, 3), Lost: 3}, record{Data: cut[1].WithFCS()}), "right[1 2]"},
		"every segment's FCS":      {snapped(0, record{Data: cut[0].Octets(), Lost: 4}, record{Data: cut[1].Octets(), Lost: 4}), "right[1 2]"},
		"four octets of a segment": {snapped(0, record{Data: less(first, 8), Lost: 4}, record{Data: cut[1].Octets()}), "snap_length[1 2]"},
		"longer than its original": {snapped(0, record{Data: good, Lost: -9}), "right[1]"},
	} {
		if got := outcome(t, c.file, capture.Options{}, s); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestSegmentsAreJoinedAcrossTheFilesOfARingBuffer(t *testing.T) {
	cut := capturetest.VHT(t, "20", 1, 4, 1).Cut(t, 100)
	for pause, want := range map[time.Duration]string{time.Second: "[{0 1} {1 1}] ", time.Hour: "[{0 1}] [{1 1}] "} {
		var paths []string
		for i, f := range cut {
			file := capturetest.PcapOf(uint32(bare), 0, capturetest.Record{Data: f.WithFCS(), At: time.Duration(i) * pause})
			paths = append(paths, testenv.WriteFile(t, "ring.pcap", string(file)))
		}
		got := ""
		summaries, err := capture.ScanFiles(t.Context(), capture.Files{Paths: paths}, capture.Options{}, func(r *capture.Report) error {
			var places []struct{ file, frame int }
			for _, s := range r.Segments {
				places = append(places, struct{ file, frame int }{s.File, s.Frame})
			}
			got += fmt.Sprint(places, " ")
			return nil
		})
		if got != want || len(summaries) != 2 || err != nil {
			t.Errorf("%v apart: got %q, want %q; %v", pause, got, want, err)
		}
	}
}

func FuzzScan(f *testing.F) {
	s := capturetest.VHT(f, "20", 4, 2, 1)
	cut := s.Cut(f, 9)
	f.Add(s.Frame(f).WithFCS(), cut[0].Octets(), plus(cut[1].Octets(), 4), uint8(4), true)
	f.Add(capturetest.Control(0x54, synth.AccessPoint, synth.Station, 4, 1, 0), s.Frame(f).Octets(), []byte{0xd4}, uint8(0), false)
	f.Fuzz(func(t *testing.T, a, b, c []byte, lost uint8, ignoreFCS bool) {
		records := capturetest.Records(a, b, c, a, c, b)
		records[3].Lost, records[4].Lost = int(lost), int(lost&3)
		file := capturetest.PcapOf(uint32(lost>>4)<<26|uint32(bare), 40, records...)
		reports, summary := scan(t, file, capture.Options{IgnoreFCS: ignoreFCS, OnCue: func(*capture.Cue) {}})
		if len(reports) > summary.Feedback || summary.Feedback > len(records) {
			t.Errorf("%d reports from %d frames", len(reports), summary.Feedback)
		}
	})
}

func BenchmarkScan(b *testing.B) {
	const frames = 20_000
	f := capturetest.VHT(b, "40", 1, 3, 1).Frame(b)
	for name, packet := range map[string][]byte{"with FCS": f.Radiotap(), "without": capturetest.Radiotap(0, f.Octets())} {
		path := testenv.WriteFile(b, "trace", string(packets(b, radiotap, slices.Repeat([][]byte{packet}, frames)...)))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if s, err := capture.Scan(capturetest.Open(b, path), capture.Options{}, func(*capture.Report) error { return nil }); err != nil || s.Feedback != frames {
					b.Fatal(s, err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*frames), "ns/frame")
		})
	}
}
