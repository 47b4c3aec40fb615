package rules

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// tolerance is the protocol's, in dB.
const tolerance = 1e-6

// Decibels writes a number of dB without the noise of binary fractions.
func Decibels(db float64) string { return fmt.Sprintf("%.9g", db+0) }

// SNR judges a formula. claimed is the range that is stated beside it, or nil.
func SNR(f reference.SNRFormat, claimed *[2]float64) Result {
	r := Result{Checked: []Rule{Format}}
	if f.Bits < 1 {
		r.add(Format, nil, "", "%d bits hold no code", f.Bits)
	}
	if f.Step <= 0 {
		r.add(Format, nil, "", "a step of %s dB does not rise with the code", Decibels(f.Step))
	}
	if claimed == nil || len(r.Findings) > 0 {
		return r
	}
	r.Checked = append(r.Checked, Range)
	if lowest, highest := f.Range(); !spans(f, *claimed) {
		r.add(Range, nil, mendRange(f, *claimed), "the codes stand for %s to %s dB, not for the %s to %s dB that are claimed",
			Decibels(lowest), Decibels(highest), Decibels(claimed[0]), Decibels(claimed[1]))
	}
	return r
}

func spans(f reference.SNRFormat, claimed [2]float64) bool {
	lowest, highest := f.Range()
	return math.Abs(lowest-claimed[0]) <= tolerance && math.Abs(highest-claimed[1]) <= tolerance
}

// mendRange lists the changes of one member that would give the claimed range.
func mendRange(f reference.SNRFormat, claimed [2]float64) string {
	var mends []string
	try := func(mend string, change func(*reference.SNRFormat)) {
		changed := f
		if change(&changed); spans(changed, claimed) {
			mends = append(mends, mend)
		}
	}
	lowest, _ := f.Range()
	offset, step := f.Offset+claimed[0]-lowest, (claimed[1]-claimed[0])/(math.Ldexp(1, f.Bits)-1)
	try("offset "+Decibels(offset), func(f *reference.SNRFormat) { f.Offset = offset })
	try("step "+Decibels(step), func(f *reference.SNRFormat) { f.Step = step })
	try(map[bool]string{true: "unsigned", false: "signed"}[f.Signed], func(f *reference.SNRFormat) { f.Signed = !f.Signed })
	for bits := 1; bits <= 16; bits++ {
		try(term.Count(bits, "bit"), func(f *reference.SNRFormat) { f.Bits = bits })
	}
	return strings.Join(mends, ", or ")
}

// Codebook judges the widths of the angles.
func Codebook(c reference.Codebook) Result {
	r := Result{Checked: []Rule{Widths}}
	for i, bits := range []int{c.PhiBits, c.PsiBits} {
		if bits < 1 {
			r.add(Widths, nil, "", "%d bits cannot carry %s", bits, []string{"φ", "ψ"}[i])
		}
	}
	if len(r.Findings) == 0 && c.PhiBits != c.PsiBits+2 {
		r.Notes = append(r.Notes, "φ has four times the range of ψ, so their steps are equal only if φ has two bits more. Here it has not.")
	}
	return r
}

// Order lists the angles of an nr×nc matrix in the order that every adopted PHY has, for any nr.
// Column i is turned by a phase in each row from i but the last, and rotated into each row below i.
func Order(nr, nc int) (list []reference.Angle) {
	for column := 1; column <= min(nc, nr-1); column++ {
		for row := column; row < nr; row++ {
			list = append(list, reference.Angle{Row: row, Column: column})
		}
		for row := column + 1; row <= nr; row++ {
			list = append(list, reference.Angle{Psi: true, Row: row, Column: column})
		}
	}
	return list
}

// AngleOrder judges the angles of an nr×nc matrix. Any order can be decoded, so the rules ask only
// that each angle is there once. count is the Na printed beside the list, or nil.
func AngleOrder(nr, nc int, list []reference.Angle, count *int) Result {
	r := Result{Checked: []Rule{Angles, Repeats}}
	r.also(count != nil, Count)
	needed := Order(nr, nc)
	missing := slices.DeleteFunc(slices.Clone(needed), func(a reference.Angle) bool { return slices.Contains(list, a) })
	likely := ""
	if len(missing) == 1 && len(list) == len(needed) {
		likely = missing[0].String()
	}
	for i, a := range list {
		if !slices.Contains(needed, a) {
			r.add(Angles, nil, likely, "%v, in place %d, is not an angle of a %d×%d matrix", a, i+1, nr, nc)
		} else if first := slices.Index(list, a); first < i {
			r.add(Repeats, nil, likely, "%v stands in place %d and again in place %d", a, first+1, i+1)
		}
	}
	if len(missing) > 0 && likely == "" {
		r.add(Angles, nil, "", "a %d×%d matrix also needs %s", nr, nc, term.Join(missing))
	}
	r.checkCount(count, len(list), len(needed))
	r.tidy()
	return r
}
