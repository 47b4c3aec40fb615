package rules

import (
	"cmp"
	"slices"
)

// mendMisprints finds the single entries that do not fit between their neighbours where exactly
// the right subcarrier is missing, and returns the list with that one in their place.
func (c *toneCheck) mendMisprints(list []position) []position {
	listed, mended := newSet(list), slices.Clone(list)
	for i, k := range list {
		if len(list) < 3 || c.fits(mended, i, k) {
			continue
		}
		candidates := []position{k.negated(), -list[len(list)-1-i]}
		if i > 0 {
			candidates = append(candidates, c.onward(mended[i-1], c.step))
		}
		if i+1 < len(list) {
			candidates = append(candidates, c.onward(list[i+1], -c.step))
		}
		for _, right := range candidates {
			if !listed.has(right) && c.fits(mended, i, right) && c.confirms(listed, mended, i, right) {
				c.reportMisprint(mended, i, right)
				mended[i] = right
				break
			}
		}
	}
	return mended
}

// fits reports whether k may stand at place i of a list.
func (p *plan) fits(list []position, i int, k position) bool {
	if len(p.stretches) == 0 {
		return false
	}
	after, before := p.onward(k, -p.step) < p.stretches[0].from, p.onward(k, p.step) > p.stretches[len(p.stretches)-1].to
	if i > 0 {
		after = p.follows(list[i-1], k)
	}
	if i+1 < len(list) {
		before = p.follows(k, list[i+1])
	}
	return after && before
}

// confirms asks for a second witness: the mirror image, or a full step to two neighbours that are
// not edges, beside which any shorter step would do as well.
func (p *plan) confirms(listed set, list []position, i int, right position) bool {
	if listed.has(-right) {
		return true
	}
	if i == 0 || i+1 == len(list) || p.anchors.has(list[i-1]) || p.anchors.has(list[i+1]) {
		return false
	}
	return p.onward(list[i-1], p.step) == right && p.onward(right, p.step) == list[i+1]
}

func (c *toneCheck) reportMisprint(list []position, i int, right position) {
	k, order := list[i], Spacing
	if i > 0 && k == list[i-1] || i+1 < len(list) && k == list[i+1] {
		order = Repeats
	} else if i > 0 && k < list[i-1] || i+1 < len(list) && k > list[i+1] {
		order = Ascending
	}
	rule, at := cmp.Or(c.forbids(k), order), []position{k}
	switch i {
	case 0:
		c.add(rule, at, right.String(), "%v stands first, before %v", k, list[1])
	case len(list) - 1:
		c.add(rule, at, right.String(), "%v stands last, after %v", k, list[i-1])
	default:
		c.add(rule, at, right.String(), "%v stands between %v and %v", k, list[i-1], list[i+1])
	}
}
