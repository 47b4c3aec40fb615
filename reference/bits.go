package reference

// Every subfield goes least significant bit first, and octets fill from bit 0.

// readBits reads up to 31 bits. Bits past the end of octets read as zero.
func readBits(octets []byte, offset, bits int) int {
	var window uint64
	for i := min((offset+bits-1)/8, len(octets)-1); i >= offset/8; i-- {
		window = window<<8 | uint64(octets[i])
	}
	return int(window >> (offset % 8) & (1<<bits - 1))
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
