package dot11

import (
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/packet"
)

func (r *Parser) ethernet(f *Frame) Kind {
	header := f.skip(14)
	if header == nil {
		return NotWireless
	}
	return r.network(f, header[12:])
}

// network follows an EtherType through any VLAN tags.
func (r *Parser) network(f *Frame, etherType []byte) Kind {
	for {
		switch layers.EthernetType(binary.BigEndian.Uint16(etherType)) {
		case layers.EthernetTypeIPv4, layers.EthernetTypeIPv6:
			return r.ip(f)
		case layers.EthernetTypeDot1Q, layers.EthernetTypeQinQ:
			if tag := f.skip(4); tag != nil {
				etherType = tag[2:]
				continue
			}
		}
		return NotWireless
	}
}

// ip finds the UDP datagram that a packet holds or completes.
func (r *Parser) ip(f *Frame) Kind {
	var (
		part fragment
		ok   bool
	)
	switch {
	case len(f.Octets) >= 20 && f.Octets[0]>>4 == 4:
		part, ok = f.ipv4()
	case len(f.Octets) >= 40 && f.Octets[0]>>4 == 6:
		part, ok = f.ipv6()
	}
	if !ok {
		return NotWireless
	}
	// The file's marks are about the tunnel's packet, whose own lengths tell what was lost.
	f.Marks, f.Radio = packet.Marks{Damaged: f.Damaged}, part.source
	cut := len(f.Octets) < part.length
	f.Octets = f.Octets[:min(len(f.Octets), part.length)]
	if part.offset > 0 || part.more && !cut {
		if f.Octets = r.datagrams.add(part, f.Octets, f.Damaged); f.Octets == nil {
			return NotWireless
		}
	}
	return f.udp()
}

func (f *Frame) ipv4() (part fragment, isUDP bool) {
	const moreFragments = 0x2000
	header := f.skip(4 * int(f.Octets[0]&0xf))
	if len(header) < 20 || layers.IPProtocol(header[9]) != layers.IPProtocolUDP {
		return part, false
	}
	place := int(binary.BigEndian.Uint16(header[6:]))
	part.id, part.offset, part.more = uint32(binary.BigEndian.Uint16(header[4:])), 8*(place&(moreFragments-1)), place&moreFragments != 0
	copy(part.source[:], header[12:16])
	part.length = int(binary.BigEndian.Uint16(header[2:])) - len(header)
	return part, part.length >= 0
}

func (f *Frame) ipv6() (part fragment, isUDP bool) {
	header := f.skip(40)
	copy(part.source[:], header[8:24])
	part.length = int(binary.BigEndian.Uint16(header[4:]))
	next := layers.IPProtocol(header[6])
	for next != layers.IPProtocolUDP && len(f.Octets) >= 8 {
		extension, length := f.Octets, 8
		switch next {
		case layers.IPProtocolIPv6Fragment:
			place := int(binary.BigEndian.Uint16(extension[2:]))
			part.id, part.offset, part.more = binary.BigEndian.Uint32(extension[4:]), place&^7, place&1 != 0
		case layers.IPProtocolIPv6HopByHop, layers.IPProtocolIPv6Routing, layers.IPProtocolIPv6Destination:
			length += 8 * int(extension[1])
		default:
			return part, false
		}
		f.skip(length)
		next, part.length = layers.IPProtocol(extension[0]), part.length-length
	}
	return part, next == layers.IPProtocolUDP && part.length >= 0
}
