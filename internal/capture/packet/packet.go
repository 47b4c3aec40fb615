// Package packet reads the packets of a capture: pcap, pcapng or hex text, gzipped or not.
//
// gopacket's pcapgo is not used, since it drops the marks that tell of a frame's checksum and
// refuses files that Wireshark opens.
package packet

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/gopacket/gopacket/layers"
)

const (
	// maxLength is libpcap's largest snap length, and over twenty times the longest 802.11 frame.
	maxLength  = 262144
	bufferSize = 1 << 16
)

// LinkUnstated is the link type of hex text, whose frames do not say what they begin with.
const LinkUnstated layers.LinkType = 0xffff

// A Packet is one record of a capture.
type Packet struct {
	Number        int       // as Wireshark counts, from 1
	Time          time.Time // zero if the record has none
	Section       int       // of pcapng, from 0; each has interfaces of its own
	Interface     int       // -1 outside pcapng
	InterfaceName string
	Link          layers.LinkType
	Data          []byte
	Marks
}

// Marks are what a sniffer says of a frame, which need not be true.
type Marks struct {
	Lost    int  // how many octets were cut off its end
	AtLimit bool // it is as long as the snap length lets it be, so more may be lost than is said
	Damaged bool // it was received with an error
	FCS     Claim
}

// A Claim is whether a frame is said to end in its FCS. Of two, the greater counts.
type Claim uint8

// The claims.
const (
	FCSUnstated Claim = iota
	FCSAbsent
	FCSPresent
)

// ClaimFCS adds one header's word on the FCS.
func (m *Marks) ClaimFCS(present bool) {
	if m.FCS = max(m.FCS, FCSAbsent); present {
		m.FCS = FCSPresent
	}
}

// marksOf compares a record's lengths. Some writers give an original length below the captured one.
func marksOf(captured int, original, snap uint32) Marks {
	return Marks{Lost: max(int(min(original, maxLength))-captured, 0), AtLimit: snap != 0 && uint32(captured) == snap}
}

// A Reader yields the packets of a capture in order.
type Reader interface {
	// Next overwrites p, whose Data lasts until the next call. It returns io.EOF after the last
	// packet, and io.ErrUnexpectedEOF if the stream ends inside one.
	Next(p *Packet) error
}

// NewReader recognises a capture by its first octets. An empty stream gives io.EOF.
func NewReader(stream io.Reader) (Reader, error) {
	r := bufio.NewReaderSize(stream, bufferSize)
	if start, _ := r.Peek(2); string(start) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(r)
		if err != nil {
			return nil, err
		}
		r = bufio.NewReaderSize(unzipped, bufferSize)
	}
	magic, err := r.Peek(4)
	if len(magic) == 0 || err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if string(magic) == "\x0a\x0d\x0d\x0a" {
		return newNgReader(&records{Reader: r})
	}
	if kind, order, ok := pcapKindOf(magic); ok {
		return newPcapReader(&records{Reader: r}, kind, order)
	}
	if err := otherFormat(magic); err != nil {
		return nil, err
	}
	return newHexReader(r)
}

var errUnknownFormat = errors.New("it is neither pcap nor pcapng, nor text with frames in hex; if Wireshark opens it, convert it with 'editcap -F pcapng'")

// otherFormat names what a stream is, where its first octets tell.
func otherFormat(magic []byte) error {
	const redirected, useW = "UTF-16 text, which is what PowerShell's > makes of a capture", "let the sniffer write the file with -w"
	for _, known := range []struct{ magic, is, remedy string }{
		{"\x28\xb5\x2f\xfd", "compressed with zstd", "pipe it through 'zstd -dc' and give - as the capture"},
		{"\x04\x22\x4d\x18", "compressed with lz4", "pipe it through 'lz4 -dc' and give - as the capture"},
		{"\xfd7zX", "compressed with xz", "pipe it through 'xz -dc' and give - as the capture"},
		{"BZh", "compressed with bzip2", "pipe it through 'bzip2 -dc' and give - as the capture"},
		{"PK\x03\x04", "a zip archive", "unpack it first"},
		// pcap's first octet through the code pages 1252, 437 and 850.
		{"\xff\xfe\xd4\x00", redirected, useW}, {"\xff\xfe\x58\x25", redirected, useW}, {"\xff\xfe\xc8\x00", redirected, useW},
	} {
		if bytes.HasPrefix(magic, []byte(known.magic)) {
			return fmt.Errorf("it is %s; %s", known.is, known.remedy)
		}
	}
	return nil
}

func tooLong(length uint32) error {
	return fmt.Errorf("a packet claims %d octets, and no capture has more than %d", length, maxLength)
}

// records hands out a stream in pieces, and copies only those that the buffer cannot hold.
type records struct {
	*bufio.Reader
	spill []byte
}

// head shows the start of the next record. It returns io.EOF only if the stream ends before it.
func (r *records) head(n int) ([]byte, error) {
	head, err := r.Peek(n)
	if err != nil && len(head) > 0 {
		err = inside(err)
	}
	return head, err
}

// take returns the next n octets, which last until the stream is read again.
func (r *records) take(n int) ([]byte, error) {
	if n > bufferSize {
		r.spill = slices.Grow(r.spill[:0], n)[:n]
		_, err := io.ReadFull(r, r.spill)
		return r.spill, inside(err)
	}
	octets, err := r.Peek(n)
	if err != nil {
		return nil, inside(err)
	}
	_, err = r.Discard(n)
	return octets, err
}

// inside marks an end of the stream that comes inside a record.
func inside(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

// bigEndian is a file's byte order. Unlike a binary.ByteOrder, it costs no call.
type bigEndian bool

func (big bigEndian) uint16(b []byte) uint16 {
	if big {
		return binary.BigEndian.Uint16(b)
	}
	return binary.LittleEndian.Uint16(b)
}

func (big bigEndian) uint32(b []byte) uint32 {
	if big {
		return binary.BigEndian.Uint32(b)
	}
	return binary.LittleEndian.Uint32(b)
}

func (big bigEndian) uint64(b []byte) uint64 {
	if big {
		return binary.BigEndian.Uint64(b)
	}
	return binary.LittleEndian.Uint64(b)
}
