package pasted

import (
	"cmp"
	"errors"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// An entry is one number of a list, or the "…" between two.
type entry struct {
	token
	bothSigns bool
	by        int // the step of a "…", where it is stated
}

func (e entry) subcarrier() reference.Subcarrier {
	return reference.Subcarrier{Index: e.value, Segment: e.segment}
}

// Tones reads a list of subcarriers, in the order in which it is written. ng is the step that a
// "…" stands for where the numbers beside it do not tell.
func Tones(text string, ng int) ([]reference.Subcarrier, error) { return DeltaTones(text, ng, ng) }

// DeltaTones is Tones for a list whose step is Ng′.
func DeltaTones(text string, ng, ngPrime int) ([]reference.Subcarrier, error) {
	p := &listParser{scanner: newScanner(text)}
	p.ng, p.step = ng, ngPrime
	list, err := p.list()
	if err != nil {
		return nil, err
	}
	if len(list) == 0 {
		return nil, errors.New("the list is empty")
	}
	if p.except == nil {
		return list, nil
	}
	at := p.except.at
	p.except = nil
	skipped, err := p.list()
	if err != nil {
		return nil, err
	}
	if p.except != nil || len(skipped) == 0 {
		return nil, p.errorAt(at, `"except" must come once, before the subcarriers to leave out`)
	}
	return p.without(list, skipped, at)
}

func (p *listParser) without(list, skipped []reference.Subcarrier, at int) ([]reference.Subcarrier, error) {
	keep := map[reference.Subcarrier]bool{}
	for _, s := range list {
		keep[s] = true
	}
	for _, s := range skipped {
		if !keep[s] {
			return nil, p.errorAt(at, "%v is left out, but is not in the list or is left out twice", s)
		}
		keep[s] = false
	}
	if list = slices.DeleteFunc(list, func(s reference.Subcarrier) bool { return !keep[s] }); len(list) == 0 {
		return nil, p.errorAt(at, "nothing is left of the list")
	}
	return list, nil
}

// A bracket is one that is still open.
type bracket struct {
	token
	bothSigns bool // as in ±[4:4:500]
}

const maxBrackets = 20

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

type listParser struct {
	*scanner
	entries  []entry
	brackets []bracket
	previous kind   // of the last token, brackets aside
	except   *token // the word that ended the list, if one did
}

func (p *listParser) list() ([]reference.Subcarrier, error) {
	p.entries, p.previous = nil, end
	for p.except == nil {
		t, err := p.scan()
		if err != nil {
			return nil, err
		}
		if t.kind == end {
			break
		}
		if err := p.add(t); err != nil {
			return nil, err
		}
	}
	if len(p.brackets) > 0 {
		return nil, p.errorAt(p.brackets[0].at, "this bracket is never closed; check that the whole list was pasted")
	}
	entries, err := p.fillProgressions()
	if err != nil {
		return nil, err
	}
	list := unfold(entries)
	if len(list) > MaxTones {
		return nil, p.tooLong(0)
	}
	return list, nil
}

func (p *listParser) add(t token) error {
	switch t.kind {
	case opening:
		if len(p.brackets) == maxBrackets {
			return p.errorAt(t.at, "too many brackets are open")
		}
		p.brackets = append(p.brackets, bracket{t, p.inBothSigns() || p.previous == plusMinus})
		p.previous = opening
		return nil
	case closing:
		last := len(p.brackets) - 1
		if last < 0 || closers[p.brackets[last].text] != t.text {
			return p.errorAt(t.at, "this bracket closes nothing; check that the whole list was pasted")
		}
		p.brackets = p.brackets[:last]
		return nil
	case comma:
		if p.previous == comma || p.previous == end {
			return p.errorAt(t.at, "nothing stands before this comma, so a number or a … may have been lost")
		}
	case ellipsis:
		p.entries = append(p.entries, entry{token: t})
	case word:
		return p.addWord(t)
	default:
		if t.kind != plusMinus || p.peek().kind != opening {
			return p.addNumbers(t)
		}
	}
	p.previous = t.kind
	return nil
}

func (p *listParser) inBothSigns() bool {
	return len(p.brackets) > 0 && p.brackets[len(p.brackets)-1].bothSigns
}

// addWord knows the words of "All subcarriers -28 to 28 except ±21, ±7 and 0" and "4 to 28 by 4".
func (p *listParser) addWord(t token) error {
	switch t.text {
	case "all":
		p.step = 1
	case "to":
		t.kind = ellipsis
		p.entries = append(p.entries, entry{token: t})
	case "by":
		return p.addStep(t)
	case "except", "excluding":
		p.except = &t
	case "and", "subcarriers":
	default:
		return p.errorAt(t.at, "cannot read %.20q as part of a list of subcarriers; correct or remove it", t.text)
	}
	p.previous = word
	return nil
}

// addNumbers adds one number, or MATLAB's a:b or a:step:b.
func (p *listParser) addNumbers(t token) error {
	first, err := p.signed(t, p.previous == number)
	if err != nil {
		return err
	}
	p.previous = number
	e := entry{token: first, bothSigns: t.kind == plusMinus || p.inBothSigns()}
	var rest []token
	for p.peek().kind == colon && len(rest) < 2 {
		_, _ = p.scan()
		if t, err = p.scan(); err == nil && t.kind == plusMinus && !e.bothSigns {
			err = p.errorAt(t.at, "± stands on only one end of this range")
		}
		if err == nil {
			t, err = p.signed(t, false)
		}
		if err != nil {
			return err
		}
		rest = append(rest, t)
	}
	if len(rest) == 0 {
		if p.entries = append(p.entries, e); len(p.entries) > MaxTones {
			return p.tooLong(e.at)
		}
		return nil
	}
	step, last := 1, entry{token: rest[len(rest)-1], bothSigns: e.bothSigns}
	if len(rest) == 2 {
		step = rest[0].value
	}
	if e.segment = cmp.Or(e.segment, last.segment); last.segment != 0 && last.segment != e.segment {
		return p.errorAt(e.at, "a range cannot run from one frequency segment into the other")
	}
	if last.segment = e.segment; last.value == e.value {
		p.entries = append(p.entries, e)
		return nil
	}
	p.entries, err = p.appendBetween(append(p.entries, e), last, step, e.at)
	p.entries = append(p.entries, last)
	return err
}

func (p *listParser) tooLong(at int) error {
	return p.errorAt(at, "the list would hold over 100,000 subcarriers; check its ends and steps")
}
