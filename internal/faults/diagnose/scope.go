package diagnose

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

const (
	// A fault that is present only in part must be confined by at most so many conditions, and show
	// in enough cases for each, or any coincidence would make one.
	mostConditions, fewestInScope = 2, 3
	// Of the wrong answers that a fault bears on, it must give this many for each that goes against it.
	answersPerDoubt = 4
)

// terse reports whether an operation's answers are a few numbers, which many faults give by chance.
func terse(op string) bool {
	return slices.Contains([]string{protocol.Size, protocol.ControlEncode, protocol.ControlDecode, protocol.Groupings}, op)
}

// confine returns where a fault is present, given the cases that show it and those that go against it.
func (h *hearing) confine(s *suspect, shown, against []*witness) (sc scope, fits bool) {
	if len(against) == 0 {
		return nil, true
	}
	for _, other := range h.hearings {
		if sc = other.scopes[s]; sc != nil && sc.excludes(against) && sc.covers(shown) {
			return sc, true
		}
	}
	sc, fits = separate(shown, against)
	needed := fewestInScope + len(sc) - 1
	if terse(h.op) {
		needed *= 2
	}
	return sc, fits && len(sc) <= mostConditions && len(shown) >= needed
}

// audit holds each fault that stands against all the answers, now that the others are known. It
// confines the fault further, or withdraws it.
func (h *hearing) audit() {
	for _, s := range slices.Backward(h.standing) {
		if h.withstands(s) {
			continue
		}
		h.standing, h.refuted = without(h.standing, s), append(h.refuted, s)
		delete(h.scopes, s)
		for _, w := range h.all {
			if slices.Contains(w.account, s) {
				w.account = h.accountFor(w, h.standing)
			}
		}
		h.audit() // the others may have leant on it
		return
	}
}

func (h *hearing) withstands(s *suspect) bool {
	var shown, against, doubts []*witness
	for _, w := range h.all {
		switch {
		case slices.Contains(w.account, s):
			shown = append(shown, w)
		case !w.wrongAnswer() || len(h.at(w, []*suspect{s})) == 0 || !h.legible(w):
		case w.account != nil:
			if !h.gives(h.inOrder(append(slices.Clip(w.account), s)), w) {
				against = append(against, w)
			}
		case h.belies(w, s):
			doubts = append(doubts, w)
		}
	}
	if len(shown) == 0 || h.mayBeChance(s, len(shown)) {
		return false
	}
	if len(doubts)*answersPerDoubt > len(shown) {
		if terse(h.op) {
			return false
		}
		against = append(against, doubts...)
	}
	if len(against) == 0 {
		return true
	}
	sc, fits := h.confine(s, shown, append(against, h.contradictions(s, nil)...))
	h.scopes[s] = sc
	return fits
}

// mayBeChance reports whether a fault gives too few of the operation's wrong answers, beside those that
// have no cause. Some fault fits any few answers, and some guess fits any corner of the settings.
func (h *hearing) mayBeChance(s *suspect, shown int) bool {
	if slices.ContainsFunc(h.hearings, func(other *hearing) bool { return other != h && slices.Contains(other.standing, s) }) {
		return false
	}
	// An answer that may be rounded either way shows no more than a refusal does.
	unexplained := len(where(h.all, func(w *witness) bool { return w.open() && (w.wrongAnswer() || w.wrongRefusal() && quantizes(h.op)) }))
	if s.Name == "" && h.scopes[s] != nil {
		return unexplained*answersPerDoubt > shown
	}
	return unexplained >= 2*shown && (shown < 2*fewestInScope || s.Name == "" && terse(h.op))
}

// inOrder sorts faults as they came to stand, since a later one was guessed on top of the earlier.
func (h *hearing) inOrder(theory []*suspect) []*suspect {
	return where(h.standing, func(s *suspect) bool { return slices.Contains(theory, s) })
}

// belies reports whether an answer that is not explained lacks what a fault would have done to it.
func (h *hearing) belies(w *witness, s *suspect) bool {
	theory, a := h.at(w, h.standing), &h.read(w).answer
	before, after := h.predict(without(theory, s), w), h.predict(theory, w)
	return before != nil && after != nil && a.belies(a.flatten(before), a.flatten(after))
}
