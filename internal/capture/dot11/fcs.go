package dot11

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
)

const (
	// FCSLength is the length of a frame's checksum.
	FCSLength = 4
	// MaxTrailer is the most octets that a sniffer is taken to add to a frame of unknown length.
	MaxTrailer = 64
	// residue is the CRC of any frame together with its right FCS.
	residue = 0x2144df1c
	// shortestFrame is an Ack.
	shortestFrame = 10
)

// FCSAt reports whether the frame's first end octets have a right FCS: straight after them or, past
// a sniffer's own octets, at the very end.
func (f *Frame) FCSAt(end int) bool {
	last := len(f.Octets) - FCSLength
	if end < shortestFrame || end > last {
		return false
	}
	sum := crc32.ChecksumIEEE(f.Octets[:end])
	return sum == binary.LittleEndian.Uint32(f.Octets[end:]) || sum == binary.LittleEndian.Uint32(f.Octets[last:])
}

// FindFCS returns where a right FCS begins, with at most MaxTrailer octets after it, or -1.
func (f *Frame) FindFCS() int {
	at := min(max(len(f.Octets)-MaxTrailer-1, shortestFrame+FCSLength-1), len(f.Octets))
	state := ^crc32.ChecksumIEEE(f.Octets[:at])
	for i, octet := range f.Octets[at:] {
		if state = crc32.IEEETable[byte(state)^octet] ^ state>>8; ^state == residue {
			return at + i + 1 - FCSLength
		}
	}
	return -1
}

// FCSBeginsAt reports whether what follows the first end octets agrees with their FCS, as far as
// either goes.
func (f *Frame) FCSBeginsAt(end int) bool {
	fcs := binary.LittleEndian.AppendUint32(nil, crc32.ChecksumIEEE(f.Octets[:end]))
	return bytes.HasPrefix(fcs, f.Octets[end:min(end+FCSLength, len(f.Octets))])
}
