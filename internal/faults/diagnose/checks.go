package diagnose

import (
	"slices"

	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
)

// A refusal or an acceptance is one bit, which many faults give. So a check is named only if it
// gives every such reply that it bears on.

// stand lets a fault account for some cases of the operation.
func (h *hearing) stand(s *suspect, list []*witness) {
	h.standing = union(h.standing, s)
	for _, w := range list {
		if w.open() {
			w.account = []*suspect{s}
		}
	}
}

// explainRefusals looks for checks that turn valid requests away.
func (v *inquiry) explainRefusals() {
	refused := func(w *witness) bool { return w.open() && w.wrongRefusal() }
	for _, h := range v.hearings {
		if open := where(h.all, refused); len(open) > 0 && v.ctx.Err() == nil {
			h.explainRefusals(open)
			h.blameLayout(where(open, refused))
			h.rest()
		}
	}
	// What is left may be a part of the standard that is not there at all.
	all := v.witnesses()
	open := where(all, refused)
	ops := func(w *witness) string { return w.Case.Op }
	groups := groupBy(open, ops)
	answered := where(all, func(w *witness) bool {
		return w.answered() && slices.ContainsFunc(groups, func(g []*witness) bool { return ops(g[0]) == ops(w) })
	})
	if len(open) < fewestInScope || v.blameScope(open, answered) {
		return
	}
	for _, group := range groups {
		if len(group) >= fewestInScope {
			v.blameScope(group, where(answered, func(w *witness) bool { return ops(w) == ops(group[0]) }))
		}
	}
}

// blameScope names the settings for which valid requests are refused, if they are just those.
func (v *inquiry) blameScope(refused, answered []*witness) bool {
	sc, found := separate(refused, answered)
	if !found || len(sc) == 0 || len(sc) > mostConditions || slices.ContainsFunc(sc, func(c condition) bool { return c.trait == opTrait }) {
		return false
	}
	s := v.suspect(faults.Check("a valid request with " + sc.String() + " is refused"))
	for _, h := range v.hearings {
		if own := where(refused, func(w *witness) bool { return w.Case.Op == h.op }); len(own) > 0 {
			h.stand(s, own)
		} else if !sc.excludes(h.passes) {
			h.checked = append(h.checked, s)
		}
	}
	return true
}

// explainRefusals names checks only if they leave no refusal unexplained: an adapter that refuses
// much does not have each fault that refuses a little.
func (h *hearing) explainRefusals(open []*witness) {
	suspects := where(h.catalogue, func(s *suspect) bool { return s.OnlyChecks() })
	for _, f := range faults.StrictChecks() {
		suspects = append(suspects, h.suspect(f))
	}
	answered := where(h.all, (*witness).answered)
	var guilty []*suspect
	for left := open; len(left) > 0; {
		at := slices.IndexFunc(suspects, func(s *suspect) bool {
			return h.refuses(s, left[0]) && !slices.ContainsFunc(answered, func(w *witness) bool { return h.refuses(s, w) })
		})
		if at < 0 || len(answered) == 0 {
			return
		}
		guilty = append(guilty, suspects[at])
		left = where(left, func(w *witness) bool { return !h.refuses(suspects[at], w) })
	}
	for _, s := range guilty {
		h.stand(s, where(open, func(w *witness) bool { return h.refuses(s, w) }))
	}
}

// blameLayout names another layout of the control field if it alone turns away just the fields that were
// refused, and reads or writes the others as they were.
func (h *hearing) blameLayout(refused []*witness) {
	if h.op != protocol.ControlEncode && h.op != protocol.ControlDecode || len(refused) < 2*fewestInScope || len(h.passes) < fewestInScope {
		return
	}
	var fitting []*suspect
	for _, f := range faults.Layouts(h.phy) {
		s := h.suspect(f)
		if !slices.ContainsFunc(refused, func(w *witness) bool { return !h.refuses(s, w) }) && !h.deniedEitherWay(s) {
			fitting = append(fitting, s)
		}
	}
	if len(groupBy(fitting, (*suspect).key)) == 1 {
		h.stand(fitting[0], refused)
	}
}

