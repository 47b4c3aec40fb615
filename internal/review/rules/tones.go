package rules

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/bfconform/bfconform/reference"
)

// A toneCheck takes a list through the rules. Each step reports what it finds and hands on the
// list without that flaw, so that one misprint makes one finding and not four.
type toneCheck struct {
	*plan
	Result
}

// Tones judges a list of subcarriers. count is the Ns printed beside it, or nil.
func Tones(f Facts, tones []reference.Subcarrier, count *int) Result {
	c := &toneCheck{plan: newPlan(f)}
	c.Checked = []Rule{Band, Nulls}
	c.also(len(c.pilots) > 0, Pilots)
	c.also(true, Ascending, Repeats)
	c.also(c.symmetric(), Mirror)
	c.also(true, Spacing)
	c.also(len(c.centres) > 1 && len(f.Covers) == 0, Copies)
	c.also(count != nil, Count)

	clean := c.checkOrder(c.checkPlaces(c.mendMisprints(positions(tones))))
	filled := newSet(append(c.checkSpacing(clean), clean...))
	if slices.Contains(c.Checked, Mirror) {
		c.checkMirror(filled)
	}
	if slices.Contains(c.Checked, Copies) {
		c.checkCopies(filled)
	}
	c.checkCount(count, len(tones), len(filled))
	c.tidy()
	return c.Result
}

// DynamicTones judges a list under dynamic grouping, whose own rules are in check.
func DynamicTones(f Facts, check func([]int) error, tones []reference.Subcarrier, count *int) Result {
	c := &toneCheck{plan: newPlan(f)}
	c.Checked = []Rule{Band, Nulls, Ascending, Repeats, Dynamic}
	c.also(count != nil, Count)
	clean := c.checkOrder(c.checkPlaces(positions(tones)))
	if err := check(convert(clean, func(k position) int { return int(k) })); err != nil {
		c.add(Dynamic, nil, "", "%v", err)
	}
	c.checkCount(count, len(tones), len(clean))
	c.tidy()
	return c.Result
}

func (r *Result) also(applies bool, rules ...Rule) {
	if applies {
		r.Checked = append(r.Checked, rules...)
	}
}

// checkPlaces returns the subcarriers that may be in the list at all.
func (c *toneCheck) checkPlaces(list []position) []position {
	band := fmt.Sprintf("outside the band, which ends at ±%d", c.edge())
	if len(c.Covers) > 0 {
		band = "outside the part of the band that was chosen"
	}
	for rule, problem := range map[Rule]string{Band: band, Nulls: "on DC or a null", Pilots: "pilots, which this list must skip"} {
		if wrong := newSet(filter(list, func(k position) bool { return c.forbids(k) == rule })); len(wrong) > 0 {
			c.add(rule, wrong, "", "%s: %s", problem, brief(wrong))
		}
	}
	return filter(list, c.allows)
}

func (c *toneCheck) checkOrder(list []position) set {
	seen := map[position]bool{}
	var repeated []position
	for i, k := range list {
		if seen[k] {
			repeated = append(repeated, k)
		} else if i > 0 && k < list[i-1] {
			c.add(Ascending, list[i-1:i+1], "", "%v comes after %v", k, list[i-1])
		}
		seen[k] = true
	}
	if len(repeated) > 0 {
		c.add(Repeats, newSet(repeated), "", "listed more than once: %s", brief(repeated))
	}
	return newSet(list)
}

// checkSpacing returns the subcarriers that are evidently missing.
func (c *toneCheck) checkSpacing(list set) (missing []position) {
	var short, bare []position
	for _, s := range c.stretches {
		from, _ := slices.BinarySearch(list, s.from)
		to, _ := slices.BinarySearch(list, s.to+1)
		inside := list[from:to]
		if len(inside) == 0 {
			bare = append(bare, c.walk(s.from-1, s.to, 1)...)
			continue
		}
		for i := 1; i < len(inside); i++ {
			if a, b := inside[i-1], inside[i]; !c.follows(a, b) {
				gap := c.bridge(a, b)
				if missing = append(missing, gap...); gap == nil {
					c.add(Spacing, inside[i-1:i+1], "", "from %v to %v is a step of %d, not %d", a, b, b-a, c.Ng)
				}
			}
		}
		for _, end := range [...]struct{ last, edge, step position }{{inside[0], s.from, -c.step}, {inside[len(inside)-1], s.to, c.step}} {
			gap := c.walk(end.last, end.edge, end.step)
			if missing = append(missing, gap...); gap == nil && !c.anchors.has(end.last) && c.allows(end.edge) {
				short = append(short, end.edge)
			}
		}
	}
	if len(bare) > 0 {
		c.add(Spacing, bare, "", "nothing is listed in %s", brief(bare))
	}
	if len(missing) > 0 {
		c.add(Spacing, newSet(missing), "", "missing from the steps of %d: %s", c.Ng, brief(missing))
	} else if len(short) > 0 && len(c.Findings) == 0 {
		c.Notes = append(c.Notes, "The list leaves out "+brief(short)+", where the subcarriers in use end; the adopted lists end on such edges.")
	}
	return missing
}

// walk lists the steps after from, as far as limit.
func (p *plan) walk(from, limit, step position) (list []position) {
	for k := p.onward(from, step); (step > 0 && k <= limit) || (step < 0 && k >= limit); k = p.onward(k, step) {
		list = append(list, k)
	}
	return list
}

// bridge returns what would close the gap between a and b, stepping from either, or nil.
func (p *plan) bridge(a, b position) []position {
	up, down := p.walk(a, b-1, p.step), p.walk(b, a+1, -p.step)
	if len(up) > 0 && !p.anchors.has(a) && p.follows(up[len(up)-1], b) {
		return up
	}
	if len(down) > 0 && p.follows(a, down[len(down)-1]) {
		return down
	}
	return nil
}

func (c *toneCheck) checkMirror(list set) {
	if lone := filter(list, func(k position) bool { return !list.has(-k) }); len(lone) > 0 {
		c.add(Mirror, lone, "", "without a mirror image across DC: %s", brief(lone))
	}
}

// checkCopies compares each part with the narrower channel's list or, without one, with the first part.
func (c *toneCheck) checkCopies(list set) {
	model, name := positions(c.Part), "the "+string(c.PartWidth)+" MHz list"
	if len(model) == 0 {
		name = "the lowest part"
		for _, k := range filter(list, func(k position) bool { return c.centreOf(k) == c.centres[0] }) {
			model = append(model, k-c.centres[0])
		}
	}
	var copies []position
	for _, centre := range c.centres {
		copies = append(copies, convert(model, func(k position) position { return centre + k })...)
	}
	where := "in each frequency segment"
	if !c.Segmented {
		where = "around " + brief(c.centres)
	}
	if extra := list.without(newSet(copies)); len(extra) > 0 {
		c.add(Copies, extra, "", "not in %s %s: %s", name, where, brief(extra))
	}
	if lacking := newSet(copies).without(list); len(lacking) > 0 {
		c.add(Copies, lacking, "", "in %s %s, but not here: %s", name, where, brief(lacking))
	}
}

// checkCount blames the count where nothing else is wrong. mended is the length without the flaws
// that were found.
func (r *Result) checkCount(count *int, listed, mended int) {
	if count == nil || *count == listed {
		return
	}
	message, likely := fmt.Sprintf("the count is given as %d, but the list has %d", *count, listed), ""
	if len(r.Findings) == 0 {
		likely = strconv.Itoa(listed)
	} else if mended == *count {
		message += fmt.Sprintf("; mended as above, it has %d", mended)
	}
	r.add(Count, nil, likely, "%s", message)
}
