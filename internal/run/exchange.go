package run

import (
	"encoding/json"
	"iter"
	"maps"
	"reflect"
	"slices"
	"sort"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A witness is a source that keeps the replies to some cases, also where they pass.
type witness struct {
	source
	heard map[string]*runner.Reply // by id
}

// newWitness listens to the cases that the user asked for by their whole id, or to a lone one.
func newWitness(src source, ids []string, selected []*vectors.Case) witness {
	w := witness{src, map[string]*runner.Reply{}}
	for _, c := range selected {
		if len(selected) == 1 || slices.Contains(ids, c.ID) {
			w.heard[c.ID] = new(runner.Reply)
		}
	}
	return w
}

func (w witness) replies(cases iter.Seq[*vectors.Case]) iter.Seq2[*vectors.Case, runner.Reply] {
	return func(yield func(*vectors.Case, runner.Reply) bool) {
		for c, reply := range w.source.replies(cases) {
			if kept := w.heard[c.ID]; kept != nil {
				*kept, kept.Out = reply, slices.Clone(reply.Out)
			}
			if !yield(c, reply) {
				return
			}
		}
	}
}

// exchangeOf cuts a whole case and its reply down to where they first differ.
func exchangeOf(c *vectors.Case, reply runner.Reply, j runner.Judgement) *reports.Exchange {
	in, want, got := parseObject(c.In), parseObject(c.Out), parseObject(reply.Out)
	wrong := wrongMembers(c, want, got, j)
	names := inOrder(want, c.Out)
	if len(wrong) > 0 {
		names = slices.DeleteFunc(names, func(name string) bool { _, is := wrong[name]; return !is })
	}
	e := &reports.Exchange{Request: in.excerpts(inOrder(in, c.In), requestFocus(c, in, want, wrong, j)), Expected: want.excerpts(names, wrong)}
	e.Request[0] = c.Op + " " + e.Request[0]
	switch {
	case c.Refusal != "":
		e.Expected, names = []string{"an error: " + c.Refusal}, inOrder(got, reply.Out)
	case len(c.Rules) > 0:
		e.Expected = append([]string{"any answer that keeps the rules, such as"}, e.Expected...)
	}
	switch text := term.Shorten(reply.Text, 2*excerptBytes); {
	case reply.Kind == runner.Refused:
		e.Answer = []string{"an error: " + text}
	case reply.Kind != runner.Answered:
		e.Answer = []string{"none: " + text}
	case !slices.ContainsFunc(names, func(name string) bool { return got[name] != nil }):
		e.Answer = []string{term.Shorten(string(reply.Out), excerptBytes)}
	default:
		e.Answer = got.excerpts(names, wrong)
	}
	return e
}

// wrongMembers finds the first wrong place of each member by putting parts of the answer into the
// expected one and asking the judge, which alone knows the tolerances and the freedoms.
func wrongMembers(c *vectors.Case, want, got object, j runner.Judgement) focus {
	wrong := focus{}
	if got == nil || j.Status == runner.Passed || len(c.Rules) > 0 {
		return wrong
	}
	for name := range want {
		fails := func(value any) bool {
			trial := maps.Clone(want)
			trial[name] = value
			out, _ := json.Marshal(trial) // it came from JSON
			return runner.Judge(c, runner.Reply{Kind: runner.Answered, Out: out}).Status != runner.Passed
		}
		if fails(got[name]) {
			wrong[name] = firstWrong(want[name], got[name], fails)
		}
	}
	if _, is := wrong["hex"]; is && j.Bits > 0 {
		wrong["hex"] = []int{j.Offset / 8}
	}
	return wrong
}

func firstWrong(want, got any, fails func(any) bool) []int {
	if wantHex, isText := want.(string); isText {
		gotHex, _ := got.(string)
		return []int{min(len(wantHex), len(gotHex)) / 2}
	}
	wanted, isList := want.([]any)
	received, alsoList := got.([]any)
	if !isList || !alsoList {
		return nil
	}
	if len(wanted) != len(received) {
		i := 0
		for i < min(len(wanted), len(received)) && reflect.DeepEqual(wanted[i], received[i]) {
			i++
		}
		return []int{i}
	}
	i := sort.Search(len(wanted)-1, func(i int) bool { return fails(slices.Concat(received[:i+1], wanted[i+1:])) })
	return append([]int{i}, firstWrong(wanted[i], received[i], func(element any) bool {
		return fails(slices.Concat(wanted[:i], []any{element}, wanted[i+1:]))
	})...)
}

// requestFocus finds the part of a request from which the wrong part of the answer comes.
func requestFocus(c *vectors.Case, in, want object, wrong focus, j runner.Judgement) focus {
	f := focus{}
	for name, path := range wrong {
		answers, _ := want[name].([]any)
		for input, value := range in {
			// A conversion gives one value for each that it takes.
			if list, _ := value.([]any); len(list) == len(answers) && len(path) > 0 && (input == name || want[input] == nil) {
				f[input] = path[:1]
			}
		}
	}
	p, err := standard.Lookup(c.PHY())
	values, parseErr := protocol.Parse(c.In)
	if j.Bits == 0 || err != nil || parseErr != nil {
		return f
	}
	f["hex"] = []int{j.Offset / 8}
	if layout, err := p.Layout(values.Config()); err == nil {
		for field := range layout.Fields(values.Tones...) {
			switch {
			case field.Offset != j.Offset:
			case field.Kind == reference.PhiField, field.Kind == reference.PsiField:
				row := []int{field.Index / layout.Pairs()}
				f["phi"], f["psi"], f["v"] = row, row, row
			case field.Kind == reference.DeltaSNRField, field.Kind == reference.CQIField:
				row := []int{field.Index / layout.Config().Nc}
				f["delta_snr"], f["cqi"] = row, row
			}
		}
	}
	return f
}
