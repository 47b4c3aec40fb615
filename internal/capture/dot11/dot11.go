// Package dot11 finds the 802.11 frame in a captured packet, behind whatever a sniffer put around
// it, and reads its MAC header.
package dot11

import (
	"encoding/binary"
	"slices"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/packet"
)

// Signal is the power with which a frame arrived.
type Signal struct {
	DBm   int8
	Known bool
}

// A Frame is an 802.11 frame as a sniffer gave it. Where it really ends is still open.
type Frame struct {
	Octets []byte // from the MAC header on
	packet.Marks
	Signal Signal
	// Radio tells apart the sniffers that share an interface of the capture: it is the address from
	// which a tunnel comes, or the interface in a cooked header.
	Radio [16]byte
	// Headless is set where the capture has only the body, and the header is made up.
	Headless bool
}

const (
	headerLength    = 24
	htControlLength = 4
)

// Headless returns an Action frame with a body, and without addresses.
func Headless(body []byte) Frame {
	header := [headerLength]byte{byte(layers.Dot11TypeMgmtActionNoAck) << 2}
	return Frame{Octets: slices.Concat(header[:], body), Headless: true}
}

// Is reports whether the frame is of a type.
func (f *Frame) Is(t layers.Dot11Type) bool { return len(f.Octets) > 0 && f.Octets[0] == byte(t)<<2 }

// IsAction reports whether the frame has the whole header of an Action or Action No Ack frame.
// Only then can the methods below be used.
func (f *Frame) IsAction() bool {
	return len(f.Octets) >= headerLength && (f.Is(layers.Dot11TypeMgmtActionNoAck) || f.Is(layers.Dot11TypeMgmtAction))
}

// Flags returns the second octet of Frame Control.
func (f *Frame) Flags() layers.Dot11Flags { return layers.Dot11Flags(f.Octets[1]) }

// RA returns the receiver's address.
func (f *Frame) RA() Address { return Address(f.Octets[4:]) }

// TA returns the transmitter's address.
func (f *Frame) TA() Address { return Address(f.Octets[10:]) }

// Sequence returns the sequence number, or -1 if the frame is Headless, and the fragment number.
func (f *Frame) Sequence() (sequence, fragment int) {
	if f.Headless {
		return -1, 0
	}
	control := int(binary.LittleEndian.Uint16(f.Octets[22:]))
	return control >> 4, control & 0xf
}

// BodyStart returns where the Category field lies, if the frame reaches that far.
func (f *Frame) BodyStart() int {
	if f.Flags().Order() {
		return min(headerLength+htControlLength, len(f.Octets))
	}
	return headerLength
}

// FixedLength returns how long a frame must be without its FCS, or -1 if that varies.
func (f *Frame) FixedLength() int {
	switch {
	case f.Is(layers.Dot11TypeCtrlAck), f.Is(layers.Dot11TypeCtrlCTS):
		return 10
	case f.Is(layers.Dot11TypeCtrlRTS):
		return 16
	case f.Is(typeAnnouncement) && len(f.Octets) < shortestAnnouncement(f.Octets): // it has lost its STA Info
		return shortestAnnouncement(f.Octets)
	}
	return -1
}
