package diagnose

import (
	"bytes"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// A soundSuspect is one fault, or one on top of all that are known.
type soundSuspect struct {
	theory  []*suspect
	handler oracle.Handler
	scope   scope
}

// soundSuspects has first the faults that are known to be there, and then those that a report can show by itself.
func (h *hearing) soundSuspects() (list []*soundSuspect) {
	add := func(theory ...*suspect) {
		list = append(list, &soundSuspect{theory: theory, handler: h.model(theory, faults.Masks)})
	}
	// Only what shows in a step on the way from a channel to a report.
	known := where(h.known, func(s *suspect) bool {
		return slices.ContainsFunc(h.hearings, func(step *hearing) bool {
			return slices.Contains(step.standing, s) && slices.Contains(soundSteps, step.op)
		})
	})
	for _, s := range known {
		add(s)
	}
	if len(known) > 1 {
		add(known...)
	}
	telling := sounding.Faults()
	rank := func(s *suspect) int { return (slices.Index(telling, s.Name) + len(telling) + 1) % (len(telling) + 1) }
	catalogued := slices.SortedStableFunc(slices.Values(h.catalogued()), func(a, b *suspect) int { return rank(a) - rank(b) })
	for _, s := range catalogued {
		add(s)
	}
	for _, s := range without(catalogued, known...) {
		if len(known) > 0 && slices.Contains(telling, s.Name) {
			add(append(slices.Clip(known), s)...)
		}
	}
	return list
}

var soundSteps = []string{
	protocol.Tones, protocol.DeltaTones, protocol.AngleOrder, protocol.SNREncode, protocol.AngleQuantize, protocol.Compress, protocol.Encode, protocol.EncodeV,
}

// ask returns nil if the faulty reference has no answer.
func (s *soundSuspect) ask(op string, in *values) (out *values) {
	defer func() { _ = recover() }() // a device's octets may take a fault where it was never meant to go
	out, _ = s.handler(op, in)
	return out
}

// predicted is the case as the faulty reference answers it.
func (s *soundSuspect) predicted(w *sounded) *sounded {
	if out := s.ask(protocol.Sound, w.in); out != nil {
		return w.withReport(out.Hex)
	}
	return &sounded{}
}

func (s *soundSuspect) shownBy(w *sounded) bool {
	if w.rule == "" || s.toldBy(w) {
		return w.rule != ""
	}
	own := s.predicted(w)
	return own.rule != "" && len(own.octets) == len(w.octets) && (bytes.Equal(own.octets, w.octets) || s.readsAsRight(w))
}

// toldBy reports whether a wrong report has the marks of the fault, whatever the reference would have sent.
func (s *soundSuspect) toldBy(w *sounded) bool {
	name := s.theory[0].Name
	return len(s.theory) == 1 && (w.request.Shows(name, w.feedback, w.rule) || name == "columns-not-turned" && lastRowAdrift(w))
}

// lastRowAdrift reports whether the first column is right above its last row, whose phase against
// the others wanders. Compression of an unturned column may spoil that row's size too.
func lastRowAdrift(w *sounded) bool {
	const alike, steady = 0.9, 0.9
	last := *w.in.Nr - 1
	if last < 2 || w.rule != protocol.SteersAtChannel {
		return false
	}
	var likeness float64
	var turn complex128
	for t, best := range w.request.Measure().V {
		v := w.feedback.V[t]
		var product, own, right complex128
		for l := range last {
			product += v[l][0] * cmplx.Conj(best[l][0])
			own, right = own+v[l][0]*cmplx.Conj(v[l][0]), right+best[l][0]*cmplx.Conj(best[l][0])
		}
		likeness += real(product * cmplx.Conj(product) / (own * right))
		turn += cmplx.Rect(1, cmplx.Phase(product*best[last][0]))
	}
	count := float64(len(w.feedback.V))
	return likeness > alike*count && cmplx.Abs(turn) < steady*count
}

// readsAsRight reads an answer as a receiver with the same fault would.
func (s *soundSuspect) readsAsRight(w *sounded) bool {
	in := &values{Settings: w.in.Settings, Hex: w.octets}
	tones, matrices, read := s.ask(protocol.Tones, in), s.ask(protocol.DecodeV, in), s.ask(protocol.Decode, in)
	if tones == nil || matrices == nil || read == nil {
		return false
	}
	f, ok := w.request.Reread(tones.Tones, matrices.V.Each, read)
	return ok && w.request.Keeps(f, w.rule)
}

// accountsFor also takes a case that cannot show the fault, if the fault alone would make it fail so.
func (s *soundSuspect) accountsFor(w *sounded) bool {
	return w.rule != "" && s.scope.holds(w.witness) && (s.shownBy(w) || s.predicted(w).rule == w.rule)
}

// agreesWith holds the fault against a panel, and confines it if only that makes the two agree.
func (s *soundSuspect) agreesWith(panel []*sounded) bool {
	var shown, passing, otherwise []*witness
	for _, w := range where(panel, func(w *sounded) bool { return !w.explained }) {
		if s.shownBy(w) {
			shown = append(shown, w.witness)
			continue
		}
		switch own := s.predicted(w); {
		case own.rule == "":
		case w.rule == "":
			passing = append(passing, w.witness)
		case s.toldBy(own) || s.readsAsRight(own):
			otherwise = append(otherwise, w.witness)
		}
	}
	few := func(some []*witness, share float64) bool {
		return float64(len(some)) <= share*float64(len(shown)+len(some))
	}
	if few(passing, passingShare) && few(otherwise, otherwiseFailingShare) {
		return true
	}
	sc, fits := separate(shown, slices.Concat(passing, otherwise))
	s.scope = sc
	return fits && len(sc) <= mostConditions && len(shown) >= 2*fewestInScope
}
