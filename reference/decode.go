package reference

import "slices"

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
	r.Phi = l.decodeAngles(octets, r.Phi, l.phiAt[:l.pairs], l.codebook.PhiBits)
	r.Psi = l.decodeAngles(octets, r.Psi, l.psiAt[:l.pairs], l.codebook.PsiBits)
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

// decodeAngles reads one angle from every matrix before it goes on to the next. The inner loop is
// then long even where a matrix is short, which is what makes it fast.
func (l *Layout) decodeAngles(octets []byte, indices []int, offsets []uint16, width int) []int {
	indices = resize(indices, l.matrices.count*l.pairs)
	for j, offset := range offsets {
		readEvery(octets, l.matrices.offset+int(offset), l.matrices.bits, width, indices[min(j, len(indices)):], l.pairs)
	}
	return indices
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
