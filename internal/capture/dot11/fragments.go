package dot11

import (
	"bytes"
	"slices"
)

const (
	// maxDatagrams wait for their fragments at a time. Fragments come together, so few are needed.
	maxDatagrams = 64
	maxFragments = 128
	maxDatagram  = 1 << 16
)

type datagramKey struct {
	source [16]byte
	id     uint32
}

// A fragment is the place of an IP packet's payload in its datagram.
type fragment struct {
	datagramKey
	offset, length int
	more           bool
}

type datagram struct {
	datagramKey
	parts  map[int][]byte // by offset
	held   int            // octets
	length int            // 0 until the last fragment has come
}

// A defragmenter joins IP fragments, as which most reports leave a sniffer on Ethernet.
type defragmenter struct {
	waiting []*datagram // the oldest first
}

// add returns the datagram that a fragment completes, or nil.
func (d *defragmenter) add(part fragment, octets []byte, damaged bool) []byte {
	if damaged || len(octets) == 0 || len(octets) < part.length {
		return nil
	}
	i := slices.IndexFunc(d.waiting, func(w *datagram) bool { return w.datagramKey == part.datagramKey })
	if i >= 0 && !d.waiting[i].admits(part, octets) {
		d.waiting, i = slices.Delete(d.waiting, i, i+1), -1
	}
	if i < 0 {
		if len(d.waiting) == maxDatagrams {
			d.waiting = slices.Delete(d.waiting, 0, 1)
		}
		i, d.waiting = len(d.waiting), append(d.waiting, &datagram{datagramKey: part.datagramKey, parts: map[int][]byte{}})
	}
	w := d.waiting[i]
	w.held += len(octets) - len(w.parts[part.offset])
	if w.parts[part.offset] = bytes.Clone(octets); !part.more {
		w.length = part.offset + len(octets)
	}
	whole := w.join()
	if whole != nil {
		d.waiting = slices.Delete(d.waiting, i, i+1)
	}
	return whole
}

// admits is false where a fragment must be of a new datagram, whose id has come round.
func (w *datagram) admits(part fragment, octets []byte) bool {
	if rival, taken := w.parts[part.offset]; taken {
		return bytes.Equal(rival, octets)
	}
	return len(w.parts) < maxFragments && w.held+len(octets) <= maxDatagram
}

func (w *datagram) join() (whole []byte) {
	for len(whole) < w.length {
		part := w.parts[len(whole)]
		if part == nil {
			return nil
		}
		whole = append(whole, part...)
	}
	return whole
}
