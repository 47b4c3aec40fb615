package rules

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// ruTones is the size of the RUs that start and end tones are given for.
const ruTones = 26

var columnNames = [2]string{"starts", "ends"}

type boundsCheck struct {
	*plan
	Result
	superset set
	rows     [][2]position
}

// Bounds judges the start tone and the end tone of each RU. rus is how many RUs the channel has,
// or 0 if that is not known; part is the table of one part of the channel, or nil.
func Bounds(f Facts, superset []reference.Subcarrier, rus int, rows, part [][2]reference.Subcarrier) Result {
	c := &boundsCheck{plan: newPlan(f), superset: newSet(positions(superset)), rows: convert(rows, rowOf)}
	// With a row lost, the rest would be held against the wrong RUs.
	placed := len(rows) == len(f.RUs)*len(c.centres)
	c.Checked = []Rule{Superset}
	c.also(placed, Enclosure)
	c.also(true, Ascending, Span, Coverage, Mirror)
	c.also(len(c.centres) > 1, Copies)
	c.also(rus > 0, Count)
	for ru := range c.rows {
		c.checkCells(ru)
		if c.checkSpan(ru); placed {
			c.checkEnclosure(ru)
		}
	}
	c.checkCoverage()
	if rus > 0 && len(rows) != rus {
		// With a row lost, no RU stands opposite its mirror image or its copy.
		c.Checked = slices.DeleteFunc(c.Checked, func(r Rule) bool { return r == Mirror || r == Copies })
		c.add(Count, nil, "", "the channel has %d RUs, but the table has %d", rus, len(rows))
	} else {
		c.checkMirror()
		c.checkCopies(convert(part, rowOf))
	}
	c.tidy()
	return c.Result
}

func rowOf(row [2]reference.Subcarrier) [2]position {
	return [2]position{positionOf(row[0]), positionOf(row[1])}
}

func (c *boundsCheck) checkCells(ru int) {
	var foreign []position
	for column, k := range c.rows[ru] {
		if !c.superset.has(k) {
			foreign = append(foreign, k)
		}
		if ru > 0 && k <= c.rows[ru-1][column] {
			c.add(Ascending, []position{k}, "", "RU %d %s at %v, but RU %d already at %v", ru, columnNames[column], k, ru-1, c.rows[ru-1][column])
		}
	}
	if len(foreign) > 0 {
		first, _ := slices.BinarySearch(c.superset, slices.Min(foreign))
		last, _ := slices.BinarySearch(c.superset, slices.Max(foreign))
		near := c.superset[max(first-1, 0):min(last+1, len(c.superset))]
		c.add(Superset, foreign, "", "RU %d has %s, but the superset there is %s", ru, brief(foreign), brief(near))
	}
}

// checkSpan allows each end to lie less than a step beyond the RU, and the middle RU to hold DC.
func (c *boundsCheck) checkSpan(ru int) {
	start, end := c.rows[ru][0], c.rows[ru][1]
	widest := ruTones + 2*(c.step-1)
	if centre := c.centreOf(start); start < centre && centre < end {
		widest += 2*position(c.Inner) + 1
	}
	if span := end - start + 1; span < ruTones {
		c.add(Span, c.rows[ru][:], "", "RU %d runs from %v to %v, which cannot hold %d tones", ru, start, end, ruTones)
	} else if span > widest {
		c.add(Span, c.rows[ru][:], "", "RU %d runs from %v to %v, further than %d tones need at Ng %d", ru, start, end, ruTones, c.Ng)
	}
}

// checkEnclosure asks for the nearest subcarriers of the superset that have the whole RU between them.
func (c *boundsCheck) checkEnclosure(ru int) {
	centre, edges := c.centres[ru/len(c.RUs)], c.RUs[ru%len(c.RUs)]
	low, high := centre+position(edges[0]), centre+position(edges[1])
	below, _ := slices.BinarySearch(c.superset, low+1)
	above, _ := slices.BinarySearch(c.superset, high)
	for column, nearest := range [2]int{below - 1, above} {
		k, flaw, likely := c.rows[ru][column], "is further out than it need be", ""
		if column == 0 && k > low || column == 1 && k < high {
			flaw = "does not enclose it"
		}
		if nearest >= 0 && nearest < len(c.superset) {
			likely = c.superset[nearest].String()
		}
		if likely != k.String() {
			c.add(Enclosure, []position{k}, likely, "RU %d lies from %v to %v and %s at %v, which %s", ru, low, high, columnNames[column], k, flaw)
		}
	}
}

func (c *boundsCheck) checkCoverage() {
	covered := make([]bool, len(c.superset))
	for _, row := range c.rows {
		from, _ := slices.BinarySearch(c.superset, row[0])
		for i := from; i < len(covered) && c.superset[i] <= row[1]; i++ {
			covered[i] = true
		}
	}
	var left []position
	for i, k := range c.superset {
		if !covered[i] {
			left = append(left, k)
		}
	}
	if len(left) > 0 {
		c.add(Coverage, left, "", "in the superset, but in no RU: %s", brief(left))
	}
}

func (c *boundsCheck) checkMirror() {
	for ru, row := range c.rows {
		opposite := len(c.rows) - 1 - ru
		for column, k := range row {
			image := c.rows[opposite][1-column]
			if k == -image || ru > opposite || ru == opposite && column == 1 {
				continue
			}
			likely := ""
			if suspect, other := c.suspect(k), c.suspect(image); suspect && !other {
				likely = fmt.Sprintf("%v for %v", -image, k)
			} else if other && !suspect {
				likely = fmt.Sprintf("%v for %v", -k, image)
			}
			c.add(Mirror, []position{k, image}, likely, "RU %d %s at %v, but its mirror image, RU %d, %s at %v",
				ru, columnNames[column], k, opposite, columnNames[1-column], image)
		}
	}
}

// suspect reports whether another rule has already named a tone.
func (c *boundsCheck) suspect(k position) bool {
	return slices.ContainsFunc(c.Findings, func(f Finding) bool {
		return f.Rule != Mirror && slices.Contains(f.Subcarriers, k.subcarrier())
	})
}

func (c *boundsCheck) checkCopies(part [][2]position) {
	if len(c.centres) == 1 {
		return
	}
	name := "the " + string(c.PartWidth) + " MHz table"
	if len(part) == 0 {
		name = "the lowest part"
		part = convert(c.rows[:max(len(c.rows)/len(c.centres), 1)], func(row [2]position) [2]position {
			return [2]position{row[0] - c.centres[0], row[1] - c.centres[0]}
		})
	}
	for ru, row := range c.rows {
		centre := c.centres[min(ru/len(part), len(c.centres)-1)]
		for column, k := range row {
			if copied := centre + part[ru%len(part)][column]; k != copied {
				c.add(Copies, []position{k}, copied.String(), "RU %d %s at %v, unlike RU %d of %s", ru, columnNames[column], k, ru%len(part), name)
			}
		}
	}
}
