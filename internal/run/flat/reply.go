package flat

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// maxValues bounds the memory of a reply. The largest right one has an eighth as many.
const maxValues = 1 << 20

// A reply is gathered line by line. A member that comes again goes on, so that a test bench can
// write each value as the design gives it.
type reply struct {
	id    int
	asked *vectors.Case // nil for hello, and for an id that was never asked

	values  map[string][]string // as JSON, or for hex as digits
	count   int
	last    string // the member that a line without a name continues
	hello   hello
	verdict *runner.Reply // which takes the place of any values
	unknown string        // where the first x or z is
}

var verdicts = map[string]runner.ReplyKind{"error": runner.Refused, "unsupported": runner.Unsupported, "broken": runner.Broken}

func (r *reply) op() string {
	if r.asked == nil {
		return ""
	}
	return r.asked.Op
}

func (r *reply) add(n int, words []string) error {
	name := words[0]
	m, known := inReply(r.op(), name)
	last, _ := inReply(r.op(), r.last)
	kind, isVerdict := verdicts[name]
	switch {
	case r.last != "" && continues(last.kind, name):
		return r.addValues(n, r.last, last.kind, words)
	case isVerdict:
		r.verdict, r.last = &runner.Reply{Kind: kind, Text: strings.Join(words[1:], " ")}, ""
	case !isName(name):
		// A simulator's message, such as "UVM_INFO" or "** Warning:".
	case r.id == 0:
		return r.hello.add(words)
	case !known:
		return fmt.Errorf("%q is no member of a reply", short(name))
	default:
		r.last = name
		return r.addValues(n, name, m.kind, words[1:])
	}
	return nil
}

func isName(word string) bool {
	return strings.Trim(word, "abcdefghijklmnopqrstuvwxyz_0123456789-") == ""
}

// continues reports whether the first word of a line is meant as a value. "db" is one after hex.
func continues(k kind, first string) bool {
	if k == word {
		return false
	}
	_, err := parse(nil, k, first)
	return err == nil || errors.Is(err, errUnknown) || isDigit(first[0])
}

func (r *reply) addValues(n int, name string, k kind, words []string) error {
	values := r.values[name]
	r.count -= len(values)
	for _, word := range words {
		more, err := parse(values, k, word)
		switch {
		case errors.Is(err, errUnknown) && r.unknown == "":
			r.unknown = fmt.Sprintf("the design left bits unknown or undriven: value %d of %s is %s, in line %d of the responses", len(more)+1, name, short(word), n)
		case err != nil && !errors.Is(err, errUnknown):
			return fmt.Errorf("%s holds %q, which is %w", name, short(word), err)
		}
		values = more
	}
	if r.values[name], r.count = values, r.count+len(values); r.count > maxValues {
		return fmt.Errorf("the reply to id %d has more than %d values", r.id, maxValues)
	}
	return nil
}

func (r *reply) record() (*Record, error) {
	record := &Record{r.id, runner.Reply{Kind: runner.Answered}}
	var err error
	switch {
	case r.verdict != nil:
		record.Reply = *r.verdict
	case r.unknown != "":
		record.Reply = runner.Reply{Kind: runner.Broken, Text: r.unknown}
	case r.id == 0:
		record.Out, err = r.hello.out()
	case r.op() == protocol.Segment:
		record.Out, err = r.segments()
	case r.asked != nil:
		record.Out = r.out()
	}
	if err != nil {
		return nil, err
	}
	return record, nil
}

// out gives the lists the shapes that the request implies. A wrong count of values leaves a short
// last row or a wrong count of rows, of which the judge then speaks.
func (r *reply) out() []byte {
	out := []byte{'{'}
	for i, name := range slices.Sorted(maps.Keys(r.values)) {
		if i > 0 {
			out = append(out, ',')
		}
		out = fmt.Appendf(out, "%q:", name)
		switch m, _ := inReply(r.op(), name); {
		case m.kind == octet:
			out = fmt.Appendf(out, "%q", strings.Join(r.values[name], ""))
		case !m.list && len(r.values[name]) == 1:
			out = append(out, r.values[name][0]...)
		default:
			out = appendNested(out, r.values[name], r.rowShape(name))
		}
	}
	return append(out, '}')
}

// rowShape returns the shape of each element of a member's list.
func (r *reply) rowShape(name string) []int {
	if !slices.Contains([]string{protocol.Decode, protocol.DecodeV, protocol.Decompress}, r.op()) {
		return nil
	}
	s := protocol.SettingsOf(r.op(), r.asked.In, nil)
	nr, nc := max(protocol.Or(s.Nr), 1), max(protocol.Or(s.Nc), 1)
	columns := min(nc, nr-1)
	switch {
	case isAngle(name):
		return []int{max(columns*nr-columns*(columns+1)/2, 1)}
	case name == "delta_snr", name == "cqi":
		return []int{nc}
	case name == "v" && r.op() == protocol.Decompress:
		return []int{nc, 2}
	case name == "v":
		return []int{nr, nc, 2}
	}
	return nil
}

func appendNested(out []byte, values []string, shape []int) []byte {
	size := 1
	for _, length := range shape {
		size *= length
	}
	out = append(out, '[')
	for i := 0; i < len(values); i += size {
		if i > 0 {
			out = append(out, ',')
		}
		if len(shape) == 0 {
			out = append(out, values[i]...)
		} else {
			out = appendNested(out, values[i:min(i+size, len(values))], shape[1:])
		}
	}
	return append(out, ']')
}

// segments cuts hex by the lengths in octets.
func (r *reply) segments() ([]byte, error) {
	remaining, first, lengths, octets := r.values["remaining"], r.values["first"], r.values["octets"], r.values["hex"]
	if len(lengths) != len(remaining) || len(first) != len(remaining) && len(first) > 0 {
		return nil, fmt.Errorf("the reply to id %d must have as many values of octets, and of first if any, as of remaining", r.id)
	}
	parts := make([]string, len(lengths))
	for i := range parts {
		var length int
		if _, _ = fmt.Sscan(lengths[i], &length); length < 0 || length > len(octets) || i == len(parts)-1 && length < len(octets) {
			return nil, fmt.Errorf("in the reply to id %d the values of octets do not add up to the %d octets of hex", r.id, len(r.values["hex"]))
		}
		parts[i], octets = fmt.Sprintf(`{"remaining":%s,"hex":%q`, remaining[i], strings.Join(octets[:length], "")), octets[length:]
		if len(first) > 0 {
			parts[i] += `,"first":` + first[i]
		}
		parts[i] += "}"
	}
	return fmt.Appendf(nil, `{"segments":[%s]}`, strings.Join(parts, ",")), nil
}
