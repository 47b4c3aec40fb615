package survey

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
)

// A spacing is an Ng, or an Ng′.
type spacing struct {
	value int
	prime bool
}

func (s spacing) String() string { return fmt.Sprint(s.value) }

func spacings(m mentions) (list []spacing) {
	for i, value := range slices.Concat(m.primes, m.ngs) {
		list = append(list, spacing{value, i < len(m.primes)})
	}
	return list
}

// leastLikeness is how much a list without a stated Ng must have in common with an adopted one.
const leastLikeness = 0.75

// chooseNg also tells the kind of the list: for the matrices, or for the delta SNRs.
func (r *reading) chooseNg(list toneList, c channel) (kind string, err error) {
	if r.isDynamic(c.phy) {
		r.set("ng", "dynamic")
		return "tones", nil
	}
	factor := standard.DeltaFactor(c.phy)
	about := r.scope.atLeast(far).first(func(m mentions) bool { return m.delta || m.matrices })
	delta := factor > 0 && about != nil && about.read().delta
	isDeltaStep := func(s spacing) bool { return delta && !s.prime && s.value*factor == list.step }
	ng, err := choose(r.scope, "Ng", spacings, func(s spacing) bool { return s.value == list.step || isDeltaStep(s) })
	if err != nil {
		return "", err
	}
	if ng.value.value != list.step && !isDeltaStep(ng.value) {
		r.misfits(ng.from, "Ng", ng.value)
	}
	if ng.from == nil || ng.from.trust < near {
		if list.likeness(c) < leastLikeness {
			return "", errors.New("no Ng is stated for it, and it is like no adopted list")
		}
		if list.gapless() {
			r.doubt = "no Ng is stated for it, and it may be the subcarriers that carry signal"
		}
		if ng.from == nil {
			ng.value = spacing{list.step, delta || factor > 1 && !slices.Contains(standard.Groupings(c.phy), list.step)}
			r.guess("No Ng is stated; the list's own step, %d, is taken.", list.step)
		}
	}
	// A table of both kinds of list has no majority, and a sentence no table.
	ownWords := isDeltaStep(ng.value) && about.trust >= near
	mostlyBeyond := ownWords || list.table.beyondNg > list.table.atNg || ng.from != nil && ng.from.trust < firm && list.step > ng.value.value
	switch {
	case ng.value.prime && factor > 0:
		r.set("ng_prime", ng.value)
		return "delta_tones", nil
	case delta && (about.trust >= near || !slices.Contains(standard.Groupings(c.phy), ng.value.value)) && !mostlyBeyond && factor > 1 && ng.value.value%factor == 0:
		r.guess("It is for delta SNRs but steps by Ng, so that is taken for Ng′.")
		r.set("ng_prime", ng.value)
		return "delta_tones", nil
	case !delta && factor > 1 && list.table.beyondNg > 1 && list.table.atNg == 0:
		r.guess("Every row steps by more than its Ng, so the table is taken for that of the delta SNRs.")
		delta = true
	}
	if r.set("ng", ng.value); delta && (mostlyBeyond || about.trust >= near) {
		return "delta_tones", nil
	}
	return "tones", nil
}