// deniedEitherWay reports whether any control field, sent or read, goes against a layout.
func (h *hearing) deniedEitherWay(s *suspect) bool {
	return slices.ContainsFunc(h.hearings, func(other *hearing) bool {
		return s.Touches(other.op, "") && slices.ContainsFunc(other.all, func(w *witness) bool {
			if w.negative() || w.wrongRefusal() || !h.legible(w) {
				return false
			}
			return h.refuses(s, w) || !h.gives(union(other.at(w, other.standing), s), w)
		})
	})
}

func (v *inquiry) refuses(s *suspect, w *witness) bool {
	_, err := v.ask([]*suspect{s}, faults.Plain, w)
	return err != nil && v.read(w).in != nil
}

// explainAcceptances looks for the rules that are not checked, the widest first.
func (v *inquiry) explainAcceptances() {
	var negatives []*witness
	for _, h := range v.hearings {
		// One that answers nonsense to everything has more wrong with it than its checks.
		// And a field that is misread in a way that is not known may well look valid.
		misreads := h.op == protocol.ControlDecode && slices.ContainsFunc(h.all, func(w *witness) bool { return w.open() && w.wrongAnswer() })
		if (len(h.passes) > 0 || len(h.standing) > 0) && !misreads {
			negatives = append(negatives, h.beyondFaults()...)
		}
	}
	if !slices.ContainsFunc(negatives, (*witness).open) {
		return
	}
	for _, s := range where(v.catalogue, func(s *suspect) bool { return s.OnlyChecks() }) {
		v.blameCheck(s, where(negatives, func(w *witness) bool { return !v.refuses(s, w) }), func(h *hearing, w *witness) bool {
			return w.Reply.Kind == runner.Answered && (!s.Masks() || h.legible(w) && h.gives(append(h.at(w, h.standing), s), w))
		})
	}
	rules := map[*witness][faults.RuleLevels]string{}
	for _, w := range negatives {
		rules[w] = faults.BrokenRules(v.phy, w.Case.Op, v.read(w).in)
	}
	for level := range faults.RuleLevels {
		for _, group := range groupBy(negatives, func(w *witness) string { return rules[w][level] }) {
			s := v.suspect(faults.Check(rules[group[0]][level] + " is not refused"))
			v.blameCheck(s, group, func(*hearing, *witness) bool { return true })
		}
	}
	for _, group := range groupBy(where(negatives, (*witness).open), func(w *witness) string { return rules[w][1] }) {
		s := v.suspect(faults.Check(rules[group[0]][1] + " is not always refused"))
		for _, h := range v.hearings {
			if own := where(group, func(w *witness) bool { return w.Case.Op == h.op && w.Reply.Kind == runner.Answered }); len(own) > 0 {
				h.stand(s, own)
			}
		}
	}
}

// beyondFaults puts down to the faults that stand the invalid inputs that they make valid. It returns the other negative cases.
func (h *hearing) beyondFaults() (others []*witness) {
	for _, w := range where(h.all, (*witness).negative) {
		theory := where(h.at(w, h.standing), func(s *suspect) bool { return !s.OnlyChecks() })
		if len(theory) > 0 && w.open() && h.legible(w) {
			w.account = h.accountFor(w, theory)
		}
		if w.account == nil && !protocol.IsWholeDevice(h.op) {
			others = append(others, w)
		}
	}
	return others
}

// blameCheck names a missing check if each operation lacks it in all of the cases that it covers, or in none.
func (v *inquiry) blameCheck(s *suspect, covered []*witness, shows func(*hearing, *witness) bool) {
	if !slices.ContainsFunc(covered, (*witness).open) {
		return
	}
	lacking := map[*hearing][]*witness{}
	for _, h := range v.hearings {
		own := where(covered, func(w *witness) bool { return w.Case.Op == h.op })
		failed, refused := where(own, func(w *witness) bool { return !w.passed() }), where(own, (*witness).passed)
		if slices.ContainsFunc(failed, func(w *witness) bool { return !shows(h, w) }) {
			return
		}
		switch {
		case len(failed) == 0 && len(refused) > 0:
			h.checked = append(h.checked, s)
		case !slices.ContainsFunc(failed, (*witness).open):
		case len(refused) > 0:
			return
		default:
			lacking[h] = failed
		}
	}
	for h, failed := range lacking {
		h.stand(s, failed)
	}
}
