// Package packet reads the packets of a pcap or pcapng stream, gzipped or not.
package packet

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

const (
	// maxLength is libpcap's largest snap length, and over twenty times the longest 802.11 frame.
	maxLength  = 262144
	bufferSize = 1 << 16
)

// A Packet is one record of a capture.
type Packet struct {
	Number    int       // as Wireshark counts, from 1
	Time      time.Time // zero if the record has none
	Interface int
	Link      layers.LinkType
	Data      []byte
	Cut       bool // by the snap length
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
	switch string(magic) {
	case "\x0a\x0d\x0d\x0a":
		return newNgReader(r)
	case "\xa1\xb2\xc3\xd4", "\xd4\xc3\xb2\xa1", "\xa1\xb2\x3c\x4d", "\x4d\x3c\xb2\xa1":
		return newPcapReader(r)
	}
	return nil, otherFormat(magic)
}

// otherFormat names what a stream is, where its first octets tell.
func otherFormat(magic []byte) error {
	for _, known := range []struct{ magic, is, remedy string }{
		{"\x28\xb5\x2f\xfd", "compressed with zstd", "pipe it through 'zstd -dc' and give - as the capture"},
		{"\x04\x22\x4d\x18", "compressed with lz4", "pipe it through 'lz4 -dc' and give - as the capture"},
		{"\xfd7zX", "compressed with xz", "pipe it through 'xz -dc' and give - as the capture"},
		{"BZh", "compressed with bzip2", "pipe it through 'bzip2 -dc' and give - as the capture"},
		{"PK\x03\x04", "a zip archive", "unpack it first"},
		{"\xff\xfe", "UTF-16 text, which is what PowerShell's > makes of a capture", "let the sniffer write the file with -w"},
	} {
		if bytes.HasPrefix(magic, []byte(known.magic)) {
			return fmt.Errorf("it is %s; %s", known.is, known.remedy)
		}
	}
	return errors.New("it is neither pcap nor pcapng; if Wireshark opens it, convert it with 'editcap -F pcapng'")
}

func tooLong(length int) error {
	return fmt.Errorf("a packet claims %d octets, and no capture has more than %d", length, maxLength)
}

type pcapReader struct {
	file  *pcapgo.Reader
	count int
}

func newPcapReader(r io.Reader) (Reader, error) {
	file, err := pcapgo.NewReader(r)
	if err != nil {
		return nil, err
	}
	// The file's own snap length would let it choose how much is allocated.
	file.SetSnaplen(maxLength)
	return &pcapReader{file: file}, nil
}

func (r *pcapReader) Next(p *Packet) error {
	data, info, err := r.file.ZeroCopyReadPacketData()
	switch {
	case info.CaptureLength > maxLength:
		return tooLong(info.CaptureLength)
	case err != nil && info.CaptureLength > 0 && errors.Is(err, io.EOF):
		return io.ErrUnexpectedEOF
	case err != nil:
		return err
	}
	r.count++
	*p = Packet{Number: r.count, Time: info.Timestamp, Interface: -1, Link: r.file.LinkType(), Data: data, Cut: len(data) < info.Length}
	return nil
}
