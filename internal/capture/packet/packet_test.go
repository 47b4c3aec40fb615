package packet

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/google/go-cmp/cmp"
)

type order = binary.AppendByteOrder

var (
	little, big order = binary.LittleEndian, binary.BigEndian
	when              = time.Unix(1700000000, 250_000_000).UTC()
)

func words(o order, values ...uint32) (octets []byte) {
	for _, v := range values {
		octets = o.AppendUint32(octets, v)
	}
	return octets
}

func halves(o order, a, b uint16) []byte { return o.AppendUint16(o.AppendUint16(nil, a), b) }

func pcap(o order, magic, fraction uint32) []byte {
	return slices.Concat(words(o, magic), halves(o, 2, 4), words(o, 0, 0, 0xffffffff, 127), words(o, 1700000000, fraction, 4, 4), []byte("data"))
}

func block(o order, kind uint32, parts ...[]byte) []byte {
	body := slices.Concat(parts...)
	return slices.Concat(words(o, kind, uint32(len(body)+12)), body, words(o, uint32(len(body)+12)))
}

func section(o order) []byte {
	return block(o, sectionBlock, words(o, 0x1a2b3c4d), halves(o, 1, 0), words(o, 0xffffffff, 0xffffffff))
}

func source(o order, link uint16, resolution byte) []byte {
	return block(o, interfaceBlock, halves(o, link, 0), words(o, 0), halves(o, 9, 1), []byte{resolution, 0, 0, 0})
}

func enhanced(o order, source uint32, ticks uint64) []byte {
	return block(o, enhancedPacketBlock, words(o, source, uint32(ticks>>32), uint32(ticks), 4, 4), []byte("data"))
}

func pcapng(o order, resolution byte, ticks uint64) []byte {
	return slices.Concat(section(o), source(o, 127, resolution), enhanced(o, 0, ticks))
}

func zipped(file []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(file)
	_ = w.Close()
	return b.Bytes()
}

func readAll(stream io.Reader) (packets []Packet, err error) {
	r, err := NewReader(stream)
	for err == nil {
		var p Packet
		if err = r.Next(&p); err == nil {
			p.Data = bytes.Clone(p.Data)
			packets = append(packets, p)
		}
	}
	return packets, err
}

func TestEveryEncodingGivesTheSamePacket(t *testing.T) {
	want := []Packet{{Number: 1, Time: when, Link: 127, Data: []byte("data")}}
	for _, o := range []order{little, big} {
		for name, file := range map[string][]byte{
			"pcap µs":       pcap(o, 0xa1b2c3d4, 250_000),
			"pcap ns":       pcap(o, 0xa1b23c4d, 250_000_000),
			"pcap modified": slices.Insert(pcap(o, 0xa1b2cd34, 250_000), 40, make([]byte, 8)...),
			"pcapng 1.2":    bytes.Replace(pcapng(o, 6, uint64(when.UnixMicro())), halves(o, 1, 0), halves(o, 1, 2), 1),
			"pcapng ms":     pcapng(o, 3, uint64(when.UnixMilli())),
			"pcapng µs":     pcapng(o, 6, uint64(when.UnixMicro())),
			"pcapng ns":     pcapng(o, 9, uint64(when.UnixNano())),
			"pcapng 2^-20":  pcapng(o, 0x80|20, 1700000000<<20|1<<18),
			"pcapng 2^-32":  pcapng(o, 0x80|32, 1700000000<<32|1<<30),
		} {
			for _, octets := range [][]byte{file, zipped(file)} {
				got, err := readAll(iotest.OneByteReader(bytes.NewReader(octets)))
				if want[0].Interface = -1; strings.HasPrefix(name, "pcapng") {
					want[0].Interface = 0
				}
				if diff := cmp.Diff(want, got); diff != "" || !errors.Is(err, io.EOF) {
					t.Errorf("%s, %v: %v\n%s", name, o, err, diff)
				}
			}
		}
	}
}

