package diagnose

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

type values = protocol.Values

// A witness is an observation as the search uses it.
type witness struct {
	*Observation
	profile profile
	// weight is about the bytes of the request and its answer, and so the work of predicting it.
	weight int
	// account is the faults that together give the reply, once they are found.
	account []*suspect
	// request is kept only if it is light. Most cases are never read further.
	request *values
	// exchange is read when first needed, and let go when the operation is done.
	exchange *exchange
}

// An exchange is a request and the answer to it, ready to be compared with predictions.
type exchange struct {
	vector  *vectors.Case // without what the adapter omits
	in, got *values       // got is nil for a refusal
	answer  answer
	// legible is false for a crash, and for an answer that no handler could give.
	legible bool
}

func newWitness(p *reference.PHY, o *Observation) *witness {
	in, err := protocol.Parse(o.Case.In) // what does not parse is no trait
	w := &witness{Observation: o, weight: len(o.Case.In) + len(o.Case.Out)}
	if err == nil && !o.Case.Drawn() && w.light() {
		w.request = in
	}
	if o.Case.Op == protocol.ControlDecode {
		in, _ = protocol.Parse(o.Case.Out)
	}
	w.profile = profileOf(o, in)
	if o.Case.Drawn() && o.Case.Out == nil {
		if layout, err := p.Layout(in.Config()); err == nil {
			const bytesOfPair, bytesOfEntry = 8, 22
			each := layout.Pairs() * bytesOfPair
			if protocol.IsWholeDevice(o.Case.Op) {
				each = *in.Nr * *in.Nc * bytesOfEntry
			}
			w.weight += each * len(layout.Tones())
		}
	}
	return w
}

func (w *witness) light() bool    { return w.weight <= panelWeight/panelSize }
func (w *witness) passed() bool   { return w.Status == runner.Passed }
func (w *witness) negative() bool { return w.Case.Refusal != "" }
func (w *witness) open() bool     { return !w.passed() && w.account == nil }

func (w *witness) wrongAnswer() bool {
	return !w.passed() && !w.negative() && w.Reply.Kind == runner.Answered
}

// answered reports whether a valid request got an answer, right or wrong.
func (w *witness) answered() bool { return !w.negative() && (w.passed() || w.wrongAnswer()) }

func (w *witness) wrongRefusal() bool { return !w.passed() && w.Reply.Kind == runner.Refused }

// request returns the witness's request without reading its answer, if it can.
func (v *inquiry) request(w *witness) *values {
	if w.request != nil {
		return w.request
	}
	return v.read(w).in
}

// read returns the witness's exchange.
func (v *inquiry) read(w *witness) *exchange {
	if w.exchange != nil {
		return w.exchange
	}
	whole := w.Case.Whole()
	x := &exchange{vector: v.hello.Expects(whole)}
	w.exchange = x
	var err error
	if x.in = w.request; x.in == nil {
		x.in, err = protocol.Parse(whole.In)
	}
	if err != nil || !w.passed() && w.Reply.Kind == runner.Broken {
		return x
	}
	if w.wrongRefusal() || w.passed() && w.negative() {
		x.legible = true
		return x
	}
	want, _ := protocol.Parse(x.vector.Out) // a negative case has none
	all := want
	if x.vector != whole {
		all, _ = protocol.Parse(whole.Out)
	}
	if x.got = want; !w.passed() {
		if x.got = parseAnswer(w.Case.Op, w.Reply.Out, whole.Out, all); x.got == nil {
			return x
		}
	}
	x.answer = newAnswer(v.phy, w.Case.Op, x.in, x.got, want, all)
	// What is wrong only in a way that values cannot hold would be given by any fault at all.
	x.legible = w.passed() || !v.gives(nil, w)
	return x
}

// parseAnswer reads an answer as leniently as the judge does, or returns nil.
func parseAnswer(op string, out, expected []byte, want *values) *values {
	got, err := protocol.Parse(out)
	if err == nil && (got.Phi.Rows == nil) == (want.Phi.Rows == nil) && (got.V.Each == nil) == (want.V.Each == nil) && (got.Ng.List == nil) == (want.Ng.List == nil) {
		return got
	}
	var members map[string]any
	if json.Unmarshal(protocol.WithLists(out, expected), &members) != nil {
		return nil
	}
	maps.DeleteFunc(members, func(name string, _ any) bool { return !slices.Contains(protocol.AnswerMembers(op), name) })
	plain, _ := json.Marshal(members) // which writes 1.0 as 1
	if got, err = protocol.Parse(plain); err != nil {
		return nil
	}
	return got
}

// sample returns light witnesses that differ from each other in as many ways as some weight allows.
// The list is lightest first.
func sample(list []*witness, most, weight int) (chosen []*witness) {
	type feature struct {
		trait int
		value string
	}
	seen := map[feature]int{}
	list = slices.Clone(list)
	// Each round takes those with a value that has been seen fewer times than there were rounds.
	for round := 1; len(list) > 0 && len(chosen) < most && round <= most; round++ {
		list = slices.DeleteFunc(list, func(w *witness) bool {
			if len(chosen) == most || w.weight > weight && len(chosen) > 0 {
				return true
			}
			novel := false
			for i, value := range w.profile {
				novel = novel || !traits[i].fine && seen[feature{i, value}] < round
			}
			if novel {
				for i, value := range w.profile {
					seen[feature{i, value}]++
				}
				chosen, weight = append(chosen, w), weight-w.weight
			}
			return novel
		})
	}
	return chosen
}

func where[T any](list []T, keep func(T) bool) (kept []T) {
	for _, item := range list {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func without[T comparable](list []T, others ...T) []T {
	return where(list, func(item T) bool { return !slices.Contains(others, item) })
}

func union[T comparable](list []T, more ...T) []T {
	return slices.Concat(list, without(more, list...))
}
