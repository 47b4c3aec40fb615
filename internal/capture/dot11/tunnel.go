package dot11

import (
	"bytes"
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"
)

const (
	tzspPort                       = 37008
	peekremotePort, peekremoteAlso = 5000, 5555
	peekremoteMagic                = "\x00\xff\xab\xcd"
)

// udp finds the frame that a sniffer on a router or an access point has sent on.
func (f *Frame) udp() Kind {
	header := f.skip(8)
	if header == nil {
		return NotWireless
	}
	length := max(int(binary.BigEndian.Uint16(header[4:]))-len(header), 0)
	f.Octets, f.Lost = f.Octets[:min(len(f.Octets), length)], max(length-len(f.Octets), 0)
	uses := func(port uint16) bool {
		return binary.BigEndian.Uint16(header) == port || binary.BigEndian.Uint16(header[2:]) == port
	}
	switch tunnelled := uses(peekremotePort) || uses(peekremoteAlso); {
	case bytes.HasPrefix(f.Octets, []byte(peekremoteMagic)):
		return f.peekremote()
	case uses(tzspPort), tunnelled && f.tzspLink() != 0:
		return f.tzsp()
	case tunnelled:
		return f.legacyPeekremote()
	}
	return NotWireless
}

// tzspLinks are the link types of TZSP's encapsulations of 802.11.
var tzspLinks = map[uint16]layers.LinkType{
	18: layers.LinkTypeIEEE802_11, 119: layers.LinkTypePrismHeader, 126: layers.LinkTypeIEEE80211Radio, 127: linkAVS,
}

// tzspLink returns what a TZSP packet carries, or 0 unless that is an 802.11 frame.
func (f *Frame) tzspLink() layers.LinkType {
	const version, forTransmit = 1, 1
	if len(f.Octets) < 4 || f.Octets[0] != version || f.Octets[1] > forTransmit {
		return 0
	}
	return tzspLinks[binary.BigEndian.Uint16(f.Octets[2:])]
}

func (f *Frame) tzsp() Kind {
	const padding, end, signal, fcsError, originalLength = 0, 1, 10, 17, 41
	link, original := f.tzspLink(), 0
	if link == 0 {
		return NotWireless
	}
	for f.skip(4); len(f.Octets) > 0; {
		tag := f.skip(1)[0]
		if tag == end {
			f.Lost = max(f.Lost, original-len(f.Octets))
			return f.unwrap(link)
		} else if tag == padding || len(f.Octets) == 0 {
			continue
		}
		switch value := f.skip(int(f.skip(1)[0])); {
		case len(value) == 0:
		case tag == signal:
			f.Signal = Signal{int8(value[len(value)-1]), true}
		case tag == fcsError:
			f.Damaged = f.Damaged || value[0] != 0
		case tag == originalLength && len(value) == 2:
			original = int(binary.BigEndian.Uint16(value))
		}
	}
	return Malformed
}

// peekremote strips a header that has a magic number, a version and its own length.
func (f *Frame) peekremote() Kind {
	const shortest, fullLength, signalAt, lengthsAt = 9, 55, 31, 41
	if len(f.Octets) < shortest {
		return Malformed
	}
	version := f.Octets[4]
	switch header := f.skip(int(binary.BigEndian.Uint32(f.Octets[5:]))); {
	case len(header) < shortest:
		return Malformed
	case version == 3:
		return f.radiotap()
	case version != 2:
		return Malformed
	case len(header) == fullLength:
		f.peekremoteFields(header[signalAt], header[lengthsAt:])
	}
	return Wireless
}

// legacyPeekremote strips the older header, by which nothing but the port can be recognised.
func (f *Frame) legacyPeekremote() Kind {
	const protocolVersion = 3
	header := f.skip(20)
	if len(f.Octets) < shortestFrame || f.Octets[0]&protocolVersion != 0 {
		return NotWireless
	}
	f.peekremoteFields(header[0], header[2:])
	return Wireless
}

// peekremoteFields reads what both headers have: after the signal, the frame's length, that of the
// slice that was sent on, and flags.
func (f *Frame) peekremoteFields(signal byte, fields []byte) {
	const crcError, frameError = 2, 4
	if length, slice := int(binary.BigEndian.Uint16(fields)), int(binary.BigEndian.Uint16(fields[2:])); slice != 0 && slice < length {
		f.Lost = max(f.Lost, length-len(f.Octets))
	}
	f.Signal, f.Damaged = Signal{int8(signal), signal != 0}, f.Damaged || fields[4]&(crcError|frameError) != 0
}
