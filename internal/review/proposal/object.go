package proposal

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// synonyms are the names that the standard's tables have for a member.
var synonyms = map[string]string{
	"ns": "count", "na": "count", "printedcount": "count", "cid": "cids",
	"ng'": "ngprime", "ng′": "ngprime", "φ": "phi", "ψ": "psi",
}

var joiners = strings.NewReplacer("_", "", "-", "", " ", "")

// canonical makes tone_shift, Tone Shift and toneShift one name.
func canonical(name string) string {
	name = joiners.Replace(pasted.Plain(name))
	return cmp.Or(synonyms[name], name)
}

// An object hands out the members of a mapping. It keeps the first error, so that a caller reads
// all that it needs and then asks once.
type object struct {
	*node
	path  string // before a member's name in an error
	asked []string
	err   *error
}

func newObject(n *node, path string, err *error) *object {
	o := &object{node: n, path: path, err: err}
	seen := map[string]bool{}
	for _, item := range n.items {
		if seen[canonical(item.key)] {
			o.failAt(item, errors.New("it is given twice; keep one"))
		}
		seen[canonical(item.key)] = true
	}
	return o
}

func (o *object) failed() bool { return *o.err != nil }

func (o *object) failAt(n *node, err error) {
	switch {
	case err == nil || o.failed():
	case n.flag != "":
		*o.err = fmt.Errorf("--%s: %w", n.flag, err)
	case n.line == 0: // from a document, which names the place itself
		*o.err = err
	default:
		*o.err = fmt.Errorf("line %d: %s%s: %w", n.line, o.path, term.Shorten(n.key, 40), err)
	}
}

// fail blames a member, which may be absent.
func (o *object) fail(name, format string, args ...any) {
	err := fmt.Errorf(format, args...)
	if n := o.find(name); n != nil {
		o.failAt(n, err)
	} else if o.line == 0 {
		o.failAt(&node{flag: flagFor(o.path + name)}, err)
	} else {
		o.failAt(&node{key: name, line: o.line}, err)
	}
}

func (o *object) find(name string) *node {
	for _, item := range o.items {
		if canonical(item.key) == canonical(name) {
			return item
		}
	}
	return nil
}

// member returns nil for one that is absent or empty, and for all after an error.
func (o *object) member(name string) *node {
	if !slices.Contains(o.asked, name) {
		o.asked = append(o.asked, name)
	}
	if n := o.find(name); n != nil && n.shape != null && !o.failed() {
		return n
	}
	return nil
}

func (o *object) has(name string) bool { return o.member(name) != nil }

func (o *object) require(name, example string) {
	if !o.has(name) {
		o.fail(name, "missing; give %s", example)
	}
}

// finish refuses the members that nobody asked for, since a misspelt one would change the verdict.
func (o *object) finish() {
	for _, item := range o.items {
		if slices.ContainsFunc(o.asked, func(name string) bool { return canonical(name) == canonical(item.key) }) {
			continue
		}
		if item.flag != "" {
			o.failAt(item, errors.New("it has no meaning for this kind of proposal and this PHY; leave it out"))
		}
		o.failAt(item, fmt.Errorf("not a member here, where these are: %s", term.Join(o.asked)))
	}
}

func (o *object) object(name string) *object {
	n := o.member(name)
	if n != nil && n.shape != mapping {
		o.failAt(n, errors.New("expected an object with members; 'bfconform review --help' shows them"))
	}
	if n == nil || o.failed() {
		n = &node{line: o.line}
	}
	return newObject(n, o.path+name+".", o.err)
}

// read parses a member that is one value, and leaves *into alone if there is none.
func read[T any](o *object, name string, into *T, parse func(string) (T, error)) bool {
	n := o.member(name)
	if n == nil {
		return false
	}
	if n.shape != scalar {
		o.failAt(n, errors.New("expected one value, not a list or an object"))
		return false
	}
	value, err := parse(n.text)
	if o.failAt(n, err); err == nil {
		*into = value
	}
	return err == nil
}

// readList is read for pasted text, which may also come as a list.
func readList[T any](o *object, name string, into *T, parse func(string) (T, error)) bool {
	n := o.member(name)
	if n == nil {
		return false
	}
	if n.holds(null) && n.shape == sequence {
		o.failAt(n, errors.New("an entry of the list is empty"))
	} else if n.holds(mapping) || n.shape == mapping && n.holds(scalar) {
		o.failAt(n, errors.New("expected a list or pasted text; put the text in quotes"))
	}
	value, err := parse(n.flat())
	if o.failAt(n, err); !o.failed() {
		*into = value
	}
	return !o.failed()
}

func verbatim(text string) (string, error) { return strings.Join(strings.Fields(text), " "), nil }

func word(text string) (string, error) { return pasted.Plain(text), nil }

func decibels(text string) (float64, error) { return pasted.Number(text, "db") }

func integer(lowest, highest int, unit string) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := pasted.Integer(text, unit)
		if err == nil && (n < lowest || n > highest) {
			err = fmt.Errorf("%d is outside %d to %d", n, lowest, highest)
		}
		return n, err
	}
}

func boolean(text string) (bool, error) {
	switch pasted.Plain(text) {
	case "true", "yes":
		return true, nil
	case "false", "no":
		return false, nil
	}
	return false, fmt.Errorf("%.40q is neither true nor false", text)
}

func oneOf[T ~string](allowed ...T) func(string) (T, error) {
	return func(text string) (T, error) {
		if value := T(pasted.Plain(text)); slices.Contains(allowed, value) {
			return value, nil
		}
		return "", fmt.Errorf("%.40q is not one of %s", text, term.Join(allowed))
	}
}

func toneList(ng, spacing int) func(string) ([]reference.Subcarrier, error) {
	return func(text string) ([]reference.Subcarrier, error) { return pasted.DeltaTones(text, ng, spacing) }
}
