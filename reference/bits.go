package reference

import "encoding/binary"

// Every subfield goes least significant bit first, and octets fill from bit 0.

// readBits reads up to 31 bits. Bits past the end of octets read as zero.
func readBits(octets []byte, offset, bits int) int {
	var window uint64
	for i := min((offset+bits-1)/8, len(octets)-1); i >= offset/8; i-- {
		window = window<<8 | uint64(octets[i])
	}
	return int(window >> (offset % 8) & (1<<bits - 1))
}

// readEvery reads subfields of up to 25 bits, one every period bits, into every stride-th value.
func readEvery(octets []byte, offset, period, bits int, values []int, stride int) {
	at, i, mask := uint(offset), uint(0), uint32(1)<<bits-1
	for ; i < uint(len(values)) && at/8+4 <= uint(len(octets)); i, at = i+uint(stride), at+uint(period) {
		values[i] = int(binary.LittleEndian.Uint32(octets[at/8:at/8+4]) >> (at % 8) & mask)
	}
	// The last few lie too near the end for a load of four octets.
	for ; i < uint(len(values)); i, at = i+uint(stride), at+uint(period) {
		values[i] = readBits(octets, int(at), bits)
	}
}

// writeBits sets a subfield, of up to 31 bits, that is still zero.
func writeBits(octets []byte, offset, value int) {
	window := uint64(value) << (offset % 8)
	for i := offset / 8; window != 0; i++ {
		octets[i] |= byte(window)
		window >>= 8
	}
}

// octetsFor rounds up: at most 7 zero bits complete the last octet.
func octetsFor(bits int) int { return (bits + 7) / 8 }
