package capturetest

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
	"time"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/synth"
)

var le = binary.LittleEndian

// A Record is a packet as a sniffer writes it.
type Record struct {
	Data      []byte
	Lost      int           // octets that the record says were cut off
	At        time.Duration // after synth.Start
	Interface int           // pcapng's
	Flags     uint32        // pcapng's epb_flags
}

// Records gives packets a millisecond apart.
func Records(packets ...[]byte) []Record {
	records := make([]Record, len(packets))
	for i, p := range packets {
		records[i] = Record{Data: p, At: time.Duration(i) * time.Millisecond}
	}
	return records
}

func words(values ...int) (octets []byte) {
	for _, v := range values {
		octets = le.AppendUint32(octets, uint32(v))
	}
	return octets
}

// PcapOf returns a pcap file. The upper bits of link may state the FCS.
func PcapOf(link uint32, snapLength int, records ...Record) []byte {
	file := le.AppendUint32(append([]byte("\xd4\xc3\xb2\xa1\x02\x00\x04\x00"), words(0, 0, snapLength)...), link)
	for _, r := range records {
		at := synth.Start.Add(r.At)
		file = append(append(file, words(int(at.Unix()), at.Nanosecond()/1000, len(r.Data), len(r.Data)+r.Lost)...), r.Data...)
	}
	return file
}

// Section returns a section of pcapng with an interface for each link type.
func Section(links []layers.LinkType, records ...Record) []byte {
	block := func(kind int, parts ...[]byte) []byte {
		body := slices.Concat(parts...)
		return slices.Concat(words(kind, len(body)+12), body, words(len(body)+12))
	}
	file := block(0x0a0d0d0a, words(0x1a2b3c4d, 1, -1, -1))
	for _, link := range links {
		file = append(file, block(1, words(int(link), 0))...)
	}
	for _, r := range records {
		const epbFlags = 2 | 4<<16
		at := synth.Start.Add(r.At).UnixMicro()
		file = append(file, block(6, words(r.Interface, int(at>>32), int(at), len(r.Data), len(r.Data)+r.Lost),
			r.Data, make([]byte, -len(r.Data)&3), words(epbFlags, int(r.Flags), 0))...)
	}
	return file
}

// Radiotap puts a frame behind a radiotap header that has only flags.
func Radiotap(flags layers.RadioTapFlags, frame []byte) []byte {
	return append([]byte{0, 0, 9, 0, byte(layers.RadioTapPresentFlags), 0, 0, 0, byte(flags)}, frame...)
}

// WithFCS returns any frame and its FCS.
func WithFCS(frame []byte) []byte {
	return le.AppendUint32(slices.Clone(frame), crc32.ChecksumIEEE(frame))
}

// Control returns a control frame without an FCS, by its first octet.
func Control(kind byte, ta, ra [6]byte, body ...byte) []byte {
	return slices.Concat([]byte{kind, 0, 0, 0}, ra[:], ta[:], body)
}
