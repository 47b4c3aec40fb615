package capture

import (
	"encoding/binary"
	"math/bits"

	"github.com/bfconform/bfconform/reference"
)

// A Word is the first 64 bits of a field. Subfields come out of it several times as fast as out of
// octets, which counts where that is done for every frame.
type Word uint64

// WordOf fills up with zeros.
func WordOf(octets []byte) (w Word) {
	if len(octets) >= 8 {
		return Word(binary.LittleEndian.Uint64(octets))
	}
	for i, o := range octets {
		w |= Word(o) << (8 * i)
	}
	return w
}

// Mask returns the bits of a subfield.
func Mask(s reference.Subfield) Word { return (1<<s.Bits - 1) << s.Offset }

// Read returns the subfield of a mask. One without bits reads as 0.
func (w Word) Read(mask Word) int { return int(w & mask >> bits.TrailingZeros64(uint64(mask))) }
