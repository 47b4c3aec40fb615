package diagnose

import (
	"slices"
)

// A hearing is the search in one operation of one PHY.
type hearing struct {
	*inquiry
	op          string
	all, passes []*witness // lightest first; the passes are those of valid cases

	standing []*suspect
	scopes   map[*suspect]scope
	refuted  []*suspect
	checked  []*suspect // missing checks that this operation has
	knew     int        // how many faults were known when the search ended

	// The panel is the few cases on which proposals are ranked, before the best is put to all.
	panel struct{ open, passes []*witness }
	few   []*witness
}

const (
	panelSize, panelWeight = 40, 120 << 10
	// secondOpinions is how many more seeds are heard while the best proposal leaves some of the panel unexplained.
	secondOpinions = 2
	// The search of an operation ends after this many seeds without a proposal, or this many causes.
	fruitlessSeeds, mostCauses = 5, 16
	// These bound the work of one operation, and what all may spend on seeds that lead nowhere.
	mostWork, mostWasted = 400 << 20, 200 << 20
)

func (h *hearing) legible(w *witness) bool { return h.read(w).legible }

func (h *hearing) openAnswers() []*witness {
	return where(h.all, func(w *witness) bool { return w.open() && w.wrongAnswer() && h.legible(w) })
}

// search explains the wrong answers. It makes proposals from one of them, the seed, at a time.
func (h *hearing) search() {
	if !terse(h.op) {
		h.sweepKnown() // what is known to be there goes before a new fault that would fit as well
	}
	var pool []*proposal
	var heard []*witness
	limit, fruitless := h.work+mostWork, 0
	mayGoOn := func() bool { return h.work < limit && fruitless < fruitlessSeeds && h.ctx.Err() == nil }
	for range mostCauses {
		if h.panel.open = sample(h.openAnswers(), panelSize, panelWeight); len(h.panel.open) == 0 {
			break
		}
		h.seatPasses()
		best := h.rank(pool)
		for opinions := 0; mayGoOn() && opinions <= secondOpinions; {
			seeds := without(h.panel.open, heard...)
			if best != nil {
				opinions++
				seeds = without(seeds, best.fixes...)
			}
			if len(seeds) == 0 || opinions > secondOpinions {
				break
			}
			heard = append(heard, seeds[0])
			before, proposals := h.work, h.propose(seeds[0], limit)
			if len(proposals) == 0 {
				fruitless++
				h.wasted += h.work - before
				continue
			}
			pool = append(pool, proposals...)
			best = h.rank(pool)
		}
		if best == nil || h.ctx.Err() != nil {
			break
		}
		if h.adopt(best) {
			heard = nil
		}
	}
	h.sweepKnown()
	h.audit()
	h.known = union(h.known, h.standing...)
	h.knew = len(h.known)
}

func (h *hearing) seatPasses() {
	if h.panel.passes == nil {
		h.panel.passes = sample(h.passes, panelSize, panelWeight)
	}
}

// reconsider tries what later operations have shown on what is still unexplained.
func (h *hearing) reconsider() {
	if len(h.known) > h.knew {
		h.sweepKnown()
		h.audit()
	}
}

// sweepKnown explains what it can, refusals too, by the faults that are known from any operation.
func (h *hearing) sweepKnown() {
	misses := 0
	for _, w := range h.all {
		if !w.open() || w.negative() || len(h.known) == 0 || misses == panelSize || h.ctx.Err() != nil || !h.legible(w) {
			continue
		}
		h.seatPasses()
		if !slices.ContainsFunc(h.fromKnown(w), h.adopt) || w.open() {
			misses++
		}
	}
}

// rest lets go of the heavy exchanges.
func (h *hearing) rest() {
	for _, w := range h.all {
		if !w.light() {
			w.exchange = nil
		}
	}
}

// at returns those of some faults that may be present in a case.
func (h *hearing) at(w *witness, theory []*suspect) []*suspect {
	return where(theory, func(s *suspect) bool { return s.Touches(h.op, w.profile[widthTrait]) && h.scopes[s].holds(w) })
}

// accountFor returns the fewest of a theory's faults, and of those that stand, that give a reply.
func (h *hearing) accountFor(w *witness, theory []*suspect) []*suspect {
	account, own := h.at(w, union(h.standing, theory...)), h.at(w, theory)
	if len(own) == 0 {
		return nil
	}
	if !h.gives(account, w) {
		if len(own) == len(account) || !h.gives(own, w) {
			return nil
		}
		account = own
	}
	for _, s := range slices.Backward(account) {
		if fewer := without(account, s); len(fewer) > 0 && h.gives(fewer, w) {
			account = fewer
		}
	}
	return account
}

// adopt puts a proposal to every case of the operation, and lets its faults stand if none goes against them.
func (h *hearing) adopt(p *proposal) bool {
	p.spent = true
	accounts, explained := map[*witness][]*suspect{}, map[*suspect][]*witness{}
	for _, w := range h.all {
		if w.open() && !w.negative() && h.legible(w) {
			accounts[w] = h.accountFor(w, p.theory)
			for _, s := range accounts[w] {
				explained[s] = append(explained[s], w)
			}
		}
	}
	fresh := where(without(p.theory, h.standing...), func(s *suspect) bool { return explained[s] != nil })
	scopes := map[*suspect]scope{}
	for _, s := range fresh {
		// The forms of a catalogued fault are alternatives: two of them together are some other mistake.
		if s.Name != "" && slices.ContainsFunc(h.standing, func(other *suspect) bool { return other.Name == s.Name }) {
			h.refuted = append(h.refuted, s)
			return false
		}
		against := h.contradictions(s, p.theory)
		if len(against) > 0 && !p.retried && !slices.Contains(h.known, s) && len(without(against, h.panel.passes...)) > 0 {
			// The panel did not know of these, and with them it may prefer another proposal.
			h.panel.passes = union(h.panel.passes, sample(against, panelSize/8, panelWeight)...)
			p.spent, p.retried = false, true
			return false
		}
		var fits bool
		if scopes[s], fits = h.confine(s, explained[s], against); !fits || len(without(fresh, h.known...)) > 1 && len(explained[s]) < fewestInScope {
			h.refuted = append(h.refuted, s)
			return false
		}
	}
	for s, sc := range scopes {
		h.scopes[s] = sc
	}
	h.standing = append(h.standing, fresh...)
	for w, account := range accounts {
		w.account = account
	}
	return len(explained) > 0
}

// contradictions returns the passes that a fault would have failed, alone and beside others.
func (h *hearing) contradictions(s *suspect, others []*suspect) []*witness {
	return where(h.passes, func(w *witness) bool {
		together := union(h.at(w, union(h.standing, others...)), s)
		return s.Touches(h.op, w.profile[widthTrait]) && h.contradicts([]*suspect{s}, w) && (len(together) == 1 || h.contradicts(together, w))
	})
}
