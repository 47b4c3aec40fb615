package dot11

import (
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/packet"
	"github.com/bfconform/bfconform/internal/capture/synth"
)

const radiotap, bare, prism = layers.LinkTypeIEEE80211Radio, layers.LinkTypeIEEE802_11, layers.LinkTypePrismHeader

var frame = synth.Frame{TA: synth.Station, RA: synth.AccessPoint, Body: []byte("feedback")}

func octets(t testing.TB, digits string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func zeros(n int) string { return strings.Repeat("00", n) }

type header struct {
	link   layers.LinkType
	digits string
	marks  packet.Marks
	signal int8
}

func headers() map[string]header {
	const ppiCommon = "0200 1400 0000000000000000 "
	var none packet.Marks
	absent, present := packet.Marks{FCS: packet.FCSAbsent}, packet.Marks{FCS: packet.FCSPresent}
	damaged := packet.Marks{FCS: packet.FCSAbsent, Damaged: true}
	return map[string]header{
		"bare":                     {bare, "", none, 0},
		"radiotap without fields":  {radiotap, "00000800 00000000", none, 0},
		"radiotap, no FCS":         {radiotap, "00000900 02000000 00", absent, 0},
		"radiotap, failed":         {radiotap, "00000900 02000000 40", damaged, 0},
		"radiotap, bad PLCP":       {radiotap, "00000c00 02400000 00 00 0200", damaged, 0},
		"radiotap, TSFT aligned":   {radiotap, "00001f00 2f000080 00000000 00000000" + zeros(8) + "10 0c 3c144001 d8", present, -40},
		"radiotap, signal alone":   {radiotap, "00000900 20000000 d8", none, -40},
		"radiotap, fields too few": {radiotap, "00000c00 fe000050 00 ffffff", absent, 0},
		"Prism":                    {prism, "44000000 90000000" + zeros(84) + "d8ffffff" + zeros(48), none, -40},
		"Prism, big-endian":        {prism, "00000044 00000090" + zeros(136), none, 0},
		"AVS":                      {linkAVS, "80211001 00000040" + zeros(36) + "00000002 ffffffd8" + zeros(12), none, -40},
		"PPI without fields":       {linkPPI, "00000800 69000000", none, 0},
		"PPI with FCS":             {linkPPI, "00002000 69000000" + ppiCommon + "0100" + zeros(8) + "d8 00", present, -40},
		"PPI, aligned, failed":     {linkPPI, "00012800 69000000 3075 0100 ff000000" + ppiCommon + "0400" + zeros(10), damaged, 0},
		"PPI, PHY error":           {linkPPI, "00002000 69000000" + ppiCommon + "0800" + zeros(10), damaged, 0},
		"PPI around radiotap":      {linkPPI, "00000800 7f000000 00000900 02000000 10", present, 0},
		"cooked":                   {layers.LinkTypeLinuxSLL, "0003 0323 0006" + zeros(8) + "0004 00000900 02000000 10", present, 0},
		"cooked, bare":             {layers.LinkTypeLinuxSLL, "0003 0321 0006" + zeros(8) + "0004", none, 0},
		"cooked, version 2":        {layers.LinkTypeLinuxSLL2, "0004 0000 00000000 0323 03 06" + zeros(8) + "00000900 02000000 10", present, 0},
		"TZSP with tags":           {linkTZSP, "0100 0012 00 0a01d8 110101 29020024 01", packet.Marks{Damaged: true, Lost: 4}, -40},
		"TZSP around radiotap":     {linkTZSP, "0100 007e 01 00000900 02000000 10", present, 0},
		"text from radiotap":       {packet.LinkUnstated, "00000900 02000000 10", present, 0},
		"text from the MAC header": {packet.LinkUnstated, "", none, 0},
	}
}

func TestHeaders(t *testing.T) {
	for name, c := range headers() {
		var got Frame
		kind := new(Parser).Parse(&packet.Packet{Link: c.link, Data: append(octets(t, c.digits), frame.Octets()...)}, &got)
		want := Frame{Octets: frame.Octets(), Marks: c.marks, Signal: Signal{c.signal, c.signal != 0}}
		if diff := cmp.Diff(want, got); kind != Wireless || diff != "" {
			t.Errorf("%s: kind %d\n%s", name, kind, diff)
		}
	}
}

func TestTheMACHeader(t *testing.T) {
	sent := frame
	sent.Ack, sent.Retry, sent.HTControl, sent.Sequence, sent.Fragment = true, true, true, 77, 5
	f := Frame{Octets: sent.Octets()}
	sequence, fragment := f.Sequence()
	if !f.IsAction() || f.TA() != synth.Station || f.RA() != synth.AccessPoint || !f.Flags().Retry() || sequence != 77 || fragment != 5 ||
		string(f.Octets[f.BodyStart():]) != "feedback" {
		t.Errorf("% x is misread", f.Octets)
	}
}

func TestTheFCSIsFoundBeforeAnyTrailer(t *testing.T) {
	for trailer := range MaxTrailer + 2 {
		f, want := Frame{Octets: append(frame.WithFCS(), make([]byte, trailer)...)}, len(frame.Octets())
		if !f.FCSAt(want) || f.FCSAt(want-1) {
			t.Errorf("%d octets on: the FCS is not where it is due", trailer)
		}
		if trailer > MaxTrailer {
			want = -1
		}
		if got := f.FindFCS(); got != want {
			t.Errorf("%d octets on: found at %d, want %d", trailer, got, want)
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
		{layers.LinkTypeLinuxSLL, "0003 0001 0006" + zeros(8) + "0806" + zeros(28), NotWireless},
		{linkPPI, "00000800 01000000 00", NotWireless},
		{linkTZSP, "0100 0001 01" + zeros(60), NotWireless},
		{linkTZSP, "0100 0012 0a09d8", Malformed},
		{radiotap, "0000ff00 02000000 00", Malformed},
		{radiotap, "00000900 02000080 00 00000000", Malformed},
	} {
		if got := new(Parser).Parse(&packet.Packet{Link: c.link, Data: octets(t, c.data)}, new(Frame)); got != c.want {
			t.Errorf("%d %s: kind %d, want %d", c.link, c.data, got, c.want)
		}
	}
}

func ipv4(id, place int, payload []byte) []byte {
	header := binary.BigEndian.AppendUint16([]byte{0x45, 0}, uint16(20+len(payload)))
	header = binary.BigEndian.AppendUint32(header, uint32(id<<16|place))
	return slices.Concat(header, []byte{64, 17, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2}, payload)
}

func tzspDatagram(t testing.TB) []byte {
	return append(octets(t, "9c40 9090 002d 0000 0100 0012 01"), frame.Octets()...)
}

func TestFragmentsAreJoinedInAnyOrderAndNeverMixed(t *testing.T) {
	const more = 0x2000
	udp := tzspDatagram(t)
	first, middle, last := ipv4(1, more, udp[:16]), ipv4(1, more|2, udp[16:32]), ipv4(1, 4, udp[32:])
	earlier := ipv4(1, more, make([]byte, 16))
	for name, c := range map[string]struct {
		packets [][]byte
		whole   bool
	}{
		"in order":            {[][]byte{first, middle, last}, true},
		"backwards, repeated": {[][]byte{last, middle, middle, first}, true},
		"one is lost":         {[][]byte{first, last}, false},
		"one is cut":          {[][]byte{first, middle[:30], last}, false},
		"another id":          {[][]byte{first, middle, ipv4(2, 4, udp[32:])}, false},
		"the id came round":   {[][]byte{earlier, ipv4(1, 4, make([]byte, 13)), first, middle, last}, true},
	} {
		var (
			parser Parser
			f      Frame
		)
		for i, data := range c.packets {
			whole := parser.Parse(&packet.Packet{Link: layers.LinkTypeRaw, Data: data}, &f) == Wireless
			if whole != (c.whole && i == len(c.packets)-1) || whole && !slices.Equal(f.Octets, frame.Octets()) {
				t.Errorf("%s: packet %d gives % x", name, i, f.Octets)
			}
		}
	}
}

func TestATunnelTellsWhatTheSnapLengthTook(t *testing.T) {
	var f Frame
	data := ipv4(1, 0, tzspDatagram(t))
	if kind := new(Parser).Parse(&packet.Packet{Link: layers.LinkTypeRaw, Data: data[:len(data)-5]}, &f); kind != Wireless || f.Lost != 5 {
		t.Errorf("kind %d, %d octets lost", kind, f.Lost)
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
	for _, h := range headers() {
		f.Add(uint16(h.link), append(octets(f, h.digits), frame.WithFCS()...), []byte{})
	}
	udp := tzspDatagram(f)
	f.Add(uint16(layers.LinkTypeRaw), ipv4(1, 0x2000, udp[:16]), ipv4(1, 2, udp[16:]))
	f.Add(uint16(layers.LinkTypeRaw), octets(f, "60000000 0030 2c40"+zeros(32)+"1100 0000 00000001 1388 1388 0028 0000 00ffabcd 02 00000009"+zeros(23)), []byte{})
	f.Fuzz(func(t *testing.T, link uint16, first, second []byte) {
		var parser Parser
		for _, data := range [][]byte{first, second} {
			var got Frame
			if parser.Parse(&packet.Packet{Link: layers.LinkType(link), Data: data}, &got) != Wireless {
				continue
			}
			if got.Cue(); len(got.Octets) > len(first)+len(second) || got.Lost < 0 || got.FindFCS() > len(got.Octets) {
				t.Errorf("a frame of %d octets, and %d lost, in a packet of %d", len(got.Octets), got.Lost, len(data))
			}
		}
	})
}
