package faults

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// Check returns a fault in what is accepted or refused that is only put into words.
func Check(explanation string) Fault {
	return Fault{Explanation: explanation, forms: []change{together()}, onlyChecks: true}
}

// RuleLevels is how many ways BrokenRules has of saying what is wrong with a request.
const RuleLevels = 3

var (
	subscripts = regexp.MustCompile(`\[\d+\]`)
	lengthOf   = regexp.MustCompile(`^the length of (\S+) is (\d+); allowed: (\d+)`)
	leading    = regexp.MustCompile(`^-?\d+`)
)

// BrokenRules describes a request that must be refused ever more narrowly: by the kind of rule that
// it breaks, by the side on which it does, and by the member.
func BrokenRules(p *reference.PHY, op string, in *values) [RuleLevels]string {
	plainly := func(words string) [RuleLevels]string { return [RuleLevels]string{words, words, words} }
	_, err := oracle.Answer(p, op, in)
	if err == nil {
		return plainly("an invalid request to " + op)
	}
	if m := lengthOf.FindStringSubmatch(subscripts.ReplaceAllString(innermost(err).Error(), "")); m != nil {
		side := either(atoi(m[2])-atoi(m[3]), "too long", "too short")
		return [RuleLevels]string{"a list of the wrong length", "a list that is " + side, "a list in " + m[1] + " that is " + side}
	}
	e, ok := errors.AsType[*reference.FieldError](err)
	if !ok {
		return plainly("an invalid request to " + op)
	}
	side := "not allowed"
	if lowest, _, ranged := strings.Cut(e.Allowed, " to "); ranged && leading.MatchString(lowest) {
		side = either(atoi(lowest)-atoi(e.Got), "too low", "too high")
	}
	kind := "a value of " + subscripts.ReplaceAllString(e.Field, "")
	member := kind
	switch what, short := strings.CutPrefix(e.Field, "the length of the "); {
	case short:
		return plainly("a " + what + " that is too short")
	case op == protocol.Reassemble:
		return [RuleLevels]string{"a set of segments that is not whole", "a set of segments that is not whole", "a set of segments that is not whole by its values of " + e.Field}
	case strings.HasPrefix(e.Field, "phi"), strings.HasPrefix(e.Field, "psi"):
		kind, member = "an angle index", "an index of "+either(bit(e.Field[1] == 'h'), "φ", "ψ")
	case e.Field == "the SNR code":
		kind, member = "an SNR code", "a code of "+snrNames[reference.SNRKind(in.Kind)]
	}
	return [RuleLevels]string{kind + " that is out of range", kind + " that is " + side, member + " that is " + side}
}

// innermost returns the first error of a join, which has the same words as a FieldError.
func innermost(err error) error {
	if e, ok := errors.AsType[*reference.FieldError](err); ok {
		return e
	}
	return err
}

func atoi(text string) int {
	n, _ := strconv.Atoi(leading.FindString(text)) // no number is 0
	return n
}

// StrictChecks returns the checks that refuse the last valid value, as when < is written for ≤.
func StrictChecks() (list []Fault) {
	add := func(words string, when func(p *reference.PHY, in *values) bool, ops ...string) {
		list = append(list, Fault{Explanation: words + " is refused", forms: []change{refusing(when, ops...)}, onlyChecks: true})
	}
	for _, kinds := range [][]bool{{false}, {true}, {false, true}} {
		name := either(len(kinds)-1, "an angle", either(bit(kinds[0]), "ψ", "φ"))
		for end, words := range []string{"index 0 of ", "the highest index of "} {
			add(words+name, func(p *reference.PHY, in *values) bool {
				return slices.ContainsFunc(kinds, func(psi bool) bool {
					return slices.Contains(slices.Concat(indexRows(in, psi)...), end*(1<<sitesOf(p, in)(psi, 0).bits-1))
				})
			}, protocol.Encode, protocol.AngleDequantize, protocol.Decompress)
		}
	}
	add("the highest SNR code", func(p *reference.PHY, in *values) bool {
		format, _ := p.SNR(reference.SNRKind(in.Kind))
		return slices.Contains(in.Codes, 1<<format.Bits-1)
	}, protocol.SNRDecode)
	add("an SNR beyond its range, which should saturate,", anySNR(func(f snrFormat, db float64) bool {
		lowest, highest := f.Range()
		return db < lowest || db > highest
	}), protocol.SNREncode, protocol.Encode)
	add("a φ outside 0 to 2π, which should wrap,", func(_ *reference.PHY, in *values) bool {
		return slices.ContainsFunc(in.Phi.List, func(x float64) bool { return x < 0 || x >= site{}.span() })
	}, protocol.AngleQuantize)
	add("a set of segments that is out of order", func(_ *reference.PHY, in *values) bool {
		return !slices.IsSortedFunc(in.Segments.Parts, func(a, b part) int { return b.Remaining - a.Remaining })
	}, protocol.Reassemble)
	for _, m := range counters {
		add("the highest value of "+string(m), func(p *reference.PHY, in *values) bool {
			return slices.ContainsFunc(p.Definition().Control, func(s subfield) bool {
				return s.Member == m && (protocol.Or(*numberOf(in, m)) == 1<<s.Bits-1 || in.Hex != nil && s.Read(in.Hex) == 1<<s.Bits-1)
			})
		}, controlOps...)
	}
	return list
}
