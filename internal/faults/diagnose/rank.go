package diagnose

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// mostTied is how many equal proposals are put to the other operations.
const mostTied = 32

// rank returns the proposal that explains the most of the panel, or nil. Of equals it takes the
// one with the fewest guesses, and then the simplest.
func (h *hearing) rank(pool []*proposal) *proposal {
	var tied []*proposal
	var best []int
	for _, p := range pool {
		if p.spent || len(without(p.theory, h.refuted...)) < len(p.theory) {
			continue
		}
		least := 1
		if best != nil {
			least = -best[0]
		}
		if !h.reaches(p, least) {
			continue
		}
		sc, fits := separate(p.fixes, h.breaks(p))
		if !fits || len(sc) > mostConditions {
			continue
		}
		fresh := without(p.theory, union(h.known, h.standing...)...)
		cost := []int{-len(p.fixes), len(where(fresh, func(s *suspect) bool { return s.Name == "" })), len(sc), len(fresh)}
		switch order := slices.Compare(cost, best); {
		case best == nil || order < 0:
			tied, best = []*proposal{p}, cost
		case order == 0 && len(tied) < mostTied:
			tied = append(tied, p)
		}
	}
	if len(tied) == 0 {
		return nil
	}
	winner := tied[0]
	for _, p := range tied[1:] {
		if h.supportElsewhere(p) > h.supportElsewhere(winner) {
			winner = p
		}
	}
	return winner
}

// verdict remembers, for a proposal, what a question about a witness gave.
func (p *proposal) verdict(w *witness, ask func() bool) bool {
	is, asked := p.verdicts[w]
	if !asked {
		if p.verdicts == nil {
			p.verdicts = map[*witness]bool{}
		}
		is = ask()
		p.verdicts[w] = is
	}
	return is
}

// reaches finds what a proposal fixes of the panel, unless that is less than some count.
func (h *hearing) reaches(p *proposal, least int) bool {
	p.fixes = nil
	for i, w := range h.panel.open {
		if len(p.fixes)+len(h.panel.open)-i < least {
			return false
		}
		if p.verdict(w, func() bool {
			own, all := h.at(w, p.theory), h.at(w, union(h.standing, p.theory...))
			return len(own) > 0 && h.gives(own, w) || len(all) > len(own) && h.gives(all, w)
		}) {
			p.fixes = append(p.fixes, w)
		}
	}
	return len(p.fixes) >= least
}

// breaks returns the passes of the panel that a proposal would have failed.
func (h *hearing) breaks(p *proposal) []*witness {
	return where(h.panel.passes, func(w *witness) bool {
		return p.verdict(w, func() bool { return h.contradicts(h.at(w, p.theory), w) })
	})
}

// supportElsewhere counts, in a few cases of every other operation, what a proposal explains less what
// it goes against. So a slip that is made in both directions is one cause.
func (h *hearing) supportElsewhere(p *proposal) int {
	if p.support != nil {
		return *p.support
	}
	support := 0
	for _, other := range h.hearings {
		if other == h || other.op == protocol.Sound {
			continue
		}
		for _, w := range other.glimpse() {
			own := where(p.theory, func(s *suspect) bool { return s.Touches(other.op, w.profile[widthTrait]) })
			switch {
			case len(own) == 0 || !h.legible(w):
			case w.passed():
				if h.contradicts(own, w) {
					support--
				}
			case w.open() && h.gives(own, w):
				support += 2
			}
		}
	}
	p.support = &support
	return support
}

// glimpse returns a few light cases of the operation, wrong and right.
func (h *hearing) glimpse() []*witness {
	const size, weight = 6, 12 << 10
	if h.few == nil {
		h.few = slices.Concat(sample(where(h.all, (*witness).wrongAnswer), size, weight), sample(h.passes, size, weight))
	}
	return h.few
}
