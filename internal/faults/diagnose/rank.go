package diagnose

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// mostTied is how many equal proposals are put to the other operations.
const mostTied = 32

// rank returns the proposal that explains the most of the panel, or nil. One that holds only in part
// gives way to one that holds throughout and also explains more of the other operations.
func (h *hearing) rank(pool []*proposal) *proposal {
	best := h.simplest(pool)
	if best == nil || len(h.breaks(best)) == 0 {
		return best
	}
	whole := h.simplest(where(pool, func(p *proposal) bool {
		return !p.spent && h.reaches(p, len(best.fixes)) && len(h.breaks(p)) == 0
	}))
	if whole != nil && h.elsewhere(whole).explained > h.elsewhere(best).explained {
		return whole
	}
	return best
}

// simplest takes, of the proposals that explain the most, the one with the fewest guesses and conditions.
func (h *hearing) simplest(pool []*proposal) *proposal {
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
		if h.elsewhere(p).weight() > h.elsewhere(winner).weight() {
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

// support counts the cases beyond the panel that a proposal explains, and those that it goes against.
type support struct{ explained, contradicted int }

func (s support) weight() int { return 2*s.explained - s.contradicted }

// elsewhere puts a proposal to a few refusals, and to a few cases of every other operation. So a slip
// that is made in both directions is one cause.
func (h *hearing) elsewhere(p *proposal) support {
	if p.support != nil {
		return *p.support
	}
	p.support = new(support)
	for _, other := range h.hearings {
		if other.op == protocol.Sound {
			continue
		}
		for _, w := range other.glimpse() {
			own := where(p.theory, func(s *suspect) bool { return s.Touches(other.op, w.profile[widthTrait]) })
			switch {
			case len(own) == 0 || other == h && !w.wrongRefusal() || !h.legible(w):
			case w.passed():
				if h.contradicts(own, w) {
					p.support.contradicted++
				}
			case w.open() && h.gives(own, w):
				p.support.explained++
			}
		}
	}
	return *p.support
}

// glimpse returns a few light cases of the operation, wrong and right.
func (h *hearing) glimpse() []*witness {
	const size, weight = 6, 12 << 10
	if h.few == nil {
		h.few = slices.Concat(sample(where(h.all, (*witness).wrongAnswer), size, weight),
			sample(where(h.all, (*witness).wrongRefusal), size, weight), sample(h.passes, size, weight))
	}
	return h.few
}
