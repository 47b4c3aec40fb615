package dot11

import (
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/packet"
)

// The link types that gopacket has no name for.
const (
	linkTZSP layers.LinkType = 128
	linkAVS  layers.LinkType = 163
	linkPPI  layers.LinkType = 192
)

// Kind is what a packet turned out to be.
type Kind int

// The kinds of packet.
const (
	NotWireless Kind = iota
	Malformed        // the sniffer's own header cannot be read
	Wireless
)

// A Parser reads the packets of a capture in order. Its zero value is ready.
//
// gopacket's layers are not used here: they refuse a frame for a field that they cannot read, and
// append an FCS of their own to a frame without one.
type Parser struct {
	datagrams defragmenter
}

// Parse sets f if p is Wireless. Its octets last as long as p's.
func (r *Parser) Parse(p *packet.Packet, f *Frame) Kind {
	*f = Frame{Octets: p.Data, Marks: p.Marks}
	switch p.Link {
	case layers.LinkTypeEthernet:
		return r.ethernet(f)
	case layers.LinkTypeLinuxSLL:
		return r.cooked(f, 16, 2, 14)
	case layers.LinkTypeLinuxSLL2:
		if len(p.Data) >= 8 {
			copy(f.Radio[:], p.Data[4:8])
		}
		return r.cooked(f, 20, 8, 0)
	case layers.LinkTypeNull, layers.LinkTypeLoop:
		f.skip(4)
		return r.ip(f)
	case layers.LinkTypeRaw, layers.LinkTypeIPv4, layers.LinkTypeIPv6:
		return r.ip(f)
	case linkTZSP:
		return f.tzsp()
	case packet.LinkUnstated:
		return r.guess(f)
	}
	return f.unwrap(p.Link)
}

// unwrap strips the header that a radio puts before a frame.
func (f *Frame) unwrap(link layers.LinkType) Kind {
	switch link {
	case layers.LinkTypeIEEE802_11:
		return Wireless
	case layers.LinkTypeIEEE80211Radio:
		return f.radiotap()
	case layers.LinkTypePrismHeader, linkAVS:
		return f.prism()
	case linkPPI:
		return f.ppi()
	}
	return NotWireless
}

// skip removes a header and returns it. If the octets end before it does, nothing is left of either.
func (f *Frame) skip(length int) (header []byte) {
	if length < 0 || length > len(f.Octets) {
		f.Octets = nil
		return nil
	}
	header, f.Octets = f.Octets[:length], f.Octets[length:]
	return header
}

// cookedRadios are the link types behind Linux's ARPHRD numbers for 802.11.
var cookedRadios = map[uint16]layers.LinkType{
	801: layers.LinkTypeIEEE802_11, 802: layers.LinkTypePrismHeader, 803: layers.LinkTypeIEEE80211Radio,
}

// cooked strips a Linux cooked header, as 'tcpdump -i any' writes it.
func (r *Parser) cooked(f *Frame, length, hardwareAt, protocolAt int) Kind {
	header := f.skip(length)
	if header == nil {
		return NotWireless
	}
	if link, ok := cookedRadios[binary.BigEndian.Uint16(header[hardwareAt:])]; ok {
		return f.unwrap(link)
	}
	return r.network(f, header[protocolAt:])
}

// guess reads a frame from hex text, which may begin with any header that Wireshark shows.
func (r *Parser) guess(f *Frame) Kind {
	data := f.Octets
	for _, link := range []layers.LinkType{layers.LinkTypeEthernet, layers.LinkTypeLinuxSLL, layers.LinkTypeLinuxSLL2, layers.LinkTypeIEEE80211Radio} {
		if r.Parse(&packet.Packet{Link: link, Data: data}, f) == Wireless && len(f.Octets) >= shortestFrame {
			return Wireless
		}
	}
	*f = Frame{Octets: data}
	return Wireless
}
