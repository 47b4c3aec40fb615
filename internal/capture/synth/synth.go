// Package synth makes captures: it wraps feedback in 802.11 Action frames and writes them as pcap.
package synth

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/bfconform/bfconform/reference"
)

// Locally administered addresses, which belong to no real device.
var (
	Station     = [6]byte{2, 0, 0, 0, 0, 1}
	AccessPoint = [6]byte{2, 0, 0, 0, 0, 0xa0}
)

// Start is the time of a capture's first packet. The others follow a millisecond apart.
var Start = time.Date(2024, time.January, 1, 0, 0, 0, 0, time.UTC)

// A Frame is an Action No Ack frame, or with Ack an Action frame.
type Frame struct {
	TA, RA                           [6]byte
	Ack, Retry, Protected, HTControl bool
	Sequence, Fragment               int
	Body                             []byte // from the Category field on
}

// Feedback returns the frame in which Station sends a MIMO Control field and a report, or a
// segment of one, to AccessPoint. Neither is checked, so a frame may be wrong on purpose.
func Feedback(p *reference.PHY, control, report []byte) (Frame, error) {
	kind := p.Definition().Frame
	if kind == nil {
		return Frame{}, fmt.Errorf("%s has no frame with a MIMO Control field", p.Name())
	}
	return Frame{TA: Station, RA: AccessPoint, Body: slices.Concat([]byte{kind.Category, kind.Action}, control, report)}, nil
}

// Octets returns the frame without an FCS.
func (f Frame) Octets() []byte {
	const action, actionNoAck, retry, protected, order = 0xd0, 0xe0, 0x08, 0x40, 0x80
	header := slices.Concat([]byte{actionNoAck, 0, 0, 0}, f.RA[:], f.TA[:], f.RA[:])
	header = binary.LittleEndian.AppendUint16(header, uint16(f.Sequence<<4|f.Fragment&0xf))
	if f.Ack {
		header[0] = action
	}
	if f.Retry {
		header[1] |= retry
	}
	if f.Protected {
		header[1] |= protected
	}
	if f.HTControl {
		header[1] |= order
		header = append(header, 0, 0, 0, 0)
	}
	return append(header, f.Body...)
}

// WithFCS returns the frame and its FCS.
func (f Frame) WithFCS() []byte {
	octets := f.Octets()
	return binary.LittleEndian.AppendUint32(octets, crc32.ChecksumIEEE(octets))
}

// Radiotap returns the frame as a sniffer sees it: after a radiotap header, and with its FCS.
func (f Frame) Radiotap() []byte {
	header := []byte{0, 0, 9, 0, byte(layers.RadioTapPresentFlags), 0, 0, 0, byte(layers.RadioTapFlagsFCS)}
	return append(header, f.WithFCS()...)
}

// WritePcap writes frames as a radiotap capture.
func WritePcap(w io.Writer, frames ...Frame) error {
	packets := make([][]byte, len(frames))
	for i, f := range frames {
		packets[i] = f.Radiotap()
	}
	return WritePackets(w, layers.LinkTypeIEEE80211Radio, packets...)
}

// WritePackets writes a pcap file of any link type.
func WritePackets(w io.Writer, link layers.LinkType, packets ...[]byte) error {
	const snapLength = 262144
	file := pcapgo.NewWriter(w)
	if err := file.WriteFileHeader(snapLength, link); err != nil {
		return err
	}
	for i, packet := range packets {
		info := gopacket.CaptureInfo{Timestamp: Start.Add(time.Duration(i) * time.Millisecond), CaptureLength: len(packet), Length: len(packet)}
		if err := file.WritePacket(info, packet); err != nil {
			return err
		}
	}
	return nil
}
