package diagnose

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
)

// Answers to sound are judged by physics, so no change to the reference need give the very same ones.
// An answer shows a fault if it makes sense once the fault is undone. A fault is named if the answers
// show it wherever the reference's answers would, were the reference to have it.

const (
	// fruitlessSoundings is how many mismatches that show no fault end the search.
	fruitlessSoundings = 8
	// The V of another beamformee has other phases, so a few of the cases that the faulty reference
	// fails may pass, or fail in another way.
	passingShare, otherwiseFailingShare = 0.25, 0.04
)

// explainSound names the faults behind the mismatches of `sound`, first among those that are known.
func (h *hearing) explainSound() {
	if !slices.ContainsFunc(h.all, (*witness).wrongAnswer) {
		return
	}
	panel, suspects := soundPanel(h.all), h.soundSuspects()
	var guilty []soundSuspect
	open, fruitless := where(panel, func(w *sounded) bool { return w.rule != "" }), 0
	for i := 0; i < len(open) && fruitless < fruitlessSoundings && h.ctx.Err() == nil; i++ {
		if open[i].explained {
			continue
		}
		at := slices.IndexFunc(suspects, func(s soundSuspect) bool { return s.shownBy(open[i]) && s.agreesWith(panel) })
		if at < 0 {
			fruitless++
			continue
		}
		guilty, h.standing = append(guilty, suspects[at]), union(h.standing, suspects[at].theory...)
		for _, w := range open {
			w.explained = w.explained || suspects[at].accountsFor(w)
		}
	}
	for _, w := range h.all {
		if len(guilty) == 0 || !w.wrongAnswer() || h.ctx.Err() != nil {
			continue
		}
		if read := newSounded(w); read != nil {
			if i := slices.IndexFunc(guilty, func(s soundSuspect) bool { return s.accountsFor(read) }); i >= 0 {
				w.account = guilty[i].theory
			}
		}
	}
}

// A sounded is a request to sound, and an answer with the rule that it breaks.
type sounded struct {
	in       *protocol.Values
	request  *sounding.Request
	octets   []byte
	feedback sounding.Feedback
	rule     string

	explained bool
}

// newSounded returns nil for an observation that says nothing about the device's arithmetic.
func newSounded(o *witness) *sounded {
	in, err := protocol.Parse(o.Case.Whole().In)
	if err != nil {
		return nil
	}
	w := &sounded{in: in}
	if w.request, err = sounding.NewRequest(in); err != nil {
		return nil
	}
	var out struct{ Hex protocol.Hex }
	if o.Status == runner.Passed {
		return w
	} else if !o.wrongAnswer() || json.Unmarshal(o.Reply.Out, &out) != nil {
		return nil
	}
	return w.answered(out.Hex)
}

func (w *sounded) answered(octets []byte) *sounded {
	f, breach := w.request.Examine(octets)
	if breach.Rule == protocol.PowerUnsplit {
		breach.Rule = ""
	}
	return &sounded{in: w.in, request: w.request, octets: octets, feedback: f, rule: breach.Rule}
}

// soundPanel is the lightest case of each kind, passed or not, the most telling shapes first.
func soundPanel(all []*witness) (list []*sounded) {
	p, _ := standard.Lookup(all[0].Case.PHY()) // it has been asked
	lightest := map[string]*witness{}
	for _, w := range slices.Backward(all) {
		in, _ := protocol.Parse(w.Case.In) // newSounded passes over what does not parse
		c, group := in.Config(), w.Case.ID[:strings.LastIndex(w.Case.ID, "/")+1]
		lightest[fmt.Sprint(c.Nc == c.Nr, c.Nr == 2, min(c.Nc, 2), c.Feedback, c.Ng == standard.Groupings(p)[0], group, w.passed())] = w
	}
	for _, kind := range slices.Sorted(maps.Keys(lightest)) {
		if w := newSounded(lightest[kind]); w != nil {
			list = append(list, w)
		}
	}
	return list
}

// A soundSuspect is one fault, or several that are known.
type soundSuspect struct {
	theory  []*suspect
	handler oracle.Handler
}

// soundSuspects has first the faults that are known to be there, and then those that a report can show by itself.
func (h *hearing) soundSuspects() (list []soundSuspect) {
	add := func(theory ...*suspect) { list = append(list, soundSuspect{theory, h.model(theory, faults.Masks)}) }
	for _, s := range h.known {
		add(s)
	}
	if len(h.known) > 1 {
		add(h.known...)
	}
	telling := sounding.Faults()
	rank := func(s *suspect) int { return (slices.Index(telling, s.Name) + len(telling) + 1) % (len(telling) + 1) }
	for _, s := range slices.SortedStableFunc(slices.Values(h.catalogued()), func(a, b *suspect) int { return rank(a) - rank(b) }) {
		add(s)
	}
	return list
}

// ask returns nil if the faulty reference has no answer.
func (s soundSuspect) ask(op string, in *protocol.Values) (out *protocol.Values) {
	defer func() { _ = recover() }() // a device's octets may take a fault where it was never meant to go
	out, _ = s.handler(op, in)
	return out
}

// predicted is the case as the faulty reference answers it.
func (s soundSuspect) predicted(w *sounded) *sounded {
	if out := s.ask(protocol.Sound, w.in); out != nil {
		return w.answered(out.Hex)
	}
	return &sounded{}
}

func (s soundSuspect) shownBy(w *sounded) bool {
	if w.rule == "" {
		return false
	} else if w.request.Shows(s.theory[0].Name, w.feedback, w.rule) {
		return true
	}
	own := s.predicted(w)
	return own.rule != "" && len(own.octets) == len(w.octets) && (bytes.Equal(own.octets, w.octets) || s.readsAsRight(w))
}

// readsAsRight reads an answer as a receiver with the same fault would.
func (s soundSuspect) readsAsRight(w *sounded) bool {
	in := &protocol.Values{Settings: w.in.Settings, Hex: w.octets}
	tones, matrices, values := s.ask(protocol.Tones, in), s.ask(protocol.DecodeV, in), s.ask(protocol.Decode, in)
	if tones == nil || matrices == nil || values == nil {
		return false
	}
	f, ok := w.request.Reread(tones.Tones, matrices.V.Each, values)
	return ok && w.request.Keeps(f, w.rule)
}

// accountsFor also takes a case that cannot show the fault, if the fault alone would make it fail so.
func (s soundSuspect) accountsFor(w *sounded) bool {
	return w.rule != "" && (s.shownBy(w) || s.predicted(w).rule == w.rule)
}

func (s soundSuspect) agreesWith(witnesses []*sounded) bool {
	var shown, passing, otherwise float64
	for _, w := range witnesses {
		switch {
		case w.explained:
		case s.shownBy(w):
			shown++
		case !s.shownBy(s.predicted(w)):
		case w.rule == "":
			passing++
		default:
			otherwise++
		}
	}
	return passing <= passingShare*(shown+passing) && otherwise <= otherwiseFailingShare*(shown+otherwise)
}
