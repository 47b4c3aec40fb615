package diagnose

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/sounding"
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
	for _, w := range where(h.all, (*witness).wrongRefusal) {
		if i := slices.IndexFunc(h.known, func(s *suspect) bool { return h.refuses(s, w) }); i >= 0 {
			h.stand(h.known[i], []*witness{w})
		}
		w.exchange = nil
	}
	if !slices.ContainsFunc(h.all, (*witness).wrongAnswer) {
		return
	}
	panel, suspects := soundPanel(h.all), h.soundSuspects()
	var guilty []*soundSuspect
	open, fruitless := where(panel, func(w *sounded) bool { return w.rule != "" }), 0
	for i := 0; i < len(open) && fruitless < fruitlessSoundings && h.ctx.Err() == nil; i++ {
		if open[i].explained {
			continue
		}
		at := slices.IndexFunc(suspects, func(s *soundSuspect) bool { return s.shownBy(open[i]) && s.agreesWith(panel) })
		if at < 0 {
			fruitless++
			continue
		}
		s := suspects[at]
		guilty, suspects = append(guilty, s), without(suspects, s)
		for _, w := range open {
			w.explained = w.explained || s.accountsFor(w)
		}
	}
	for _, w := range h.all {
		if len(guilty) == 0 || !w.wrongAnswer() || h.ctx.Err() != nil {
			continue
		}
		if read := newSounded(w); read != nil {
			if i := slices.IndexFunc(guilty, func(s *soundSuspect) bool { return s.accountsFor(read) }); i >= 0 {
				w.account, h.standing = guilty[i].theory, union(h.standing, guilty[i].theory...)
				h.scopes[w.account[len(w.account)-1]] = guilty[i].scope
			}
		}
	}
}

// A sounded is a request to sound, and an answer with the rule that it breaks.
type sounded struct {
	*witness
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
	w := &sounded{witness: o, in: in}
	if w.request, err = sounding.NewRequest(in); err != nil {
		return nil
	}
	var out struct{ Hex protocol.Hex }
	if o.Status == runner.Passed {
		return w
	} else if !o.wrongAnswer() || json.Unmarshal(o.Reply.Out, &out) != nil {
		return nil
	}
	return w.withReport(out.Hex)
}

func (w *sounded) withReport(octets []byte) *sounded {
	f, breach := w.request.Examine(octets)
	if breach.Rule == protocol.PowerUnsplit {
		breach.Rule = ""
	}
	return &sounded{witness: w.witness, in: w.in, request: w.request, octets: octets, feedback: f, rule: breach.Rule}
}

// soundPanel is the lightest case of each kind, passed or not, the most telling shapes first.
func soundPanel(all []*witness) (list []*sounded) {
	p, _ := standard.Lookup(all[0].Case.PHY()) // it has been asked
	lightest := map[string]*witness{}
	for _, w := range slices.Backward(all) {
		in, _ := protocol.Parse(w.Case.In) // newSounded passes over what does not parse
		c, group := in.Config(), w.Case.ID[:strings.LastIndex(w.Case.ID, "/")+1]
		lightest[fmt.Sprint(c.Nc == c.Nr, c.Nr == 2, min(c.Nc, 2), c.Feedback, c.Ng == standard.Groupings(p)[0], group, w.passed())] = w
		lightest[fmt.Sprint("~", c.Width, c.Feedback, c.Codebook, c.Nc == c.Nr, w.passed())] = w
	}
	for _, kind := range slices.Sorted(maps.Keys(lightest)) {
		if slices.ContainsFunc(list, func(w *sounded) bool { return w.witness == lightest[kind] }) {
			continue
		}
		if w := newSounded(lightest[kind]); w != nil {
			list = append(list, w)
		}
	}
	return list
}
