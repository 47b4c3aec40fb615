package dot11

import (
	"encoding/binary"
	"math/bits"

	"github.com/gopacket/gopacket/layers"
)

// shortestRadioHeader is that of radiotap, Prism and PPI alike.
const shortestRadioHeader = 8

// radiotapFields gives the alignment and size of radiotap's fields by their bit, as far as RX flags.
var radiotapFields = [...]struct{ align, size int }{
	{8, 8}, {1, 1}, {1, 1}, {2, 4}, {2, 2}, {1, 1}, {1, 1}, {2, 2}, {2, 2}, {2, 2}, {1, 1}, {1, 1}, {1, 1}, {1, 1}, {2, 2},
}

func (f *Frame) radiotap() Kind {
	const flagsBit, signalBit, rxFlagsBit, badPLCP = 1, 5, 14, 2
	if len(f.Octets) < shortestRadioHeader || f.Octets[0] != 0 {
		return Malformed
	}
	header := f.skip(int(binary.LittleEndian.Uint16(f.Octets[2:])))
	if len(header) < shortestRadioHeader {
		return Malformed
	}
	at := shortestRadioHeader
	for at <= len(header) && layers.RadioTapPresent(binary.LittleEndian.Uint32(header[at-4:])).EXT() {
		at += 4
	}
	for present := binary.LittleEndian.Uint32(header[4:]) & (1<<len(radiotapFields) - 1); present != 0; present &= present - 1 {
		bit := bits.TrailingZeros32(present)
		field := radiotapFields[bit]
		at = (at + field.align - 1) &^ (field.align - 1)
		switch {
		case at+field.size > len(header) && bit == flagsBit:
			return Malformed
		case at+field.size > len(header): // the frame can be read without it
		case bit == flagsBit:
			flags := layers.RadioTapFlags(header[at])
			f.ClaimFCS(flags.FCS())
			f.Damaged = f.Damaged || flags.BadFCS()
		case bit == signalBit:
			f.Signal = Signal{int8(header[at]), true}
		case bit == rxFlagsBit:
			f.Damaged = f.Damaged || header[at]&badPLCP != 0
		}
		at += field.size
	}
	return Wireless
}

// prism strips a Prism header, which is in its host's byte order, or the AVS header that some
// drivers send in its place. Each has its length in its second word.
func (f *Frame) prism() Kind {
	const avsMagic, avsSignalType, avsDBm, avsSignal, prismSignal = "\x80\x21\x10", 44, 2, 48, 92
	if len(f.Octets) < shortestRadioHeader {
		return Malformed
	}
	var order binary.ByteOrder = binary.LittleEndian
	if f.Octets[4] == 0 && f.Octets[5] == 0 {
		order = binary.BigEndian
	}
	header := f.skip(int(order.Uint32(f.Octets[4:])))
	if len(header) < shortestRadioHeader {
		return Malformed
	}
	word := func(at int) int32 {
		if at+4 > len(header) {
			return 0
		}
		return int32(order.Uint32(header[at:]))
	}
	signal := word(prismSignal)
	if string(header[:len(avsMagic)]) == avsMagic {
		if signal = word(avsSignal); word(avsSignalType) != avsDBm {
			return Wireless
		}
	}
	if -128 <= signal && signal < 0 { // Prism does not state its unit, but only dBm is negative
		f.Signal = Signal{int8(signal), true}
	}
	return Wireless
}

func (f *Frame) ppi() Kind {
	const common, aligned = 2, 1
	if len(f.Octets) < shortestRadioHeader {
		return Malformed
	}
	inner := layers.LinkType(binary.LittleEndian.Uint32(f.Octets[4:]))
	header := f.skip(int(binary.LittleEndian.Uint16(f.Octets[2:])))
	if len(header) < shortestRadioHeader || inner == linkPPI {
		return Malformed
	}
	for at := shortestRadioHeader; at+4 <= len(header); {
		kind, end := binary.LittleEndian.Uint16(header[at:]), at+4+int(binary.LittleEndian.Uint16(header[at+2:]))
		if kind == common {
			f.ppiCommon(header[at+4 : min(end, len(header))])
		}
		if at = end; header[1]&aligned != 0 {
			at = (at + 3) &^ 3
		}
	}
	return f.unwrap(inner)
}

// ppiCommon reads the 802.11-Common field.
func (f *Frame) ppiCommon(field []byte) {
	const flagsAt, fcsPresent, fcsInvalid, phyError = 8, 1, 4, 8
	const signalAt, noSignal = 18, -128
	if len(field) > flagsAt {
		f.ClaimFCS(field[flagsAt]&fcsPresent != 0)
		f.Damaged = f.Damaged || field[flagsAt]&(fcsInvalid|phyError) != 0
	}
	if len(field) > signalAt && int8(field[signalAt]) != noSignal && field[signalAt] != 0 {
		f.Signal = Signal{int8(field[signalAt]), true}
	}
}
