package export

import (
	"encoding/binary"
	"slices"
	"strconv"
	"time"
)

// numerals holds the text of each angle index, with a comma after it, as one word: the octets in
// the low bytes and their count in the top one. Printing angles is most of the work of decode.
var numerals = func() (table [maxIndex + 1]uint64) {
	for k := range table {
		var word [8]byte
		word[7] = byte(copy(word[:], strconv.Itoa(k)+","))
		table[k] = binary.LittleEndian.Uint64(word[:])
	}
	return table
}()

// maxIndex is twice what the finest codebook needs.
const maxIndex = 1<<10 - 1

// appendIndexRows appends indices as a JSON list of lists.
func appendIndexRows(text []byte, indices []int, width int) []byte {
	const wordLength, rowEnd = 8, ']' | ','<<8 | '['<<16
	n := len(text) + len("[[")
	text = slices.Grow(append(text, "[["...), wordLength*(len(indices)+1))
	text = text[:cap(text)]
	for ; len(indices) >= width; indices = indices[width:] {
		for _, k := range indices[:width] {
			word := numerals[k]
			binary.LittleEndian.PutUint64(text[n:n+wordLength], word)
			n += int(word >> 56)
		}
		binary.LittleEndian.PutUint32(text[n-1:n+3], rowEnd) // over the last comma
		n += 2
	}
	return append(text[:n-len(",[")], ']')
}

func appendInt(text []byte, n int) []byte { return strconv.AppendInt(text, int64(n), 10) }

func appendFloat(text []byte, x float64) []byte {
	if n := int(x); float64(n) == x {
		return appendInt(text, n)
	}
	return strconv.AppendFloat(text, x, 'g', -1, 64)
}

func appendComplex(text []byte, z complex128) []byte {
	return appendFloat(append(appendFloat(text, real(z)), ','), imag(z))
}

// appendTime appends seconds since 1970 with nine decimals, as Wireshark's frame.time_epoch.
func appendTime(text []byte, t time.Time) []byte {
	seconds, fraction := t.Unix(), int64(t.Nanosecond())
	if seconds < 0 && fraction > 0 {
		text, seconds, fraction = append(text, '-'), -seconds-1, int64(time.Second)-fraction
	}
	text = strconv.AppendInt(text, seconds, 10)
	point := len(text)
	text = strconv.AppendInt(text, int64(time.Second)+fraction, 10)
	text[point] = '.' // over the 1 that kept the leading zeros
	return text
}
