package diagnose

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// A proposal is some faults that together give the answer of a seed.
type proposal struct {
	theory         []*suspect
	fixes          []*witness // of the panel
	spent, retried bool
	verdicts       map[*witness]bool
	support        *support
}

const (
	// mostCombined is how many known faults are tried in every combination.
	mostCombined = 5
	// deepest is how many new faults one answer may be put down to, and branches how many first ones are followed up.
	deepest, branches = 3, 2
	// cluesWeight bounds the answers that guesses are read from.
	cluesWeight = 400 << 10
)

// propose tries ever wider searches on a seed, and returns nothing unless a proposal survives the panel.
func (h *hearing) propose(seed *witness, limit int) []*proposal {
	list := h.fromKnown(seed)
	if best := h.rank(list); best != nil && len(h.breaks(best)) == 0 {
		return list
	}
	bases := h.bases(seed)
	steps := make([][]step, len(bases))
	for i, base := range bases {
		steps[i] = h.steps(seed, base, h.catalogued())
		list = append(list, arrivals(steps[i])...)
	}
	best := h.rank(list)
	if best != nil && len(best.fixes) == len(h.panel.open) && len(h.breaks(best)) == 0 {
		return list
	}
	thorough := func() bool { return h.work < limit && h.wasted < mostWasted && h.ctx.Err() == nil }
	if best == nil && thorough() {
		list = append(list, h.pairs(seed, steps[0])...)
	}
	for i, base := range bases {
		if i == 0 || thorough() && h.rank(list) == nil {
			guessed := h.steps(seed, base, h.guesses(seed, base))
			steps[i], list = append(steps[i], guessed...), append(list, arrivals(guessed)...)
		}
	}
	if h.rank(list) != nil {
		return list
	}
	for _, first := range h.nearest(seed, bases[0], steps[0], branches) {
		for base, depth := first, 2; base != nil && depth <= deepest && thorough(); depth++ {
			further := h.steps(seed, base, slices.Concat(h.catalogued(), h.guesses(seed, base)))
			if list = arrivals(further); h.rank(list) != nil {
				return list
			}
			base = slices.Concat(h.nearest(seed, base, further, 1)...)
		}
	}
	return nil
}

// bearing returns the faults, known from anywhere, that would change a case's answer.
func (h *hearing) bearing(w *witness) []*suspect {
	return where(h.at(w, without(union(h.known, h.standing...), h.refuted...)), func(s *suspect) bool { return h.bears(s, w) })
}

// fromKnown returns the combinations of known faults that give a reply, the smallest first.
func (h *hearing) fromKnown(w *witness) (list []*proposal) {
	bearing := h.bearing(w)
	theories := [][]*suspect{bearing}
	if len(bearing) <= mostCombined {
		theories = nil
		for set := uint(1); set < 1<<len(bearing); set++ {
			theory := make([]*suspect, 0, bits.OnesCount(set))
			for i, s := range bearing {
				if set>>i&1 == 1 {
					theory = append(theory, s)
				}
			}
			theories = append(theories, theory)
		}
	}
	slices.SortStableFunc(theories, func(a, b []*suspect) int { return len(a) - len(b) })
	for _, theory := range theories {
		if h.gives(theory, w) {
			list = append(list, &proposal{theory: theory})
		}
	}
	return list
}

// bases returns what a new fault may come on top of: all known faults that no pass denies, or none.
func (h *hearing) bases(seed *witness) [][]*suspect {
	likely := where(h.bearing(seed), func(s *suspect) bool {
		return slices.Contains(h.standing, s) || len(h.breaks(&proposal{theory: []*suspect{s}})) == 0
	})
	if len(likely) == 0 {
		return [][]*suspect{nil}
	}
	return [][]*suspect{likely, nil}
}

// catalogued returns the faults that the operation's answers can tell from others.
func (h *hearing) catalogued() []*suspect {
	lists := h.op == protocol.Tones || h.op == protocol.DeltaTones
	return where(without(h.catalogue, h.refuted...), func(s *suspect) bool { return !s.OnlyChecks() && (lists || !h.needsLists(s)) })
}

func (v *inquiry) needsLists(s *suspect) bool {
	needs, asked := v.listsNeeded[s]
	if !asked {
		needs = s.NeedsLists(v.phy)
		v.listsNeeded[s] = needs
	}
	return needs
}

