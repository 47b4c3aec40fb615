package sounding

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A cause is a way of making sense of a report that breaks a rule. If it fits, it says what the report shows.
type cause struct {
	fault, rule string
	fits        func(*Request, Feedback) string
}

// causes has the more telling ones first.
var causes = []cause{
	{"one-matrix-for-all", protocol.SteersAtChannel, (*Request).oneMatrix},
	reading("v-conjugated", "with V conjugated", eachMatrix(func(v reference.Matrix, l, i int) complex128 { return cmplx.Conj(v[l][i]) })),
	reading("antennas-reversed", "with the rows of V in reverse order", eachMatrix(func(v reference.Matrix, l, i int) complex128 { return v[len(v)-1-l][i] })),
	reading("matrices-reversed", "from the highest subcarrier down", moved(func(_ int, at []int, t int) int { return at[len(at)-1-t] })),
	reading("matrices-reversed", "with the band mirrored", moved(func(n int, at []int, t int) int { return n - 1 - at[t] })),
	reading("halves-exchanged", "with the halves of the band exchanged", moved(func(n int, at []int, t int) int { return (at[t] + n/2) % n })),
	reading("halves-exchanged", "with the halves of the list exchanged", moved(func(_ int, at []int, t int) int { return at[(t+len(at)/2)%len(at)] })),
	reading("first-subcarriers", "as the channel's first subcarriers, one by one", moved(func(_ int, _ []int, t int) int { return t })),
	reading("first-subcarriers", "as neighbouring subcarriers from the first on", moved(func(_ int, at []int, t int) int { return at[0] + t })),
	reading("phi-from-minus-pi", "with every φ turned by π", eachAngle(func(k, codes int) int { return (k + codes/2) % codes }, sameIndex)),
	reading("psi-spans-pi", "with every ψ doubled", eachAngle(sameIndex, func(k, codes int) int { return min(2*k+1, codes-1) })),
	reading("", "with π/2 − ψ for every ψ", eachAngle(sameIndex, func(k, codes int) int { return codes - 1 - k })),
	{"weakest-streams", protocol.SteersAtChannel, (*Request).weakest},
	{"phi-clamped-along-band", protocol.SteersAtChannel, (*Request).clamped},
	{"columns-not-turned", protocol.SteersAtChannel, (*Request).unturned},
	{"snr-streams-reversed", protocol.AverageSNRs, averagesRead("in reverse order of the streams", func(snr []float64, i int) float64 { return snr[len(snr)-1-i] })},
	{"snr-from-amplitudes", protocol.AverageSNRs, averagesRead("as 10·log₁₀ of amplitudes, and so doubled", func(snr []float64, i int) float64 { return 2 * snr[i] })},
	{"", protocol.AverageSNRs, averagesRead("as 20·log₁₀ of powers, and so halved", func(snr []float64, i int) float64 { return snr[i] / 2 })},
	{"snr-averaged-as-powers", protocol.AverageSNRs, (*Request).averagedAsPowers},
	{"delta-snr-negated", protocol.DeltaSNRs, deltasRead("with the other sign", func(row []float64, i int) float64 { return -row[i] })},
	{"delta-snr-streams-reversed", protocol.DeltaSNRs, deltasRead("in reverse order of the streams", func(row []float64, i int) float64 { return row[len(row)-1-i] })},
	{"delta-snr-other-base", protocol.DeltaSNRs, (*Request).otherBase},
}

// noise is what is left to say when no cause fits.
var noise = cause{"", protocol.SteersAtChannel, (*Request).noise}

// hints gives every cause that fits, since one channel often cannot tell two of them apart.
func (r *Request) hints(f Feedback, rule string) (list []string) {
	said := ""
	for _, c := range causes {
		if c.fault != "" && c.fault == said {
			continue // another form of it
		} else if words := r.fits(c, f, rule); words != "" {
			list, said = append(list, words), c.fault
		}
	}
	if len(list) > 0 {
		return list
	} else if words := r.fits(noise, f, rule); words != "" {
		return []string{words}
	}
	return nil
}

// Faults names the catalogued faults that a report can show by itself, the more telling first.
func Faults() (names []string) {
	for _, c := range causes {
		if c.fault != "" && !slices.Contains(names, c.fault) {
			names = append(names, c.fault)
		}
	}
	return names
}

// Shows reports whether one of Faults makes sense of feedback that breaks a rule.
func (r *Request) Shows(fault string, f Feedback, rule string) bool {
	return slices.ContainsFunc(causes, func(c cause) bool { return c.fault == fault && r.fits(c, f, rule) != "" })
}

// fits tries the causes of a wrong V on wrong SNRs too, where V is square and so cannot lose gain.
func (r *Request) fits(c cause, f Feedback, rule string) string {
	ofSNRs := rule == protocol.AverageSNRs || rule == protocol.DeltaSNRs
	if c.rule == rule || c.rule == protocol.SteersAtChannel && ofSNRs && r.square() && !r.nearSingular(f) {
		return c.fits(r, f)
	}
	return ""
}

func (r *Request) square() bool { return r.config.Nc == r.config.Nr }

func when(holds bool, format string, args ...any) string {
	if !holds {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

func remade[T any](list []T, element func(list []T, i int) T) []T {
	out := make([]T, len(list))
	for i := range list {
		out[i] = element(list, i)
	}
	return out
}
