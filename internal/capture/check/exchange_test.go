package check

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// An event is a frame without its FCS, and the time since the one before.
type event struct {
	after time.Duration
	frame []byte
}

const (
	soon, later = 300 * time.Microsecond, 100 * time.Millisecond
	// The variants of an announcement.
	ofVHT, ofRanging, ofHE, ofEHT = 0, 1, 2, 3
	// Bits of STA Infos.
	vhtMU, heMU, heNg16, heCodebook, heToRU8 = 1 << 12, 1 << 25, 1 << 26, 1 << 28, 8<<18 | 1<<27
)

var everyone = [6]byte{0xff, 0xff, 0xff, 0xff, 0xff, 0xff}

func announcement(to [6]byte, variant, token int, infos ...uint32) event {
	body, from := []byte{byte(token<<2 | variant)}, synth.AccessPoint
	for _, info := range infos {
		if body = binary.LittleEndian.AppendUint32(body, info); variant == ofVHT {
			body = body[:len(body)-2]
		}
	}
	from[0] |= byte(token & 1) // the group bit signals the bandwidth
	return event{later, capturetest.Control(0x54, from, to, body...)}
}

func (e event) in(pause time.Duration) event { return event{pause, e.frame} }

func capturedAs(t *testing.T, wrap func([]byte) []byte, events ...event) (*Result, error) {
	var records []capturetest.Record
	var now time.Duration
	for _, e := range events {
		now += e.after
		records = append(records, capturetest.Record{Data: wrap(e.frame), At: now})
	}
	path := testenv.WriteFile(t, "trace.pcap", string(capturetest.PcapOf(uint32(layers.LinkTypeIEEE802_11), 0, records...)))
	return Run(t.Context(), []string{path}, Options{Log: io.Discard})
}

// exchanged gives each exchange advisory with its announcements and answers, and then the counts.
func exchanged(r *Result) string {
	var words []string
	for _, t := range r.Captures[0].Transmitters {
		for _, f := range t.Advisories {
			_, differs, _ := strings.Cut(f.Message, " has ")
			words = append(words, fmt.Sprint(differs[:strings.IndexByte(differs, ',')], " ", f.Announcements, f.Frames))
		}
	}
	for _, s := range r.Captures[0].Soundings {
		words = append(words, fmt.Sprintf("%d/%d", s.Answered, s.Announced))
	}
	return strings.Join(words, "; ")
}

