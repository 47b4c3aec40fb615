package faults

import (
	"math"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type snrFormat = reference.SNRFormat

func onFormat(kind reference.SNRKind, edit func(*snrFormat)) change {
	return func(m *model) {
		format := m.def.SNRs[kind]
		edit(&format)
		m.def.SNRs[kind] = format
	}
}

// editSNRs changes every SNR in dB of a request or an answer. kind is that of `db`.
func editSNRs(p *reference.PHY, kind string, v *values, edit func(f snrFormat, db float64) float64) {
	of := func(kind reference.SNRKind) func(float64) float64 {
		format, err := p.SNR(kind)
		return func(db float64) float64 {
			if err != nil {
				return db
			}
			return edit(format, db)
		}
	}
	v.DB, v.SNR = mapped(v.DB, of(reference.SNRKind(kind))), mapped(v.SNR, of(reference.AverageSNR))
	v.DeltaSNR, v.CQI = mappedRows(v.DeltaSNR, of(reference.DeltaSNR)), mappedRows(v.CQI, of(reference.CQISNR))
}

func onSentSNRs(edit func(f snrFormat, db float64) float64) change {
	return before(func(p *reference.PHY, in *values) { editSNRs(p, in.Kind, in, edit) }, protocol.SNREncode, protocol.Encode)
}

func onReceivedSNRs(edit func(f snrFormat, db float64) float64) change {
	return after(func(p *reference.PHY, in, out *values) { editSNRs(p, in.Kind, out, edit) }, protocol.SNRDecode, protocol.Decode)
}

// readUnsigned forgets to extend the sign of a subfield of some width.
func readUnsigned(bits int) change {
	return onReceivedSNRs(func(f snrFormat, db float64) float64 {
		if f.Signed && f.Bits == bits && db < f.Offset {
			return db + math.Ldexp(f.Step, bits)
		}
		return db
	})
}

// wrapped is an SNR that is narrowed to its subfield without being clamped.
func wrapped(f snrFormat, db float64) float64 {
	db, _ = f.Decode(int(math.Round((db-f.Offset)/f.Step)) & (1<<f.Bits - 1))
	return db
}

func init() {
	const signed, average, mend = "vht he cmmg eht", "snr-average", "Code 4·(dB − 22) in two's complement: 80, 7f and c2 are −10, 53.75 and 6.5 dB."
	add(signed, average, "snr-unsigned", "the average SNR is read as unsigned", mend,
		readUnsigned(8), onFormat(reference.AverageSNR, func(f *snrFormat) { f.Signed = false }))
	add(signed, average, "snr-offset-10-signed", "the average SNR has the offset of 10 that CID 884 proposed, in two's complement", mend,
		onFormat(reference.AverageSNR, func(f *snrFormat) { f.Offset = 10 }), onFormat(reference.AverageSNR, func(f *snrFormat) { f.Offset = -10 }))
	add(signed, average, "snr-offset-10-unsigned", "the average SNR counts up from −10 dB, unsigned, as CID 884 proposed", mend,
		onFormat(reference.AverageSNR, func(f *snrFormat) { f.Signed, f.Offset = false, -10 }))
	add(signed, average, "snr-no-offset", "the average SNR has no offset", mend, onFormat(reference.AverageSNR, func(f *snrFormat) { f.Offset = 0 }))
	add(signed, average, "snr-half-db-steps", "the average SNR steps by 0.5 dB", mend, onFormat(reference.AverageSNR, func(f *snrFormat) { f.Step = 0.5 }))
	add(everyPHY, average, "snr-whole-db", "the quarters of a dB are lost in an integer division", "Divide the code by 4 in fixed or floating point.",
		onReceivedSNRs(func(f snrFormat, db float64) float64 { return f.Offset + math.Trunc(db-f.Offset) }),
		onReceivedSNRs(func(_ snrFormat, db float64) float64 { return math.Floor(db) }))
	add("edmg", average, "edmg-snr-as-vht", "the EDMG SNR is coded as VHT's", "The suite assumes an unsigned octet of 4·(dB + 8), so this is an advisory.",
		onFormat(reference.AverageSNR, func(f *snrFormat) { f.Signed, f.Offset = true, 22 }))

	add(everyPHY, "snr-saturation", "snr-wraps", "an SNR beyond its range wraps around", "Clamp the SNR to the range of its subfield before narrowing it.",
		onSentSNRs(wrapped))
	add(signed, "snr-saturation", "snr-saturates-early", "the lowest SNR code is never sent", "Clamp to −128 (or −8), not symmetrically to −127 (or −7).",
		onSentSNRs(func(f snrFormat, db float64) float64 {
			lowest, _ := f.Range()
			return max(db, lowest+f.Step)
		}))

	const deltaMend = "Use 4 bits of two's complement: nibble 8 is −8 dB and nibble f is −1 dB."
	add(everyPHY, "snr-delta", "delta-snr-unsigned", "the delta SNR is read as unsigned", deltaMend, readUnsigned(4))
	add(everyPHY, "snr-delta", "delta-snr-offset-8", "the delta SNR counts up from −8 dB, unsigned", deltaMend,
		onFormat(reference.DeltaSNR, func(f *snrFormat) { f.Signed, f.Offset = false, -8 }))
}