func TestSectionsInterfacesAndOtherBlocks(t *testing.T) {
	const names = 4
	got, err := readAll(bytes.NewReader(slices.Concat(
		section(little), source(little, 1, 6), source(little, 105, 9), block(little, names, words(little, 0xffffffff)),
		enhanced(little, 1, uint64(when.UnixNano())), block(little, customBlock, words(little, 1)),
		block(little, simplePacketBlock, words(little, 4), []byte("data")),
		pcapng(big, 6, uint64(when.UnixMicro())))))
	want := []Packet{
		{Number: 1, Time: when, Interface: 1, Link: 105, Data: []byte("data")},
		{Number: 3, Link: 1, Data: []byte("data")},
		{Number: 4, Section: 1, Time: when, Link: 127, Data: []byte("data")},
	}
	if diff := cmp.Diff(want, got); diff != "" || !errors.Is(err, io.EOF) {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestTheOptionsOfAnInterface(t *testing.T) {
	option := func(code uint16, value string) []byte {
		return slices.Concat(halves(big, code, uint16(len(value))), []byte(value), make([]byte, -len(value)&3))
	}
	got, _ := readAll(bytes.NewReader(slices.Concat(section(big),
		block(big, interfaceBlock, halves(big, 105, 0), words(big, 4), option(ifName, "mon0\x00"), option(ifTSResol, "\x00"),
			option(ifFCSLen, "\x20"), option(ifTSOffset, string(words(big, 0, 1_000_000_000)))),
		enhanced(big, 0, 700_000_000))))
	want := []Packet{{Number: 1, Time: when.Truncate(time.Second), InterfaceName: "mon0", Link: 105, Data: []byte("data"), Marks: Marks{AtLimit: true, FCS: FCSPresent}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestDamagedPcapngIsNamed(t *testing.T) {
	good := pcapng(little, 6, 0)
	for want, rest := range map[string][]byte{
		"from interface 1":       enhanced(little, 1, 0),
		"and ends with one of 0": append(enhanced(little, 0, 0)[:32], 0, 0, 0, 0),
		"too short for its own":  block(little, enhancedPacketBlock),
		"time resolution 0x14":   source(little, 127, 20),
		"pcapng 2.0":             block(little, sectionBlock, words(little, 0x1a2b3c4d, 2, 0, 0)),
	} {
		if got, err := readAll(bytes.NewReader(slices.Concat(good, rest))); len(got) != 1 || !strings.Contains(err.Error(), want) {
			t.Errorf("%d packets and %v, want %q", len(got), err, want)
		}
	}
}

func TestAnEndInsideAPacketIsNeverAPlainEnd(t *testing.T) {
	for _, file := range [][2][]byte{
		{pcap(little, 0xa1b2c3d4, 0), slices.Concat(words(little, 0, 0, 4, 4), []byte("more"))},
		{pcapng(little, 6, 0), enhanced(little, 0, 0)},
	} {
		for n := 1; n < len(file[1]); n++ {
			got, err := readAll(bytes.NewReader(slices.Concat(file[0], file[1][:n])))
			if len(got) != 1 || !errors.Is(err, io.ErrUnexpectedEOF) {
				t.Errorf("%d octets into the second packet: %d packets, %v", n, len(got), err)
			}
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestAnAbsurdLengthIsRefusedUnallocated(t *testing.T) {
	const absurd = 1 << 30
	for name, file := range map[string][]byte{
		"pcap":          slices.Concat(pcap(little, 0xa1b2c3d4, 0), words(little, 0, 0, absurd, absurd)),
		"pcapng packet": slices.Concat(pcapng(little, 6, 0), block(little, enhancedPacketBlock, words(little, 0, 0, 0, absurd, absurd))),
		"pcapng block":  slices.Concat(pcapng(little, 6, 0), words(little, enhancedPacketBlock, absurd, 0, 0, 0, 4, 4)),
		"simple packet": slices.Concat(pcapng(little, 6, 0), block(little, simplePacketBlock, words(little, absurd))),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got, err := readAll(io.MultiReader(bytes.NewReader(file), endless{}))
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; len(got) != 1 || !strings.Contains(err.Error(), "claims 1073741824 octets") || allocated > 1<<20 {
			t.Errorf("%s: %d packets, %v, %d octets allocated", name, len(got), err, allocated)
		}
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	for file, want := range map[string]string{"\x28\xb5\x2f\xfd\x00": "zstd -dc", "\xff\xfe\xd4\x00": "PowerShell", "hello": "neither pcap", "x": "neither pcap"} {
		if _, err := NewReader(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add(pcap(big, 0xa1b23c4d, 0))
	f.Add(pcap(little, 0xa1b2cd34, 0))
	f.Add(pcapng(little, 0x80|20, 1))
	f.Add(zipped(pcapng(big, 9, 1)))
	f.Fuzz(func(t *testing.T, file []byte) {
		packets, _ := readAll(bytes.NewReader(file))
		for i, p := range packets {
			if len(p.Data) > maxLength || p.Number <= i {
				t.Errorf("packet %d has number %d and %d octets", i, p.Number, len(p.Data))
			}
		}
	})
}
