package check

import (
	"cmp"
	"slices"
)

// A trial is a reading of a sample, and how smooth it is.
type trial struct {
	*reading
	smoothness
}

// secondMistake is the rarity of making two.
const secondMistake = 16

// merit is the saving less what it takes to believe the mistakes, so that of readings that come to
// the same the likeliest wins.
func (t trial) merit() float64 {
	merit := t.saving
	for i, m := range t.made() {
		merit -= m.rarity + float64(secondMistake*min(i, 1))
	}
	return merit
}

func (r *reading) exchangesWidths() bool {
	return r.mistakes[arrangement] != nil && r.mistakes[arrangement].fault == widthsExchanged
}

// beats lets exchanged widths win by a much shorter code alone. The standard's reading of them
// takes two narrow φ for one, whose roughness shows nothing of the first.
func (t trial) beats(other trial) bool {
	const muchShorter = 1.0 / 8
	return t.clearlyBeats(other.smoothness) ||
		t.exchangesWidths() && t.saving-other.saving > max(2*other.margin(), muchShorter*(float64(other.bits)-other.saving))
}

// firstTries are each mistake alone, and the commonest pairs, neither half of which need help alone.
func (s *shape) firstTries() (list []*reading) {
	for _, m := range s.mistakes {
		list = append(list, s.read(m))
	}
	for _, first := range s.mistakes[:2] {
		for _, m := range s.mistakes {
			if m.aspect == byteOrder || m.aspect != bitOrder && m.fault != "" && !m.alone {
				list = append(list, s.read(first, m))
			}
		}
	}
	return list
}

// search returns the standard's reading and, if another is clearly smoother, the best one and then
// those that the sample cannot tell from it.
func (g *gauge) search(s *shape, reports [][]byte) (standard trial, better []trial) {
	// Delta SNRs and trailers are smooth too, so no reading may reach further into them than a late start does.
	reports = slices.Clone(reports)
	for i, octets := range reports {
		reports[i] = octets[:min(len(octets), (s.Size().ReportBits+7)/8+s.Config().Nr)]
	}
	try := func(r *reading) trial { return trial{r, g.measure(r, reports, s.tones, false)} }
	// A few hundred angles rule out nearly every reading of a right device.
	const glanced, fewestTones, leeway, noise = 192, 12, 1.05, 0.88
	few := reports[:min(len(reports), max(glanced/(s.tones*len(s.angles)), 1))]
	glance := func(r *reading) float64 {
		return g.measure(r, few, min(max(glanced/len(s.angles), fewestTones), s.tones), true).roughness
	}
	standard = try(s.read())
	if standard.roughness == 0 {
		return standard, nil
	}
	var trials []trial
	bar := min(leeway*glance(standard.reading), noise)
	for _, r := range s.tries {
		if r.exchangesWidths() && len(r.made()) == 1 || glance(r) <= bar {
			trials = append(trials, try(r))
		}
	}
	trials = slices.DeleteFunc(trials, func(t trial) bool { return !t.beats(standard) })
	if len(trials) == 0 {
		return standard, nil
	}
	byMerit := func(a, b trial) int { return cmp.Compare(b.merit(), a.merit()) }
	// A reading that is only partly right must not be named, so go on while one more change helps.
	for from := (*reading)(nil); ; {
		if slices.SortStableFunc(trials, byMerit); trials[0].reading == from {
			break
		}
		best := trials[0]
		from = best.reading
		for _, m := range s.mistakes {
			r := s.read(append(from.made(), m)...)
			if made := r.made(); len(made) > 1 && slices.ContainsFunc(made, func(m *mistake) bool { return m.alone }) {
				continue
			}
			if t := try(r); t.beats(best) {
				trials = append(trials, t)
			}
		}
	}
	const mostNamed = 3
	trials = slices.CompactFunc(trials, func(a, b trial) bool { return a.mistakes == b.mistakes })
	best := trials[0]
	trials = slices.DeleteFunc(trials, func(t trial) bool {
		addsToBest := len(t.made()) > len(best.made()) && !slices.ContainsFunc(best.made(), func(m *mistake) bool { return t.mistakes[m.aspect] != m })
		return addsToBest || best.merit()-t.merit() > clearBits+best.saving/float64(s.tones)
	})
	return standard, trials[:min(len(trials), mostNamed)]
}
