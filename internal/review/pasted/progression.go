package pasted

import "cmp"

// addStep reads the number after "by", which is the step of the progression before it.
func (p *listParser) addStep(by token) error {
	t, err := p.scan()
	if err == nil {
		t, err = p.signed(t, false)
	}
	if err != nil {
		return err
	}
	at := len(p.entries) - 2
	if at < 0 || p.entries[at].kind != ellipsis || p.entries[at].by != 0 || t.value == 0 {
		return p.errorAt(by.at, `"by" gives the step of a progression, as in 4 to 28 by 4`)
	}
	p.entries[at].by, p.previous = max(t.value, -t.value), number
	return nil
}

// fillProgressions returns the entries with each "…" written out.
func (p *listParser) fillProgressions() (filled []entry, err error) {
	showsNg := false
	for i := range p.entries {
		showsNg = showsNg || p.writtenStep(i) == p.step || p.writtenStep(i) == -p.step
	}
	for i, e := range p.entries {
		if e.kind != ellipsis {
			filled = append(filled, e)
			continue
		}
		if i == 0 || i+1 == len(p.entries) || p.entries[i+1].kind == ellipsis {
			return nil, p.errorAt(e.at, "a progression needs a number at each end")
		}
		from, to := p.entries[i-1], p.entries[i+1]
		if from.bothSigns != to.bothSigns || from.segment != to.segment {
			return nil, p.errorAt(e.at, "the two ends of a progression must both have ± or neither, and lie in one frequency segment")
		}
		step, err := p.stepOf(i, showsNg)
		if err != nil {
			return nil, err
		}
		if filled, err = p.appendBetween(filled, to, step, e.at); err != nil {
			return nil, err
		}
	}
	return filled, nil
}

// stepOf works out what the "…" at i stands for. The standard means steps of Ng by it, but a reader
// goes by the numbers before it, so the two must not tell different stories. A short step at an edge
// tells none, in a list that shows steps of Ng elsewhere.
func (p *listParser) stepOf(i int, showsNg bool) (int, error) {
	span := p.entries[i+1].value - p.entries[i-1].value
	ng := p.step * cmp.Compare(span, 0)
	before, after := p.writtenStep(i-2), p.writtenStep(i+1)
	if i >= 3 && p.entries[i-3].kind == ellipsis { // the gap between two progressions shows no step
		before = 0
	}
	switch {
	case p.entries[i].by != 0:
		return p.entries[i].by * cmp.Compare(span, 0), nil
	case !lands(span, ng):
		return cmp.Or(before, after, ng), nil
	case before == ng, after == ng, !lands(span, before):
		return ng, nil
	case showsNg && before/ng == 0 && (i == 2 || p.entries[i-3].value < 0 && p.entries[i-2].value > 0):
		return ng, nil
	}
	return 0, p.errorAt(p.entries[i].at, "this could be steps of %d, like the numbers before it, or of %d, by Ng; write one more number before it", before, ng)
}

// writtenStep is the step from the entry at i to the next, or 0 if they are not two numbers on one
// side of DC.
func (p *listParser) writtenStep(i int) int {
	if i < 0 || i+1 >= len(p.entries) {
		return 0
	}
	a, b := p.entries[i], p.entries[i+1]
	if a.kind != number || b.kind != number || a.segment != b.segment || (a.value < 0) != (b.value < 0) {
		return 0
	}
	return b.value - a.value
}

func lands(span, step int) bool { return step != 0 && span%step == 0 && span/step > 0 }

// appendBetween steps from the last of list up to, but without, to.
func (p *listParser) appendBetween(list []entry, to entry, step, at int) ([]entry, error) {
	e := list[len(list)-1]
	span := to.value - e.value
	if step == 0 {
		return nil, p.errorAt(at, "the progression from %d to %d has no step", e.value, to.value)
	}
	if !lands(span, step) {
		return nil, p.errorAt(at, "steps of %d from %d do not land on %d; correct an end, or write the last step out", step, e.value, to.value)
	}
	if len(list)+span/step > MaxTones {
		return nil, p.tooLong(at)
	}
	for e.value += step; e.value != to.value; e.value += step {
		list = append(list, e)
	}
	return list, nil
}