func (h *hearing) guesses(seed *witness, base []*suspect) (list []*suspect) {
	clue := func(w *witness) (c faults.Clue, telling bool) {
		if !h.legible(w) {
			return c, false
		}
		c = faults.Clue{Op: h.op, In: h.read(w).in, Predicted: h.predict(h.at(w, union(base, h.standing...)), w), Got: h.read(w).got}
		if w == seed {
			c.Predicted = h.predict(base, w)
		}
		if w.passed() { // what it omits, or chose freely, is no clue
			c.Got = h.predict(nil, w)
		}
		return c, c.Predicted != nil && c.Got != nil
	}
	own, telling := clue(seed)
	if !telling || len(slices.Concat(h.read(seed).answer.got...)) == 0 { // an empty answer fits too much
		return nil
	}
	var others []faults.Clue
	for _, w := range union(slices.Concat(sample(h.openAnswers(), len(h.all), cluesWeight), sample(h.passes, len(h.all), cluesWeight)), seed) {
		if c, telling := clue(w); telling {
			others = append(others, c)
		}
	}
	for _, f := range faults.Guess(h.phy, faultsOf(base), own, others) {
		if f.Touches(h.op, seed.profile[widthTrait]) {
			list = append(list, h.suspect(f))
		}
	}
	return list
}

// A step is a base with one more fault that changes the prediction for a seed.
type step struct {
	theory   []*suspect
	arrives  bool
	distance float64
}

func (h *hearing) steps(seed *witness, base, suspects []*suspect) (list []step) {
	start, a := h.predict(base, seed), &h.read(seed).answer
	for _, s := range without(suspects, base...) {
		theory := append(slices.Clip(base), s)
		out, err := h.ask(theory, faults.Plain, seed)
		if err == nil && start != nil && faults.Same(out, start) {
			continue
		}
		next := step{theory: theory, arrives: h.isReply(theory, seed, out, err)}
		if err != nil && !next.arrives {
			if out = h.predict(theory, seed); out == nil {
				continue
			}
		}
		if !next.arrives {
			next.distance = a.gapTo(a.flatten(out)).distance
		}
		list = append(list, next)
	}
	return list
}

func arrivals(steps []step) (list []*proposal) {
	for _, s := range steps {
		if s.arrives {
			list = append(list, &proposal{theory: s.theory})
		}
	}
	return list
}

// pairs tries every two catalogued faults, since one may scramble all that the other does.
func (h *hearing) pairs(seed *witness, steps []step) (list []*proposal) {
	for i, first := range steps {
		for _, second := range steps[:i] {
			a, b := first.theory[len(first.theory)-1], second.theory[len(second.theory)-1]
			if theory := append(slices.Clip(second.theory), a); a.Name != b.Name && h.gives(theory, seed) {
				list = append(list, &proposal{theory: theory})
			}
		}
	}
	return list
}

// nearest returns the steps that come nearest to the answers of the seed, and then to a few others.
func (h *hearing) nearest(seed *witness, base []*suspect, steps []step, count int) (theories [][]*suspect) {
	const shortlist, jurors = 48, 8
	distance := func(theory []*suspect, list ...*witness) (sum float64) {
		for _, w := range list {
			a := &h.read(w).answer
			sum += a.gapTo(a.flatten(cmp.Or(h.predict(h.at(w, theory), w), new(values)))).distance
		}
		return sum
	}
	byDistance := func(a, b step) int { return cmp.Compare(a.distance, b.distance) }
	start := distance(base, seed)
	steps = where(steps, func(s step) bool { return !s.arrives && s.distance < start })
	slices.SortStableFunc(steps, byDistance)
	steps = steps[:min(len(steps), shortlist)]
	jury := slices.Concat(h.panel.open[:min(len(h.panel.open), jurors)], h.panel.passes[:min(len(h.panel.passes), jurors/2)])
	for i := range steps {
		steps[i].distance += distance(steps[i].theory, jury...)
	}
	slices.SortStableFunc(steps, byDistance)
	start += distance(base, jury...)
	for _, s := range slices.CompactFunc(steps, func(a, b step) bool { return a.distance == b.distance }) {
		if s.distance < start && len(theories) < count {
			theories = append(theories, s.theory)
		}
	}
	return theories
}
