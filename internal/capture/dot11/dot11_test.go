package dot11

import (
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/packet"
	"github.com/bfconform/bfconform/internal/capture/synth"
)

var frame = synth.Frame{TA: synth.Station, RA: synth.AccessPoint, Body: []byte("feedback")}

func octets(t *testing.T, digits string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func spoilt() []byte { return append(frame.Octets(), 1, 2, 3, 4) }

func TestHeadersAndChecksums(t *testing.T) {
	const radiotap, bare, prism = layers.LinkTypeIEEE80211Radio, layers.LinkTypeIEEE802_11, layers.LinkTypePrismHeader
	const ppiCommon = "0200 1400 0000000000000000 "
	zeros := func(n int) string { return strings.Repeat("00", n) }
	for name, c := range map[string]struct {
		link   layers.LinkType
		header string
		frame  []byte
		want   FCS
	}{
		"bare":                       {bare, "", frame.Octets(), FCSAbsent},
		"bare with FCS":              {bare, "", frame.WithFCS(), FCSGood},
		"radiotap without fields":    {radiotap, "00000800 00000000", frame.WithFCS(), FCSGood},
		"radiotap, no FCS":           {radiotap, "00000900 02000000 00", frame.Octets(), FCSAbsent},
		"radiotap, FCS unannounced":  {radiotap, "00000900 02000000 00", frame.WithFCS(), FCSGood},
		"radiotap, wrong FCS":        {radiotap, "00000900 02000000 10", spoilt(), FCSBad},
		"radiotap, failed, stripped": {radiotap, "00000900 02000000 40", frame.Octets(), FCSBad},
		"radiotap, TSFT aligned":     {radiotap, "00001900 03000080 00000000 00000000" + zeros(8) + "10", spoilt(), FCSBad},
		"radiotap, unknown fields":   {radiotap, "00001000 fe0000d0 00ff001f 00 ffffff", frame.Octets(), FCSAbsent},
		"Prism":                      {prism, "44000000 90000000" + zeros(136), frame.Octets(), FCSAbsent},
		"Prism, big-endian":          {prism, "00000044 00000090" + zeros(136), frame.WithFCS(), FCSGood},
		"AVS":                        {linkAVS, "80211001 00000040" + zeros(56), frame.Octets(), FCSAbsent},
		"PPI without fields":         {linkPPI, "00000800 69000000", frame.WithFCS(), FCSGood},
		"PPI, wrong FCS":             {linkPPI, "00002000 69000000" + ppiCommon + "0100" + zeros(10), spoilt(), FCSBad},
		"PPI, aligned, failed":       {linkPPI, "00012800 69000000 3075 0100 ff000000" + ppiCommon + "0400" + zeros(10), frame.Octets(), FCSBad},
		"PPI around radiotap":        {linkPPI, "00000800 7f000000 00000900 02000000 10", spoilt(), FCSBad},
	} {
		var got Action
		kind := new(Parser).Parse(&packet.Packet{Link: c.link, Data: slices.Concat(octets(t, c.header), c.frame)}, &got)
		want := Action{TA: synth.Station, RA: synth.AccessPoint, FCS: c.want, Body: frame.Body, Untrimmed: c.frame[headerLength:]}
		if diff := cmp.Diff(want, got); kind != ActionFrame || diff != "" {
			t.Errorf("%s: kind %d\n%s", name, kind, diff)
		}
	}
}

func TestTheMACHeader(t *testing.T) {
	f := frame
	f.Ack, f.Retry, f.Protected, f.HTControl, f.Sequence, f.Fragment = true, true, true, true, 77, 5
	var got Action
	new(Parser).Parse(&packet.Packet{Link: layers.LinkTypeIEEE80211Radio, Data: f.Radiotap()}, &got)
	want := Action{TA: synth.Station, RA: synth.AccessPoint, Retry: true, Protected: true, Sequence: 77, Fragment: 5, FCS: FCSGood, Body: frame.Body}
	want.Untrimmed = f.WithFCS()[headerLength+htControlLength:]
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAnInterfaceThatKeptTheFCSMakesAMismatchDoubtful(t *testing.T) {
	var (
		p Parser
		a Action
	)
	p.Parse(&packet.Packet{Link: layers.LinkTypeIEEE802_11, Data: frame.WithFCS()}, &a)
	for source, want := range []FCS{FCSDoubtful, FCSAbsent} {
		if p.Parse(&packet.Packet{Interface: source, Link: layers.LinkTypeIEEE802_11, Data: spoilt()}, &a); a.FCS != want {
			t.Errorf("interface %d: FCS %d, want %d", source, a.FCS, want)
		}
	}
}

func TestOtherPackets(t *testing.T) {
	for _, c := range []struct {
		link layers.LinkType
		data string
		want Kind
	}{
		{layers.LinkTypeEthernet, hex.EncodeToString(frame.Octets()), NotWireless},
		{linkPPI, "00000800 01000000 00", NotWireless},
		{layers.LinkTypeIEEE80211Radio, "0000ff00 02000000 00", Malformed},
		{layers.LinkTypeIEEE80211Radio, "00000900 02000080 00 00000000", Malformed},
		{layers.LinkTypeIEEE80211Radio, "00000800 00000000", OtherFrame},
		{layers.LinkTypeIEEE802_11, "80" + hex.EncodeToString(frame.Octets()[1:]), OtherFrame},
	} {
		if got := new(Parser).Parse(&packet.Packet{Link: c.link, Data: octets(t, c.data)}, new(Action)); got != c.want {
			t.Errorf("%d %s: kind %d, want %d", c.link, c.data, got, c.want)
		}
	}
}

func TestAddressesAsPeopleTypeThem(t *testing.T) {
	for _, text := range []string{"02:00:00:00:00:a0", "02-00-00-00-00-A0", "0200.0000.00a0", " 0200000000A0 "} {
		if a, err := ParseAddress(text); err != nil || a.String() != "02:00:00:00:00:a0" {
			t.Errorf("%q: %v, %v", text, a, err)
		}
	}
	for _, text := range []string{"", "02:00:00", "02:00:00:00:00:00:00:01"} {
		if _, err := ParseAddress(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(uint8(127), frame.Radiotap())
	f.Add(uint8(119), append([]byte{0x44, 0, 0, 0, 8, 0, 0, 0}, frame.Octets()...))
	f.Add(uint8(192), append([]byte{0, 1, 12, 0, 105, 0, 0, 0, 2, 0, 20, 0}, frame.WithFCS()...))
	f.Fuzz(func(t *testing.T, link uint8, data []byte) {
		var a Action
		if new(Parser).Parse(&packet.Packet{Link: layers.LinkType(link), Data: data}, &a) == ActionFrame && len(a.Body) > len(data)-headerLength {
			t.Errorf("a body of %d octets in a packet of %d", len(a.Body), len(data))
		}
	})
}
