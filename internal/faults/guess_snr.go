package faults

import (
	"maps"
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

var (
	snrKinds = []reference.SNRKind{reference.AverageSNR, reference.DeltaSNR, reference.CQISNR}
	snrNames = map[reference.SNRKind]string{reference.AverageSNR: "the average SNR", reference.DeltaSNR: "the delta SNR", reference.CQISNR: "the CQI"}
	snrOps   = slices.Concat(reportOps, []string{protocol.SNREncode, protocol.SNRDecode})
)

// decibels lists the SNRs of one kind in a request or an answer to c.
func decibels(c Clue, v *values, kind reference.SNRKind, format snrFormat) []float64 {
	switch {
	case c.In.Kind == "":
		return map[reference.SNRKind][]float64{reference.AverageSNR: v.SNR, reference.DeltaSNR: slices.Concat(v.DeltaSNR...), reference.CQISNR: slices.Concat(v.CQI...)}[kind]
	case c.In.Kind != string(kind):
		return nil
	case v.Codes == nil:
		return v.DB
	}
	return mapped(v.Codes, func(code int) float64 {
		db, _ := format.Decode(code & (1<<format.Bits - 1))
		return db
	})
}

// snrSample returns what became of the SNRs of one kind in some clues.
func (g *guesser) snrSample(clues []Clue, kind reference.SNRKind, format snrFormat) *sample {
	s := newSample(" dB", tie)
	for _, c := range clues {
		predicted, got := decibels(c, g.report(c, c.Predicted), kind, format), decibels(c, g.report(c, c.Got), kind, format)
		given := predicted
		if g.sends() {
			given = decibels(c, c.In, kind, format)
		}
		for i := range min(len(given), len(predicted), len(got)) {
			// What lies between two codes may take either, and so says little.
			if between := math.Abs(math.Remainder(given[i]-format.Offset, format.Step)) > tie; !between || !g.sends() {
				s.add(given[i], got[i], math.Abs(got[i]-predicted[i]) > tie)
			}
		}
	}
	return s
}

// snrValues looks for a map of the SNRs of one kind, in dB or as codes.
func (g *guesser) snrValues() {
	for _, kind := range snrKinds {
		format, has := g.def.SNRs[kind]
		if !has {
			continue
		}
		own := g.snrSample([]Clue{g.Clue}, kind, format)
		if len(own.wrong) == 0 {
			continue
		}
		name := snrNames[kind]
		inDB := func(sending bool, apply mapping) change {
			return onSNRs(sending, func(f snrFormat, db float64) float64 {
				if f != format {
					return db
				}
				return apply(db, f.Bits)
			})
		}
		if g.sends() {
			g.saturations(name, format, own)
		}
		// The seed alone gives a cleaner sample where another fault spoils other answers.
		list := slices.Concat(g.snrSample(g.others, kind, format).maps(0, format.Offset), own.maps(0, format.Offset))
		for _, grain := range []float64{2 * format.Step, 4 * format.Step} {
			list = slices.Concat(list, own.roundings(grain, 0), own.roundings(grain, format.Offset))
		}
		for _, m := range list {
			g.offerBothWays(snrOps, name, m, inDB)
		}
		for _, m := range bitMaps(format.Bits) {
			g.offerBothWays(snrOps, "the code of "+name, m, func(sending bool, apply mapping) change {
				return inDB(sending, func(db float64, bits int) float64 {
					code, _ := format.Encode(db)
					db, _ = format.Decode(int(apply(float64(code), bits)))
					return db
				})
			})
		}
		g.offer(snrOps, onFormat(kind, func(f *snrFormat) { f.Signed = !f.Signed }), "%s is coded as %s", name, either(bit(format.Signed), "unsigned", "signed"))
		for bits := max(format.Bits-2, 1); bits <= max(format.Bits+1, 8); bits++ {
			g.offer(snrOps, onFormat(kind, func(f *snrFormat) { f.Bits = bits }), "%s has %d bits, not %d", name, bits, format.Bits)
		}
	}
}

// oneSNRForAll looks for a loop over the streams that does not move on.
func (g *guesser) oneSNRForAll() {
	for which, at := range inOrder(map[string]func(count int) int{"first": func(int) int { return 0 }, "last": func(count int) int { return count - 1 }}) {
		repeat := func(v *values) { v.SNR = mapped(v.SNR, func(float64) float64 { return v.SNR[at(len(v.SNR))] }) }
		g.offer(reportOps, together(
			before(func(_ *reference.PHY, in *values) { repeat(in) }, protocol.Encode),
			after(func(_ *reference.PHY, _, out *values) { repeat(out) }, protocol.Decode),
		), "every stream has the %s stream's average SNR", which)
	}
}

func onSNRs(sending bool, edit func(f snrFormat, db float64) float64) change {
	if sending {
		return onSentSNRs(edit)
	}
	return onReceivedSNRs(edit)
}

// saturations looks at what is sent for an SNR beyond one end of the range, or beyond either.
func (g *guesser) saturations(name string, format snrFormat, s *sample) {
	type end struct {
		words  string
		beyond func(db, lowest, highest float64) bool
	}
	for _, e := range []end{
		{"above", func(db, _, highest float64) bool { return db > highest }},
		{"below", func(db, lowest, _ float64) bool { return db < lowest }},
		{"beyond", func(db, lowest, highest float64) bool { return db < lowest || db > highest }},
	} {
		offer := func(subject string, anyKind bool, words string, apply func(f snrFormat, db float64) float64) {
			g.offer(snrOps, onSentSNRs(func(f snrFormat, db float64) float64 {
				if lowest, highest := f.Range(); (anyKind || f == format) && e.beyond(db, lowest, highest) {
					return apply(f, db)
				}
				return db
			}), "%s %s its range %s, where it should take the code at that end", subject, e.words, words)
		}
		offer(name, false, "wraps around", wrapped)
		offer("an SNR", true, "wraps around", wrapped)
		for _, x := range slices.Sorted(maps.Keys(s.wrong)) {
			if lowest, highest := format.Range(); e.beyond(x, lowest, highest) {
				offer(name, false, "is sent as "+s.show(s.wrong[x]), func(snrFormat, float64) float64 { return s.wrong[x] })
				break
			}
		}
		g.unsaturated(name, format, e.words, e.beyond)
	}
}

// unsaturated takes from the answers whatever codes such SNRs are given, since those need not fit
// their subfield. In a report they wrap around, or are refused.
func (g *guesser) unsaturated(name string, format snrFormat, end string, beyond func(db, lowest, highest float64) bool) {
	if g.Op != protocol.SNREncode {
		return
	}
	type input struct {
		kind string
		db   float64
	}
	codes, own := map[input]int{}, map[int]bool{}
	for _, c := range g.others {
		for i, db := range c.In.DB[:min(len(c.In.DB), len(c.Got.Codes))] {
			codes[input{c.In.Kind, db}] = c.Got.Codes[i]
			if lowest, highest := format.Range(); c.In.Kind == g.In.Kind && beyond(db, lowest, highest) {
				own[c.Got.Codes[i]] = true
			}
		}
	}
	if len(own) <= 1+bit(end == "beyond") { // one code for each end is saturation, if at the wrong place
		return
	}
	for _, subject := range []string{name, "an SNR"} {
		outside := func(f snrFormat, db float64) bool {
			lowest, highest := f.Range()
			return (subject != name || f == format) && beyond(db, lowest, highest)
		}
		given := after(func(p *reference.PHY, in, out *values) {
			f, _ := p.SNR(reference.SNRKind(in.Kind))
			for i, db := range in.DB {
				if code, seen := codes[input{in.Kind, db}]; seen && outside(f, db) {
					out.Codes[i] = code
				}
			}
		}, protocol.SNREncode)
		wrapping := onSentSNRs(func(f snrFormat, db float64) float64 {
			if outside(f, db) {
				return wrapped(f, db)
			}
			return db
		})
		for _, inReport := range []change{wrapping, refusing(anySNR(outside), protocol.Encode)} {
			g.offer(snrOps, together(inReport, given), "%s %s its range does not saturate", subject, end)
		}
	}
}

// anySNR tests whether a request has an SNR of some sort.
func anySNR(is func(f snrFormat, db float64) bool) func(*reference.PHY, *values) bool {
	return func(p *reference.PHY, in *values) (found bool) {
		editSNRs(p, in.Kind, new(*in), func(f snrFormat, db float64) float64 {
			found = found || is(f, db)
			return db
		})
		return found
	}
}

// unmaskedCodes looks for codes that are given with their sign, which no subfield can hold.
func (g *guesser) unmaskedCodes() {
	if !slices.ContainsFunc(g.Got.Codes, func(code int) bool { return code < 0 }) {
		return
	}
	g.offer([]string{protocol.SNREncode}, after(func(p *reference.PHY, in, out *values) {
		format, _ := p.SNR(reference.SNRKind(in.Kind))
		out.Codes = mapped(out.Codes, func(code int) int { return code - code>>(format.Bits-1)<<format.Bits })
	}, protocol.SNREncode), "a negative SNR code is given with its sign, not as the raw bits of its subfield")
}