func TestAnswersAreHeldAgainstTheirAnnouncements(t *testing.T) {
	answer := func(s capturetest.Sounding, token int) event {
		s.Token = token
		return event{soon, s.Frame(t).Octets()}
	}
	su, heSU := capturetest.VHT(t, "20", 4, 3, 2), capturetest.HE(t, 4, 8)
	mu, heAsMU, cqi := su.As(t, reference.MU, 1), heSU.As(t, reference.MU, 1), heSU.As(t, reference.CQI, 0)
	ask := func(token int) event { return announcement(synth.Station, ofVHT, token, 1) }
	askHE := func(info uint32) event { return announcement(synth.Station, ofHE, 5, 1|info) }
	says := func(token int) event { return answer(su, token) }
	poll := event{5 * time.Millisecond, capturetest.Control(0x44, synth.AccessPoint, synth.Station, 0xff)}
	trigger := event{soon, capturetest.Control(0x24, synth.AccessPoint, everyone, 1, 0, 0, 0, 0, 0, 0, 0)}
	association := synth.Frame{TA: synth.AccessPoint, RA: synth.Station, Body: []byte{0, 0, 0, 0, 2, 0xc0}}.Octets()
	association[0] = 0x10
	twoStations := announcement(everyone, ofVHT, 5, 1|vhtMU|1<<13, 2|vhtMU)
	retry, cut := su.Frame(t), su.Cut(t, 40)
	retry.Retry = true
	elsewhere := su.Frame(t)
	elsewhere.RA[5]++

	for name, c := range map[string]struct {
		events []event
		want   string
	}{
		"right":                   {[]event{ask(63), says(63), ask(0), says(0)}, "2/2"},
		"stale":                   {[]event{ask(4), says(4), ask(5), says(4)}, "token 4 [3] [4]; 2/2"},
		"one ahead, once":         {[]event{ask(4), says(5), ask(5), says(5)}, "token 5 [1] [2]; 2/2"},
		"far ahead at the end":    {[]event{ask(4), says(16)}, "token 16 [1] [2]; 1/1"},
		"always ahead":            {[]event{ask(2), says(3), ask(4), says(5), ask(6), says(7)}, "token 3 [1 3 5] [2 4 6]; 3/3"},
		"stale, when polled":      {[]event{ask(9), poll, says(4)}, "token 4 [1] [3]; 1/1"},
		"stale, in segments":      {[]event{ask(6), {soon, cut[0].Octets()}, {soon, cut[1].Octets()}}, "token 5 [1] [2]; 1/1"},
		"a segment missed":        {[]event{ask(5), {soon, cut[1].Octets()}, ask(6), says(6)}, "2/2"},
		"no announcement":         {[]event{says(3), ask(4), says(4), says(5).in(later)}, "1/1"},
		"no answer":               {[]event{ask(3), ask(4), says(4), ask(5)}, "1/3"},
		"one of each missed":      {[]event{ask(3), says(4).in(later)}, "0/1"},
		"the same, in a hurry":    {[]event{ask(3), says(4), ask(5), says(5)}, "2/2"},
		"the same, at the end":    {[]event{ask(3), says(4).in(time.Millisecond)}, "1/1"},
		"the second one missed":   {[]event{ask(3), says(3), says(9)}, "1/1"},
		"tokens at random":        {[]event{ask(50), says(50), ask(30), says(7), ask(40), says(40)}, "3/3"},
		"an overdue answer":       {[]event{ask(3), ask(4).in(soon), says(3)}, "1/2"},
		"the station missed one":  {[]event{ask(3), says(3), ask(4), poll, says(3)}, "2/2"},
		"a retry":                 {[]event{ask(5), says(5), ask(6), {soon, retry.Octets()}, says(6)}, "2/2"},
		"heard twice":             {[]event{ask(5), ask(5).in(soon), says(5), says(5)}, "1/1"},
		"to another beamformer":   {[]event{ask(9), {soon, elsewhere.Octets()}}, "0/1"},
		"ranging":                 {[]event{announcement(synth.Station, ofRanging, 9, 1), says(5)}, ""},
		"late, with its token":    {[]event{ask(5), answer(mu, 5).in(20 * time.Millisecond)}, "feedback type MU [1] [2]; 1/1"},
		"a token that came round": {[]event{ask(5), answer(mu, 5).in(6 * time.Second)}, "0/1"},

		"variant":              {[]event{askHE(heToRU8), says(5)}, "variant VHT [1] [2]; 1/1"},
		"SU for MU":            {[]event{announcement(synth.Station, ofVHT, 5, 1|vhtMU), says(5)}, "feedback type SU [1] [2]; 1/1"},
		"VHT's Nc in SU":       {[]event{announcement(synth.Station, ofVHT, 5, 1|2<<13), trigger, says(5)}, "1/1"},
		"VHT's Nc in MU":       {[]event{announcement(synth.Station, ofVHT, 5, 1|vhtMU), answer(mu, 5)}, "Nc 2 [1] [2]; 1/1"},
		"Nc above Nr":          {[]event{announcement(synth.Station, ofVHT, 5, 1|vhtMU|3<<13), answer(mu, 5)}, "1/1"},
		"RU range":             {[]event{askHE(4 << 18), answer(heSU, 5)}, "RU range 0-8 [1] [2]; 1/1"},
		"HE SU is free":        {[]event{askHE(heToRU8 | heNg16 | 1<<29), answer(heSU, 5)}, "1/1"},
		"but not on a trigger": {[]event{askHE(heToRU8 | heNg16 | 1<<29), trigger, answer(heSU, 5)}, "Nc 1 [1] [3]; Ng 4 [1] [3]; codebook 1 [1] [3]; 1/1"},
		"HE MU":                {[]event{askHE(heToRU8 | heMU | heCodebook), answer(heAsMU, 5)}, "1/1"},
		"HE MU's codebook":     {[]event{askHE(heToRU8 | heMU), answer(heAsMU, 5)}, "codebook 1 [1] [2]; 1/1"},
		"CQI":                  {[]event{askHE(heToRU8 | heMU | heNg16), trigger, answer(cqi, 5)}, "1/1"},
		"MU for CQI":           {[]event{askHE(heToRU8 | heMU | heNg16), answer(heAsMU, 5)}, "feedback type MU [1] [2]; 1/1"},
		"a bitmap first":       {[]event{announcement(synth.Station, ofHE, 5, 2047|heToRU8, 1|4<<18), answer(heSU, 5)}, "RU range 0-8 [1] [2]; 1/1"},
		"EHT":                  {[]event{announcement(synth.Station, ofEHT, 5, 1|2<<11), answer(capturetest.EHT(t), 5)}, "1/1"},
		"EHT's range":          {[]event{announcement(synth.Station, ofEHT, 5, 1|4<<11), answer(capturetest.EHT(t), 5)}, "Partial BW Info 2 [1] [2]; 1/1"},

		"either STA Info":         {[]event{twoStations, poll, answer(mu, 5)}, "1/1"},
		"neither, and a dummy":    {[]event{announcement(everyone, ofVHT, 5, 1|vhtMU, 0, 2046), says(5)}, "feedback type SU [1] [2]; 1/1"},
		"its own, by association": {[]event{{later, association}, twoStations, answer(mu, 5)}, "Nc 2 [2] [3]; 1/1"},
		"its own, by a sounding":  {[]event{announcement(synth.Station, ofVHT, 4, 2), twoStations, answer(mu, 5)}, "Nc 2 [2] [3]; 1/2"},
		"not among them":          {[]event{announcement(synth.Station, ofVHT, 4, 3), says(4), twoStations, says(6)}, "1/1"},
	} {
		r, err := capturedAs(t, capturetest.WithFCS, c.events...)
		if err != nil {
			t.Fatal(name, err)
		}
		if got := exchanged(r); got != c.want || r.Failed() {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}

	r, _ := capturedAs(t, slices.Clone, ask(4), says(4), ask(5), says(4), ask(6))
	written(t, func(w io.Writer) error { r.WriteText(w, term.Style{}); return nil },
		"advisory in frame 4, announced in frame 3", "02:00:00:00:00:01 answered 2 of 3 soundings by 02:00:00:00:00:a0")
	keepsSchema(t, r, `"kind": "exchange"`, "the answer in frame 4 has token 4, but its announcement in frame 3 has 5", "could not be verified", `"unverified": 1`)
	written(t, r.WriteHTML, "Announced", "announced in frame 3")
	written(t, r.WriteJUnit, "answered 2 of 3", "has token 4")

	r, err := capturedAs(t, capturetest.WithFCS, ask(4), ask(5))
	if exchanged(r) != "0/2" || err == nil || !strings.Contains(err.Error(), "2 NDP Announcements") || strings.Contains(err.Error(), "monitor mode") {
		t.Errorf("without answers: %s, %v", exchanged(r), err)
	}
}

func TestAFindingSaysIfNoChecksumVouchesForIt(t *testing.T) {
	dirty := event{soon, flipped(capturetest.VHT(t, "20", 2, 2, 1).Frame(t), -1, 0x10)[0].Octets()}
	for unverified, wrap := range []func([]byte) []byte{capturetest.WithFCS, slices.Clone[[]byte]} {
		r, _ := capturedAs(t, wrap, dirty)
		if f := r.Captures[0].Transmitters[0].Violations[0]; f.Unverified != unverified || strings.Count(f.Message, "could not be verified") != unverified {
			t.Errorf("%d unverified: %s", f.Unverified, f.Message)
		}
	}
}

func TestRealExchangesAreSound(t *testing.T) {
	for name, want := range map[string]string{"exchanges.pcap": "19/19; 5/5; 3/3; 3/3", "vht-ng2-and-ng4.pcap": "4/4"} {
		r, err := Run(t.Context(), []string{testenv.Shared(t, "sniffed", "real", name)}, Options{Log: io.Discard})
		if err != nil || exchanged(r) != want {
			t.Errorf("%s: %q, %v", name, exchanged(r), err)
		}
	}
}

func FuzzExchange(f *testing.F) {
	f.Add(announcement(everyone, ofHE, 5, 1, 2|heMU).frame, announcement(synth.Station, ofVHT, 4, 1).frame,
		capturetest.Control(0x24, synth.AccessPoint, everyone, 1), capturetest.HE(f, 16, 1).Frame(f).Octets(), uint32(0xe4dcf3e4))
	f.Fuzz(func(t *testing.T, a, b, c, d []byte, order uint32) {
		var events []event
		for i := range 16 {
			events = append(events, event{soon, [][]byte{a, b, c, d}[order>>(2*i)&3]})
		}
		r, err := capturedAs(t, capturetest.WithFCS, events...)
		if r == nil {
			t.Fatal(err)
		}
		keepsSchema(t, r)
		for _, s := range r.Captures[0].Soundings {
			if s.Answered > s.Announced {
				t.Error(s)
			}
		}
	})
}
