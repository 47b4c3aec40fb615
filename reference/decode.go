package reference

import (
	"encoding/binary"
	"slices"
)

// Decode reads a report into r, whose lists it reuses. Padding, and any octets after the report,
// are ignored.
func (l *Layout) Decode(octets []byte, r *Report) error {
	if r == nil {
		return errNoReport
	}
	// This comes first, so that nothing is allocated that the input does not justify.
	if err := checkOctets("report", len(octets), l.Size().Octets); err != nil {
		return err
	}
	r.SNR = l.snr.decode(octets, r.SNR)
	l.decodeMatrices(octets, r)
	r.CQI = l.cqi.decode(octets, r.CQI)
	r.DeltaSNR = l.delta.decode(octets, r.DeltaSNR)
	return l.decodeDistances(octets, r)
}

func resize[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }

func (s snrRun) decode(octets []byte, values []float64) []float64 {
	values = resize(values, s.count)
	for i := range values {
		values[i] = s.format.db(readBits(octets, s.at(i), s.bits))
	}
	return values
}

// A window holds the longest matrix and the over-read of its last angle. Its fixed size lets the
// compiler drop the bounds checks from the loop that reads angles.
type window [windowReach + 4]byte

const windowReach = 128

func (l *Layout) decodeMatrices(octets []byte, r *Report) {
	r.Phi, r.Psi = resize(r.Phi, l.matrices.count*l.pairs), resize(r.Psi, l.matrices.count*l.pairs)
	phiAt, psiAt := l.phiAt[:l.pairs], l.psiAt[:l.pairs]
	phiMask, psiMask := uint32(1)<<l.codebook.PhiBits-1, uint32(1)<<l.codebook.PsiBits-1
	var tail [2 * len(window{})]byte
	offset := uint(l.matrices.offset)
	for m := range l.matrices.count {
		if len(octets)-int(offset/8) < len(window{}) {
			// The last windows would reach past the report, so they look at a copy of its end.
			copy(tail[:], octets[offset/8:])
			octets, offset = tail[:], offset%8
		}
		w := (*window)(octets[offset/8:])
		phi, psi := r.Phi[m*l.pairs:][:len(phiAt)], r.Psi[m*l.pairs:][:len(phiAt)]
		for j := range phiAt {
			phi[j] = int(w.from(offset%8+uint(phiAt[j])) & phiMask)
			psi[j] = int(w.from(offset%8+uint(psiAt[j])) & psiMask)
		}
		offset += uint(l.matrices.bits)
	}
}

// from returns at least 25 bits, starting at a bit offset.
func (w *window) from(offset uint) uint32 {
	octet := offset / 8 % windowReach
	return binary.LittleEndian.Uint32(w[octet:octet+4]) >> (offset % 8)
}

// decodeDistances walks up from the lower edge of the channel.
func (l *Layout) decodeDistances(octets []byte, r *Report) error {
	if l.checkDynamic == nil {
		r.Tones = r.Tones[:0]
		return nil
	}
	r.Tones = resize(r.Tones, l.matrices.count)
	r.Tones[0] = l.lowerEdge
	for i := range l.distances.count {
		r.Tones[i+1] = r.Tones[i] + 1<<readBits(octets, l.distances.at(i), distanceBits)
	}
	return l.checkDynamic(l.config.Width, r.Tones)
}
