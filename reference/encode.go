package reference

import (
	"cmp"
	"math/bits"
)

var errNoReport = invalid("the report", "nil", "a Report")

// Encode returns all that follows the MIMO Control field, before segmentation.
func (l *Layout) Encode(r *Report) ([]byte, error) {
	if err := l.checkLengths(r); err != nil {
		return nil, err
	}
	octets := make([]byte, l.Size().Octets)
	err := cmp.Or(
		l.snr.encode(octets, "snr", r.SNR),
		l.encodeAngles(octets, "phi", r.Phi, l.phiAt[:l.pairs], l.codebook.PhiBits),
		l.encodeAngles(octets, "psi", r.Psi, l.psiAt[:l.pairs], l.codebook.PsiBits),
		l.encodeDistances(octets, r.Tones),
		l.cqi.encode(octets, "cqi", r.CQI),
		l.delta.encode(octets, "delta_snr", r.DeltaSNR))
	if err != nil {
		return nil, err
	}
	return octets, nil
}

func (l *Layout) checkLengths(r *Report) error {
	if r == nil {
		return errNoReport
	}
	return cmp.Or(
		checkLength("snr", len(r.SNR), l.snr.count),
		checkLength("phi", len(r.Phi), l.matrices.count*l.pairs),
		checkLength("psi", len(r.Psi), l.matrices.count*l.pairs),
		checkLength("cqi", len(r.CQI), l.cqi.count),
		checkLength("delta_snr", len(r.DeltaSNR), l.delta.count))
}

func (s snrRun) encode(octets []byte, name string, values []float64) error {
	for i, db := range values {
		code, err := s.format.Encode(db)
		if err != nil {
			return at(name, i, err)
		}
		writeBits(octets, s.at(i), code)
	}
	return nil
}

func (l *Layout) encodeAngles(octets []byte, name string, indices []int, offsets []uint16, width int) error {
	for m := range l.matrices.count {
		for j, offset := range offsets {
			k := indices[m*l.pairs+j]
			if k>>width != 0 {
				return at(name, m*l.pairs+j, checkFits(name, k, width))
			}
			writeBits(octets, l.matrices.at(m)+int(offset), k)
		}
	}
	return nil
}

// encodeDistances sends j for neighbours that are 2^j apart.
func (l *Layout) encodeDistances(octets []byte, tones []int) error {
	if l.checkDynamic == nil {
		return nil
	}
	if err := cmp.Or(checkLength("tones", len(tones), l.matrices.count), l.checkDynamic(l.config.Width, tones)); err != nil {
		return err
	}
	for i := range l.distances.count {
		j := bits.TrailingZeros(uint(tones[i+1] - tones[i]))
		writeBits(octets, l.distances.at(i), j&(1<<distanceBits-1))
	}
	return nil
}
