package faults

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/bits"
	"slices"
	"strings"
)

// A mapping changes a value, which may be the code in a subfield of some bits.
type mapping func(x float64, bits int) float64

// A valueMap is a mapping, its words, such as "is 1 too high", and its opposite if it has one.
type valueMap struct {
	words       string
	apply, undo mapping
}

// A sample gathers what became of the values of one quantity.
type sample struct {
	wrong           map[float64]float64 // by the right value
	lowest, highest float64             // of all the right values that were seen
	unit            string              // such as " dB"
	tolerance       float64
	show            func(float64) string // a value, if it needs more than its unit
}

func newSample(unit string, tolerance float64) *sample {
	s := &sample{wrong: map[float64]float64{}, lowest: math.Inf(1), highest: math.Inf(-1), unit: unit, tolerance: tolerance}
	s.show = func(x float64) string { return number(x) + unit }
	return s
}

func number(x float64) string { return fmt.Sprint(math.Round(x*1e4)/1e4 + 0) }

// add notes that x became y.
func (s *sample) add(x, y float64, wrong bool) {
	s.lowest, s.highest = min(s.lowest, x), max(s.highest, x)
	if _, seen := s.wrong[x]; wrong && !seen {
		s.wrong[x] = y
	}
}

// tidy returns the roundest number within the tolerance.
func tidy(x, tolerance float64) float64 {
	for _, grain := range []float64{1, 0.25, math.Pi / 4, 0.125, 0.1} {
		if round := math.Round(x/grain) * grain; math.Abs(round-x) <= tolerance {
			return round
		}
	}
	return x
}

// mostCells is how many wrong values still make a table with wrong cells, and not a wrong rule.
const mostCells = 4

// maps returns the simple maps that pass through the wrong values. A scale is about one of origins.
func (s *sample) maps(origins ...float64) []valueMap {
	xs := slices.Sorted(maps.Keys(s.wrong))
	if len(xs) == 0 {
		return nil
	}
	var list []valueMap
	if len(xs) <= mostCells {
		list = append(list, s.cells(xs))
	}
	if len(xs) == 1 {
		return list
	}
	// The ends may have saturated or wrapped, so the parameters come from the middle.
	first, last := xs[0], xs[len(xs)-1]
	inner := slices.DeleteFunc(slices.Clone(xs), func(x float64) bool {
		return len(xs) > mostCells && (s.wrong[x] == s.wrong[first] || s.wrong[x] == s.wrong[last])
	})
	if len(inner) < 2 {
		inner = xs
	}
	a, b := inner[len(inner)/3], inner[2*len(inner)/3]
	by, fixed := tidy(s.wrong[a]-a, s.tolerance), s.wrong[a]
	rules := []valueMap{s.offset(by), {words: "becomes " + s.show(fixed), apply: func(float64, int) float64 { return fixed }}}
	if slope := (s.wrong[b] - s.wrong[a]) / (b - a); slope != 0 && a != b {
		// Rounding blurs the slope of what is sent, so the nearest power of two is tried too.
		for _, slope := range []float64{math.Copysign(math.Exp2(math.Round(math.Log2(math.Abs(slope)))), slope), tidy(slope, s.tolerance/(b-a))} {
			for _, origin := range append(origins, tidy((s.wrong[a]-slope*a)/(1-slope), s.tolerance)) {
				if slope != 1 {
					rules = append(rules, s.scale(slope, origin))
				}
			}
		}
	}
	list = append(list, rules...)
	for _, rule := range rules {
		if first > s.lowest || last < s.highest {
			list = append(list, s.confined(rule, first, last))
		}
	}
	if low, high := s.wrong[first], s.wrong[last]; low > first && high < last {
		list = append(list, valueMap{words: fmt.Sprintf("is clamped to %s to %s", s.show(low), s.show(high)), apply: func(x float64, _ int) float64 { return min(max(x, low), high) }})
	}
	if len(xs) > mostCells/2 && len(xs) <= mostCells { // a rule that fits three values says more than their list
		list = append(list[1:], list[0])
	}
	return list
}

func (s *sample) cells(xs []float64) valueMap {
	through := func(from, to func(x float64) float64) mapping {
		return func(value float64, _ int) float64 {
			if i := slices.IndexFunc(xs, func(x float64) bool { return math.Abs(from(x)-value) < tie }); i >= 0 {
				return to(xs[i])
			}
			return value
		}
	}
	right, wrong := func(x float64) float64 { return x }, func(x float64) float64 { return s.wrong[x] }
	words := mapped(xs, func(x float64) string { return s.show(x) + " becomes " + s.show(s.wrong[x]) })
	return valueMap{strings.Join(words, " and "), through(right, wrong), through(wrong, right)}
}

func (s *sample) offset(by float64) valueMap {
	return valueMap{
		fmt.Sprintf("is %s%s too %s", number(math.Abs(by)), s.unit, either(by, "high", "low")),
		func(x float64, _ int) float64 { return x + by }, func(x float64, _ int) float64 { return x - by },
	}
}

