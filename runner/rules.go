package runner

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// A cut is a request to segment, and the answer.
type cut struct {
	whole []byte
	room  int
	parts []part
}

type part struct {
	remaining int
	first     *bool
	octets    protocol.Hex
}

// maxSegmentsBytes bounds what is parsed of an answer, beyond the octets themselves.
const maxSegmentsBytes = 1 << 20

// judgeCut describes in j the broken rule of the strongest standing, and returns that standing.
func judgeCut(c *vectors.Case, segments json.RawMessage, j *Judgement) vectors.Standing {
	in, _ := protocol.Parse(c.In) // the schema has checked it
	k := &cut{whole: in.Hex, room: protocol.Or(in.MaxOctets)}
	if j.Detail = k.read(segments, 4*len(c.In)+maxSegmentsBytes); j.Detail != "" {
		return c.Standing
	}
	standing := c.Standing
	for _, rule := range c.Rules {
		requirement, check := vectors.LookupRequirement(rule.Requirement), cutRules[rule.Rule]
		if requirement == nil || check == nil {
			continue // loading a vector refuses both
		}
		if broken := check(k); broken != "" && (j.Detail == "" || standing == vectors.Provisional && requirement.Standing != vectors.Provisional) {
			j.Detail, j.Requirement, standing = broken, rule.Requirement, requirement.Standing
		}
	}
	return standing
}

// read takes the parts of an answer, or says what is wrong with their form.
func (k *cut) read(segments json.RawMessage, limit int) string {
	if absent(segments) {
		return ""
	}
	var parts []map[string]json.RawMessage
	if segments[0] == '{' { // a list of one element
		segments = slices.Concat([]byte("["), segments, []byte("]"))
	}
	if len(segments) > limit || json.Unmarshal(segments, &parts) != nil {
		return "segments must be a list of objects with remaining and hex, not " + excerpt(segments)
	}
	k.parts = make([]part, len(parts))
	for i, members := range parts {
		p, first := &k.parts[i], members["first"]
		remaining, whole := integer(members["remaining"])
		switch p.remaining = remaining; {
		case absent(members["remaining"]) || absent(members["hex"]):
			return fmt.Sprintf("segment %d lacks remaining or hex", i+1)
		case !whole:
			return fmt.Sprintf("in segment %d, remaining must be an integer, not %s", i+1, excerpt(members["remaining"]))
		case json.Unmarshal(members["hex"], &p.octets) != nil:
			return fmt.Sprintf("in segment %d, %s", i+1, notHex(members["hex"]))
		case !absent(first) && json.Unmarshal(first, &p.first) != nil:
			return fmt.Sprintf("in segment %d, first must be true or false, not %s", i+1, excerpt(first))
		}
	}
	return ""
}

// cutRules return how a cut breaks them, or "".
var cutRules = map[string]func(*cut) string{
	protocol.AtMost8: func(k *cut) string {
		return unless(len(k.parts) <= reference.MaxSegments, "%d segments, where at most %d are allowed", len(k.parts), reference.MaxSegments)
	},
	protocol.JoinsToInput: func(k *cut) string {
		var joined []byte
		for _, part := range k.parts {
			joined = append(joined, part.octets...)
		}
		if len(joined) != len(k.whole) {
			return fmt.Sprintf("the segments hold %d octets of the %d", len(joined), len(k.whole))
		}
		return unless(bytes.Equal(joined, k.whole), "joined in the order sent, the segments are not the %d octets that were given", len(k.whole))
	},
	protocol.FitsFrame: eachPart(func(k *cut, i int) string {
		return unless(k.length(i) <= k.room, "has %d octets, where there is room for %d", k.length(i), k.room)
	}),
	protocol.CountsDown: eachPart(func(k *cut, i int) string {
		want, got := len(k.parts)-1-i, k.parts[i].remaining
		return unless(got == want, "has remaining %d, expected %d", got, want)
	}),
	protocol.FirstAlone: eachPart(func(k *cut, i int) string {
		first := k.parts[i].first
		return unless(first != nil && *first == (i == 0), "must have first %t", i == 0)
	}),
	protocol.NoneEmpty: eachPart(func(k *cut, i int) string { return unless(k.length(i) > 0, "is empty") }),
	protocol.EqualLengths: eachPart(func(k *cut, i int) string {
		last := i == len(k.parts)-1
		return unless(k.length(i) == k.length(0) || last && k.length(i) < k.length(0), "has %d octets, where the first has %d", k.length(i), k.length(0))
	}),
	protocol.UncutIfItFits: func(k *cut) string {
		return unless(len(k.whole) > k.room || len(k.parts) <= 1, "%d octets fit into %d, but were cut into %d segments", len(k.whole), k.room, len(k.parts))
	},
}

func (k *cut) length(i int) int { return len(k.parts[i].octets) }

func unless(kept bool, format string, args ...any) string {
	if kept {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

func eachPart(check func(*cut, int) string) func(*cut) string {
	return func(k *cut) string {
		for i := range k.parts {
			if broken := check(k, i); broken != "" {
				return fmt.Sprintf("segment %d of %d %s", i+1, len(k.parts), broken)
			}
		}
		return ""
	}
}
