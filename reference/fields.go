package reference

import (
	"fmt"
	"iter"
)

// FieldKind says what a subfield of a report holds.
type FieldKind int

// The kinds of subfield in a report.
const (
	SNRField FieldKind = iota
	PhiField
	PsiField
	DistanceField
	CQIField
	DeltaSNRField
	PaddingField
)

// A Field is one subfield of a report.
type Field struct {
	Kind         FieldKind
	Offset, Bits int // in bits, from the start of the report
	// Index is the value's place in its list of the Report. A distance leads from Tones[Index] to
	// the next.
	Index      int
	Subcarrier Subcarrier // of an angle, a delta SNR or a distance
	Angle      Angle
	Stream     int // of an SNR of any kind, from 1
	RU         int // of a CQI
}

// Read returns the field's raw bits. Bits outside octets read as zero.
func (f Field) Read(octets []byte) int {
	return Subfield{Offset: f.Offset, Bits: f.Bits}.Read(octets)
}

// String names the field in the standard's terms, such as "subcarrier -110, ψ31".
func (f Field) String() string {
	switch f.Kind {
	case SNRField:
		return fmt.Sprintf("average SNR of stream %d", f.Stream)
	case PhiField, PsiField:
		return fmt.Sprintf("subcarrier %v, %v", f.Subcarrier, f.Angle)
	case DistanceField:
		return fmt.Sprintf("distance from subcarrier %v to the next", f.Subcarrier)
	case CQIField:
		return fmt.Sprintf("RU %d, CQI of stream %d", f.RU, f.Stream)
	case DeltaSNRField:
		return fmt.Sprintf("subcarrier %v, delta SNR of stream %d", f.Subcarrier, f.Stream)
	default:
		return "padding"
	}
}

// Fields yields every subfield of a report in the order in which it is sent, padding included.
// Under dynamic grouping, pass the report's Tones to have the fields name their subcarriers.
func (l *Layout) Fields(dynamicTones ...int) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		more := true
		emit := func(f Field) { more = more && yield(f) }
		pad := func(end int) {
			if end%8 != 0 {
				emit(Field{Kind: PaddingField, Offset: end, Bits: 8 - end%8})
			}
		}
		subcarrier := func(i int) (s Subcarrier) {
			if i < len(l.tones) {
				return l.tones[i]
			} else if i < len(dynamicTones) {
				s.Index = dynamicTones[i]
			}
			return s
		}
		nc := l.config.Nc
		for i := range l.snr.count {
			emit(Field{Kind: SNRField, Offset: l.snr.at(i), Bits: l.snr.bits, Index: i, Stream: i + 1})
		}
		for m := 0; more && m < l.matrices.count; m++ {
			l.matrixFields(m, subcarrier(m), emit)
		}
		for i := range l.distances.count {
			emit(Field{Kind: DistanceField, Offset: l.distances.at(i), Bits: distanceBits, Index: i, Subcarrier: subcarrier(i)})
		}
		for i := range l.cqi.count {
			emit(Field{Kind: CQIField, Offset: l.cqi.at(i), Bits: l.cqi.bits, Index: i, RU: l.config.RUStart + i/nc, Stream: i%nc + 1})
		}
		pad(l.reportBits())
		for i := range l.delta.count {
			emit(Field{Kind: DeltaSNRField, Offset: l.delta.at(i), Bits: l.delta.bits, Index: i, Subcarrier: l.deltaTones[i/nc], Stream: i%nc + 1})
		}
		pad(l.delta.end())
	}
}

func (l *Layout) matrixFields(m int, s Subcarrier, emit func(Field)) {
	phis, psis := 0, 0
	for a := range angles(l.config.Nr, l.config.Nc) {
		f := Field{Offset: l.matrices.at(m), Index: m * l.pairs, Subcarrier: s, Angle: a}
		if a.Psi {
			f.Kind, f.Bits, f.Offset, f.Index = PsiField, l.codebook.PsiBits, f.Offset+int(l.psiAt[psis]), f.Index+psis
			psis++
		} else {
			f.Kind, f.Bits, f.Offset, f.Index = PhiField, l.codebook.PhiBits, f.Offset+int(l.phiAt[phis]), f.Index+phis
			phis++
		}
		emit(f)
	}
}