func (s *sample) scale(by, origin float64) valueMap {
	words := cmp.Or(map[float64]string{-1: "has the wrong sign", 2: "is doubled", 0.5: "is halved"}[by], "is multiplied by "+number(by))
	if origin != 0 {
		words += ", counted from " + number(origin) + s.unit
	}
	return valueMap{words, func(x float64, _ int) float64 { return origin + (x-origin)*by }, func(x float64, _ int) float64 { return origin + (x-origin)/by }}
}

// confined keeps a map to a range, which is open at an end beyond which nothing was seen.
func (s *sample) confined(m valueMap, from, to float64) valueMap {
	where := fmt.Sprintf("from %s to %s ", s.show(from), s.show(to))
	if from == s.lowest {
		where, from = fmt.Sprintf("of %s or less ", s.show(to)), math.Inf(-1)
	} else if to == s.highest {
		where, to = fmt.Sprintf("of %s or more ", s.show(from)), math.Inf(1)
	}
	return valueMap{words: where + m.words, apply: func(x float64, bits int) float64 {
		if x < from-tie || x > to+tie {
			return x
		}
		return m.apply(x, bits)
	}}
}

// roundings returns the ways to lose the fraction of a value, as integer arithmetic does.
func (s *sample) roundings(grain, origin float64) (list []valueMap) {
	for words, round := range inOrder(map[string]func(float64) float64{
		"rounded down": math.Floor, "rounded up": math.Ceil, "rounded": math.Round, "rounded, with halves up,": func(x float64) float64 { return math.Floor(x + 0.5) },
		"rounded, with halves to even,": math.RoundToEven, "cut towards " + s.show(origin): math.Trunc,
	}) {
		list = append(list, valueMap{
			words: fmt.Sprintf("is %s to a multiple of %s", words, s.show(grain)),
			apply: func(x float64, _ int) float64 { return origin + grain*round((x-origin)/grain) },
		})
	}
	return list
}

// onBits makes a mapping of one that works on the bits of a subfield and stays within them.
func onBits(edit func(k, bits int) int) mapping {
	return func(x float64, bits int) float64 { return float64(edit(int(x), bits) & (1<<bits - 1)) }
}

// bitMaps returns the slips that code makes with the bits of a subfield of up to some width.
func bitMaps(widest int) (list []valueMap) {
	add := func(words string, edit func(k, bits int) int) {
		list = append(list, valueMap{words: words, apply: onBits(edit)})
	}
	top := func(bits int) int { return 1 << (bits - 1) }
	if widest == 1 {
		add("is inverted", func(k, _ int) int { return ^k })
		add("is always 0", func(int, int) int { return 0 })
		add("is always 1", func(int, int) int { return 1 })
		return list
	}
	add("loses its top bit", func(k, bits int) int { return k &^ top(bits) })
	add("has its top bit inverted", func(k, bits int) int { return k ^ top(bits) })
	add("has its bits in reverse order", reverseBits)
	add("has all its bits inverted", func(k, _ int) int { return ^k })
	add("is negated", func(k, _ int) int { return -k })
	add("is always 0", func(int, int) int { return 0 })
	add("is shifted up by a bit", func(k, _ int) int { return k << 1 })
	add("is shifted down by a bit", func(k, _ int) int { return k >> 1 })
	add("is Gray-coded", func(k, _ int) int { return k ^ k>>1 })
	add("is taken for sign and magnitude", func(k, bits int) int {
		if k <= top(bits) {
			return k
		}
		return top(bits) - k
	})
	add("is taken for sign and magnitude, with a negative zero", func(k, bits int) int {
		if k < top(bits) {
			return k
		}
		return top(bits) - k
	})
	add("stops one short of its highest value", func(k, bits int) int { return min(k, 1<<bits-2) })
	add("wraps to 0 at its highest value", func(k, bits int) int { return k % (1<<bits - 1) })
	for _, by := range []int{1, -1} {
		plus := func(by int) mapping { return onBits(func(k, _ int) int { return k + by }) }
		list = append(list, valueMap{"is 1 too " + either(by, "high", "low") + ", and wraps around", plus(by), plus(-by)})
		add("is 1 too "+either(by, "high", "low")+", and saturates", func(k, bits int) int { return min(max(k+by, 0), 1<<bits-1) })
	}
	for i := range widest {
		add(fmt.Sprintf("loses bit %d", i), func(k, _ int) int { return k &^ (1 << i) })
		add(fmt.Sprintf("always has bit %d set", i), func(k, _ int) int { return k | 1<<i })
		add(fmt.Sprintf("has bit %d inverted", i), func(k, _ int) int { return k ^ 1<<i })
		if i > 0 {
			add("keeps only its lowest "+counted(i, "bit"), func(k, _ int) int { return k & (1<<i - 1) })
			add("loses its lowest "+counted(i, "bit"), func(k, _ int) int { return k >> i << i })
			add(fmt.Sprintf("has bits %d and %d exchanged", i-1, i), func(k, _ int) int { return k ^ (k>>i^k>>(i-1))&1*3<<(i-1) })
		}
	}
	if widest%8 == 0 {
		add("has its octets in reverse order", func(k, width int) int { return int(bits.ReverseBytes32(uint32(k)) >> (32 - width)) })
		add("has its nibbles exchanged", func(k, _ int) int { return k&0x0f0f0f<<4 | k>>4&0x0f0f0f })
	}
	return list
}
