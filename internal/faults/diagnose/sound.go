package diagnose

import (
	"bytes"
	"encoding/json"
	"fmt"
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

// explainSound names the fault behind each mismatch among the observations of one PHY's `sound`.
// named are the faults that its other operations have shown.
func explainSound(seen []*Observation, named []faults.Fault) map[*Observation]faults.Fault {
	if !slices.ContainsFunc(seen, wrongSound) {
		return nil
	}
	witnesses, suspects := soundWitnesses(seen), soundSuspects(seen[0].Case.PHY(), named)
	var guilty []soundSuspect
	open, fruitless := slices.DeleteFunc(slices.Clone(witnesses), func(w *sounded) bool { return w.rule == "" }), 0
	for i := 0; i < len(open) && fruitless < fruitlessSoundings; i++ {
		if open[i].explained {
			continue
		}
		at := slices.IndexFunc(suspects, func(s soundSuspect) bool { return s.shownBy(open[i]) && s.agreesWith(witnesses) })
		if at < 0 {
			fruitless++
			continue
		}
		guilty = append(guilty, suspects[at])
		for _, w := range open {
			w.explained = w.explained || suspects[at].accountsFor(w)
		}
	}
	causes := map[*Observation]faults.Fault{}
	for _, o := range seen {
		if len(guilty) == 0 || !wrongSound(o) {
			continue
		}
		if w := newSounded(o); w != nil {
			if i := slices.IndexFunc(guilty, func(s soundSuspect) bool { return s.accountsFor(w) }); i >= 0 {
				causes[o] = guilty[i].fault
			}
		}
	}
	return causes
}

func wrongSound(o *Observation) bool { return o.Status != runner.Passed && o.Reply.Kind == runner.Answered }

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
func newSounded(o *Observation) *sounded {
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
	} else if !wrongSound(o) || json.Unmarshal(o.Reply.Out, &out) != nil {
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

// soundWitnesses are the narrowest case of each kind, passed or not, the most telling shapes first.
func soundWitnesses(seen []*Observation) (list []*sounded) {
	p, _ := standard.Lookup(seen[0].Case.PHY()) // it has been asked
	narrowest := map[string]*Observation{}
	var kinds []string
	size := map[*Observation]int{}
	for _, o := range seen {
		c := (&protocol.Values{Settings: protocol.SettingsOf(o.Case.Op, o.Case.In, nil)}).Config()
		size[o] = slices.Index(standard.Widths(p), c.Width)
		group := o.Case.ID[:strings.LastIndex(o.Case.ID, "/")]
		kind := fmt.Sprint(c.Nc == c.Nr, c.Nr == 2, min(c.Nc, 2), c.Feedback, c.Ng == standard.Groupings(p)[0], group, o.Status == runner.Passed)
		if narrowest[kind] == nil {
			kinds = append(kinds, kind)
		}
		if narrowest[kind] == nil || size[o] < size[narrowest[kind]] {
			narrowest[kind] = o
		}
	}
	slices.Sort(kinds)
	for _, kind := range kinds {
		if w := newSounded(narrowest[kind]); w != nil {
			list = append(list, w)
		}
	}
	return list
}

// A soundSuspect is one form of a fault.
type soundSuspect struct {
	fault   faults.Fault
	handler oracle.Handler
}

// soundSuspects has first the faults that are known to be there, and then those that a report can show by itself.
func soundSuspects(phy string, named []faults.Fault) (list []soundSuspect) {
	var first []string
	for _, f := range named {
		first = append(first, f.Name)
	}
	first = append(first, sounding.Faults()...)
	rank := func(f faults.Fault) int { return (slices.Index(first, f.Name) + len(first) + 1) % (len(first) + 1) }
	for _, f := range slices.SortedStableFunc(slices.Values(faults.All()), func(a, b faults.Fault) int { return rank(a) - rank(b) }) {
		for _, form := range f.Forms() {
			if f.AppliesTo(phy) {
				list = append(list, soundSuspect{form, faults.Handler(form)})
			}
		}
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
	} else if w.request.Shows(s.fault.Name, w.feedback, w.rule) {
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
