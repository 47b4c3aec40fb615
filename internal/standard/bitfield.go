package standard

// GetBits reads a subfield one bit at a time, least significant first. It is too plain to be
// wrong, which makes it the second opinion on the reference's codec.
func GetBits(octets []byte, offset, bits int) int {
	value := 0
	for i := range bits {
		at := offset + i
		value |= int(octets[at/8]>>(at%8)&1) << i
	}
	return value
}

// SetBits overwrites a subfield, least significant bit first.
func SetBits(octets []byte, offset, bits, value int) {
	for i := range bits {
		at := offset + i
		octets[at/8] = octets[at/8]&^(1<<(at%8)) | byte(value>>i&1)<<(at%8)
	}
}
