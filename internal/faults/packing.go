package faults

import (
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

func reverseBits(value, width int) int { return int(bits.Reverse32(uint32(value)) >> (32 - width)) }

func byStream(_ reference.Config, run []field) []field {
	slices.SortStableFunc(run, func(a, b field) int { return a.Stream - b.Stream })
	return run
}

func init() {
	const layout = "report-layout"
	phi, psi, distance := reference.PhiField, reference.PsiField, reference.DistanceField
	snr, delta, cqi := ofKind(reference.SNRField), ofKind(reference.DeltaSNRField), ofKind(reference.CQIField)

	add(everyPHY, layout, "msb-first", "angles are packed most significant bit first",
		"Send each subfield least significant bit first, and fill each octet from bit 0: 0e 32 e8 holds 14, 8, 3, 8 at 6 and 4 bits.",
		filledFromTop(phi, psi, distance, reference.CQIField, reference.DeltaSNRField), filledFromTop(phi, psi, distance))
	add(everyPHY, layout, "angle-bits-reversed", "the bits of each angle are reversed",
		"The first bit of an angle on the air is its least significant.",
		recoded(func(f field, value int) int {
			if isAngle(f) {
				return reverseBits(value, f.Bits)
			}
			return value
		}))
	add(everyPHY, layout, "matrices-reversed", "matrices run from the highest subcarrier down",
		"Send the matrix of the lowest subcarrier first.",
		byMatrix(func(_ reference.Config, matrices [][]field) [][]field { return reversed(matrices) }))
	add(everyPHY, layout, "matrix-padded", "each matrix is padded to an octet",
		"Start each matrix at the very next bit; only the end of the report is padded.",
		byMatrix(func(_ reference.Config, matrices [][]field) [][]field {
			return mapped(matrices, func(m []field) []field { return append(m, padding) })
		}))
	add("vht he edmg eht", layout, "angle-in-one-octet", "an angle is kept in 8 bits, and loses its ninth",
		"Keep angles in 16 bits: the finest MU codebook has 9.",
		recoded(func(_ field, value int) int { return value & 0xff }))
	add("vht he cmmg eht", layout, "two-snr-octets", "a report always has two SNR octets",
		"Send one average SNR for each of the Nc streams.",
		within(snr, func(_ reference.Config, run []field) []field { return append(run, filler)[:2] }))
	add("vht he cmmg eht", layout, "snr-for-each-row", "a report has Nr SNR octets",
		"Send one average SNR for each of the Nc streams, not for each row.",
		within(snr, func(c reference.Config, run []field) []field {
			return append(run, slices.Repeat([]field{filler}, c.Nr-c.Nc)...)
		}))
	add("vht he cmmg eht", layout, "snr-streams-reversed", "the average SNRs run from the last stream to the first",
		"Send the SNR of stream 1 first.", within(snr, func(_ reference.Config, run []field) []field { return reversed(run) }))
	add("vht", "one-report", "snrs-for-each-segment", "80+80 MHz has a set of SNRs for each segment, as CID 1346 proposed",
		"Send one set of SNRs, before the first matrix.",
		byMatrix(func(c reference.Config, matrices [][]field) [][]field {
			if c.Width == "80+80" {
				return slices.Insert(matrices, len(matrices)/2, slices.Repeat([]field{filler}, c.Nc))
			}
			return matrices
		}))
	add("edmg", layout, "edmg-snr-octets", "an EDMG report begins with SNR octets, as VHT's does",
		"Begin with the first matrix; the SNRs travel in the Channel Measurement Feedback element.",
		arranged(func(c reference.Config, fields []field) []field {
			return append(slices.Repeat([]field{filler}, c.Nc), fields...)
		}))
	add("vht he cmmg eht", layout, "size-without-snrs", "the size in bits leaves out the average SNRs",
		"Count 8·Nc bits of SNR as part of the report.",
		after(func(_ *reference.PHY, in, out *values) {
			if in.Feedback != string(reference.CQI) {
				out.ReportBits = new(*out.ReportBits - 8**in.Nc)
			}
		}, protocol.Size))
	add("vht he edmg eht", layout, "size-in-16-bits", "the count of bits overflows 16 bits",
		"Count bits in 32: the largest reports pass 200,000.",
		after(func(_ *reference.PHY, _, out *values) {
			out.Octets = new(*out.Octets - *out.ReportBits>>16<<13)
			out.ReportBits = new(*out.ReportBits & 0xffff)
		}, protocol.Size))

	add(everyPHY, "padding", "padding-of-ones", "the padding is ones", "Clear the last octet before packing into it.",
		onWire(func(w *wire) { w.paddingOnes = true }))
	add(everyPHY, "padding", "padding-whole-octet", "a report that ends on an octet gets another of padding",
		"Round up with (bits + 7) / 8, not bits / 8 + 1.",
		onLength(func(size reference.Size) int { return size.Octets + 1 - (size.ReportBits%8+7)/8 }))
	add(everyPHY, "padding", "partial-octet-dropped", "a last octet that is not full is dropped",
		"Round up with (bits + 7) / 8, and flush the last bits.",
		onLength(func(size reference.Size) int { return size.Octets - (size.ReportBits%8+7)/8 }))
	add(everyPHY, "padding", "padding-to-words", "a report is padded to 4 octets", "Add at most 7 zero bits.",
		onLength(func(size reference.Size) int { return (size.Octets + 3) &^ 3 }))

	// Not VHT, whose MU matrices always end on an octet.
	add("he eht", "mu-exclusive", "mu-exclusive-unaligned", "the delta SNRs follow the matrices without padding",
		"Pad the report to an octet before the MU Exclusive report begins.",
		arranged(func(_ reference.Config, fields []field) []field {
			return slices.DeleteFunc(fields, ofKind(reference.PaddingField))
		}))
	add(everyPHY, "mu-exclusive", "mu-exclusive-missing", "MU feedback has no delta SNRs",
		"Append the MU Exclusive report whenever the feedback type is MU.",
		within(delta, func(reference.Config, []field) []field { return nil }))
	add(everyPHY, "mu-exclusive", "delta-snrs-by-stream", "delta SNRs are ordered by stream and then by subcarrier",
		"Send all the streams of one subcarrier before the next subcarrier.", within(delta, byStream))
	add(everyPHY, "mu-exclusive", "delta-nibbles-exchanged", "the first delta SNR of an octet is in its high nibble",
		"Put the first of each two into bits 0 to 3.",
		within(delta, func(_ reference.Config, run []field) []field {
			for i := 1; i < len(run); i += 2 {
				run[i-1], run[i] = run[i], run[i-1]
			}
			return run
		}))

	add(everyPHY, "cqi", "cqi-by-stream", "CQIs are ordered by stream and then by RU", "Send all the streams of one RU before the next RU.", within(cqi, byStream))
	add(everyPHY, "cqi", "cqi-read-as-angles", "a CQI report is read as SNRs and angles",
		"Test the feedback type first: a CQI report is 6 bits for each RU and stream.",
		before(func(_ *reference.PHY, in *values) {
			if in.Feedback == string(reference.CQI) {
				in.Feedback, in.Nr = string(reference.SU), new(max(protocol.Or(in.Nc), 2))
			}
		}, protocol.Size, protocol.Decode), around(cqiAsSNRs, protocol.Decode))

	add(everyPHY, "dynamic-grouping", "distances-aligned", "the distances begin on an octet",
		"Begin the distances at the bit after the last matrix.",
		within(ofKind(distance), func(_ reference.Config, run []field) []field { return append([]field{padding}, run...) }))
	add(everyPHY, "dynamic-grouping", "distances-reversed", "the distances run from the highest subcarrier down",
		"Send the distance between the two lowest subcarriers first.",
		within(ofKind(distance), func(_ reference.Config, run []field) []field { return reversed(run) }))
	add(everyPHY, "dynamic-grouping", "matrices-not-minus-one", "the count of matrices is taken as it stands",
		"Add one: the subfield is the count of subcarriers minus one.",
		before(func(_ *reference.PHY, in *values) {
			if in.Matrices != nil {
				in.Matrices = new(*in.Matrices - 1)
			}
		}, protocol.Size, protocol.Decode))
}

// onLength makes a sender wrong about how many octets a report has.
func onLength(octets func(reference.Size) int) change {
	return around(func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
		out, err := below(op, in)
		layout, layoutErr := p.Layout(in.Config())
		if err != nil || layoutErr != nil {
			return out, err
		}
		more := octets(layout.Size()) - layout.Size().Octets
		if op == protocol.Size {
			out.Octets = new(*out.Octets + more)
		} else {
			out.Hex = append(out.Hex, make([]byte, max(more, 0))...)[:len(out.Hex)+more]
		}
		return out, nil
	}, protocol.Size, protocol.Encode)
}
