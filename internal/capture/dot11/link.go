package dot11

import (
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"
)

// The link types that gopacket has no name for.
const (
	linkAVS layers.LinkType = 163
	linkPPI layers.LinkType = 192
)

// fcsClaim is what a sniffer's header says of the frame's FCS.
type fcsClaim struct {
	stated  bool // whether it says anything
	present bool
	failed  bool
	signal  Signal
}

// unwrap strips the sniffer's header. It returns a nil frame if that header is malformed, and
// false if the packet is not 802.11.
//
// gopacket's layers are not used here: they refuse a frame for a field that they cannot read, and
// append an FCS of their own to a frame without one. Only a length and two flags are needed.
func unwrap(link layers.LinkType, data []byte) (frame []byte, claim fcsClaim, wireless bool) {
	switch link {
	case layers.LinkTypeIEEE802_11:
		frame = data
	case layers.LinkTypeIEEE80211Radio:
		frame, claim = radiotap(data)
	case layers.LinkTypePrismHeader, linkAVS:
		frame = prism(data)
	case linkPPI:
		return ppi(data)
	default:
		return nil, claim, false
	}
	return frame, claim, true
}

// split cuts data after a header of a stated length, which has at least 8 octets.
func split(data []byte, length int) (header, rest []byte) {
	if length < 8 || length > len(data) {
		return nil, nil
	}
	return data[:length], data[length:]
}

// radiotap reads the Flags field, before which only the presence words and TSFT can come.
func radiotap(data []byte) ([]byte, fcsClaim) {
	if len(data) < 8 || data[0] != 0 {
		return nil, fcsClaim{}
	}
	header, frame := split(data, int(binary.LittleEndian.Uint16(data[2:])))
	present := layers.RadioTapPresent(binary.LittleEndian.Uint32(data[4:]))
	if !present.Flags() {
		return frame, fcsClaim{}
	}
	at := 8
	for at <= len(header) && layers.RadioTapPresent(binary.LittleEndian.Uint32(header[at-4:])).EXT() {
		at += 4
	}
	if present.TSFT() {
		at = (at+7)&^7 + 8
	}
	if at >= len(header) {
		return nil, fcsClaim{}
	}
	flags := layers.RadioTapFlags(header[at])
	claim := fcsClaim{stated: true, present: flags.FCS(), failed: flags.BadFCS()}
	if at++; present.Rate() {
		at++
	}
	if present.Channel() {
		at = (at+1)&^1 + 4
	}
	if present.FHSS() {
		at = (at+1)&^1 + 2
	}
	if present.DBMAntennaSignal() && at < len(header) {
		claim.signal = Signal{int8(header[at]), true}
	}
	return frame, claim
}

// prism strips a Prism header, which is in its host's byte order, or the AVS header that some
// drivers send in its place. Each has its length in its second word.
func prism(data []byte) []byte {
	if len(data) < 8 {
		return nil
	}
	_, frame := split(data, int(min(binary.LittleEndian.Uint32(data[4:]), binary.BigEndian.Uint32(data[4:]))))
	return frame
}

// ppi reads the flags of the 802.11-Common field.
func ppi(data []byte) ([]byte, fcsClaim, bool) {
	const common, flagsOffset, fcsPresent, fcsInvalid = 2, 8, 1, 4
	if len(data) < 8 {
		return nil, fcsClaim{}, true
	}
	header, rest := split(data, int(binary.LittleEndian.Uint16(data[2:])))
	inner := layers.LinkType(binary.LittleEndian.Uint32(data[4:]))
	if inner == linkPPI {
		return nil, fcsClaim{}, true
	}
	frame, claim, wireless := unwrap(inner, rest)
	for at := 8; at+4 <= len(header) && !claim.stated; {
		kind, length := binary.LittleEndian.Uint16(header[at:]), int(binary.LittleEndian.Uint16(header[at+2:]))
		if field := header[at+4:]; kind == common && min(length, len(field)) > flagsOffset {
			claim = fcsClaim{stated: true, present: field[flagsOffset]&fcsPresent != 0, failed: field[flagsOffset]&fcsInvalid != 0}
		}
		at += 4 + length
		if aligned := header[1]&1 != 0; aligned {
			at = (at + 3) &^ 3
		}
	}
	return frame, claim, wireless
}
