// Package dot11 finds the 802.11 Action frame in a captured packet, and tells whether it arrived
// intact.
package dot11

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"net"
	"strings"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/packet"
)

// An Address is a MAC address.
type Address [6]byte

// ParseAddress reads an address with colons, hyphens, dots or no separator.
func ParseAddress(text string) (Address, error) {
	octets, err := net.ParseMAC(strings.TrimSpace(text))
	if err != nil || len(octets) != len(Address{}) {
		return Address{}, fmt.Errorf("%q is not a MAC address; write it like 02:00:5e:10:00:01", text)
	}
	return Address(octets), nil
}

// Append appends the address as Wireshark writes it.
func (a Address) Append(text []byte) []byte {
	const digits = "0123456789abcdef"
	for _, octet := range a {
		text = append(text, digits[octet>>4], digits[octet&0xf], ':')
	}
	return text[:len(text)-1]
}

func (a Address) String() string { return string(a.Append(nil)) }

// Kind is what a packet turned out to be.
type Kind int

// The kinds of packet.
const (
	NotWireless Kind = iota
	Malformed        // the sniffer's own header cannot be read
	OtherFrame
	ActionFrame // Action or Action No Ack
)

// FCS is the state of a frame's checksum.
type FCS int

// The states of an FCS.
const (
	FCSAbsent FCS = iota
	FCSGood
	FCSBad
	// FCSDoubtful is a frame that does not end in its checksum, where the sniffer does not say
	// whether it keeps the FCS but has kept it before.
	FCSDoubtful
)

// Signal is the power with which a frame arrived.
type Signal struct {
	DBm   int8
	Known bool
}

// An Action is an Action or Action No Ack frame.
type Action struct {
	TA, RA                          Address
	Retry, Protected, MoreFragments bool
	Sequence, Fragment              int
	Signal                          Signal
	FCS                             FCS
	Body                            []byte // from the Category field on, without the FCS
	Untrimmed                       []byte // Body, and the octets that were taken for the FCS
}

const (
	headerLength    = 24
	htControlLength = 4
	fcsLength       = 4
)

// A Parser reads the packets of one capture. Its zero value is ready.
type Parser struct {
	keepsFCS map[int]bool // by interface
}

// Parse sets a if p holds an Action frame. a.Body shares p's memory.
func (r *Parser) Parse(p *packet.Packet, a *Action) Kind {
	frame, claim, wireless := unwrap(p.Link, p.Data)
	switch {
	case !wireless:
		return NotWireless
	case frame == nil:
		return Malformed
	}
	if !claim.stated && !r.keepsFCS[p.Interface] && endsInFCS(frame) {
		if r.keepsFCS == nil {
			r.keepsFCS = map[int]bool{}
		}
		r.keepsFCS[p.Interface] = true
	}
	const action, actionNoAck = byte(layers.Dot11TypeMgmtAction) << 2, byte(layers.Dot11TypeMgmtActionNoAck) << 2
	if len(frame) < headerLength || frame[0] != action && frame[0] != actionNoAck {
		return OtherFrame
	}
	flags := layers.Dot11Flags(frame[1])
	*a = Action{
		RA: Address(frame[4:]), TA: Address(frame[10:]), Fragment: int(frame[22] & 0xf),
		Sequence: int(binary.LittleEndian.Uint16(frame[22:]) >> 4), Signal: claim.signal,
		Retry: flags.Retry(), Protected: flags.WEP(), MoreFragments: flags.MF(),
	}
	start, end := headerLength, len(frame)
	if flags.Order() {
		start += htControlLength
	}
	switch {
	case p.Cut:
	case endsInFCS(frame): // whatever the header says, since some drivers keep it unannounced
		a.FCS, end = FCSGood, end-fcsLength
	case claim.present:
		a.FCS, end = FCSBad, end-fcsLength
	case !claim.stated && r.keepsFCS[p.Interface]:
		a.FCS, end = FCSDoubtful, end-fcsLength
	}
	if claim.failed {
		a.FCS = FCSBad
	}
	start = min(start, end)
	a.Body, a.Untrimmed = frame[start:end], frame[start:]
	return ActionFrame
}

func endsInFCS(frame []byte) bool {
	n := len(frame) - fcsLength
	return n > 0 && crc32.ChecksumIEEE(frame[:n]) == binary.LittleEndian.Uint32(frame[n:])
}
