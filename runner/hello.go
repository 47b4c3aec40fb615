package runner

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

// ParseHello reads the reply to hello. The PHYs and members of its claims that the suite does not
// know are dropped, since a later release may define them; [Hello.Warnings] tells of them.
func ParseHello(reply Reply) (Hello, error) {
	if reply.Kind != Answered {
		return Hello{}, fmt.Errorf("hello was not answered with out: %s", term.Shorten(reply.Text, textBytes))
	}
	var out struct {
		Protocol      json.RawMessage
		Name, Version any
		Claims        map[string]json.RawMessage
	}
	if err := userfile.UnmarshalJSON(reply.Out, &out); err != nil {
		return Hello{}, fmt.Errorf("the answer to hello is malformed: %w", err)
	}
	if version, _ := integer(out.Protocol); version != protocol.Version {
		return Hello{}, fmt.Errorf(`the answer to hello must hold "protocol":%d: %s`, protocol.Version, excerpt(reply.Out))
	}
	hello := Hello{Name: label(out.Name), Version: label(out.Version), Claims: map[string]Claim{}}
	for _, phy := range sortedKeys(out.Claims) {
		if err := hello.readClaim(phy, out.Claims[phy]); err != nil {
			return Hello{}, fmt.Errorf("the claim of %s is malformed: %w", phy, err)
		}
	}
	if len(hello.Claims) == 0 {
		remedy := `claim one, as in "claims":{"vht":{}}`
		if len(hello.unread) > 0 {
			remedy = hello.unread[0]
		}
		return Hello{}, fmt.Errorf("the claims name none of %s; %s", term.Join(standard.Names()), remedy)
	}
	return hello, nil
}

func label(v any) string {
	if v == nil {
		return ""
	}
	return term.Shorten(fmt.Sprint(v), textBytes)
}

// A claimMember reads one member of a claim.
type claimMember struct {
	name, form string
	read       func(*Claim, json.RawMessage) (ok bool)
}

var claimMembers = []claimMember{
	{"ops", `a list such as ["encode", "decode"]`, func(c *Claim, raw json.RawMessage) bool { return readList(raw, &c.Ops, word) }},
	{"widths", `a list such as ["20", "40"]`, func(c *Claim, raw json.RawMessage) bool { return readList(raw, &c.Widths, megahertz) }},
	{"ng", "a list such as [1, 2]", func(c *Claim, raw json.RawMessage) bool { return readList(raw, &c.Ng, integer) }},
	{"feedback", `a list such as ["su", "mu"]`, func(c *Claim, raw json.RawMessage) bool { return readList(raw, &c.Feedback, word) }},
	{"codebooks", "a list such as [0, 1]", func(c *Claim, raw json.RawMessage) bool { return readList(raw, &c.Codebooks, integer) }},
	{"max_nr", "a whole number", func(c *Claim, raw json.RawMessage) (ok bool) { c.MaxNr, ok = integer(raw); return ok }},
	{"max_nc", "a whole number", func(c *Claim, raw json.RawMessage) (ok bool) { c.MaxNc, ok = integer(raw); return ok }},
	{"shapes", "a list of [nr, nc] such as [[2, 1], [4, 2]]", func(c *Claim, raw json.RawMessage) bool { return readList(raw, &c.Shapes, pair) }},
	{"full_band", "true or false", func(c *Claim, raw json.RawMessage) bool { return json.Unmarshal(raw, &c.FullBand) == nil }},
	{"omits", `a list such as ["snr", "delta_snr"]`, func(c *Claim, raw json.RawMessage) bool { return readList(raw, &c.Omits, word) }},
	{"refusals", "true or false", func(c *Claim, raw json.RawMessage) bool { return json.Unmarshal(raw, &c.Refusals) == nil }},
}

func claimMemberNames() (names []string) {
	for _, m := range claimMembers {
		names = append(names, m.name)
	}
	return names
}

func (h *Hello) readClaim(phy string, raw json.RawMessage) error {
	if !slices.Contains(standard.Names(), phy) {
		h.unread = append(h.unread, unknownPHY(phy))
		return nil
	}
	if absent(raw) {
		return nil
	}
	var members map[string]json.RawMessage
	if json.Unmarshal(raw, &members) != nil {
		return fmt.Errorf(`it must be an object such as {} or {"max_nr":4}, not %s`, excerpt(raw))
	}
	var claim Claim
	for _, name := range sortedKeys(members) {
		i := slices.IndexFunc(claimMembers, func(m claimMember) bool { return strings.EqualFold(m.name, name) })
		switch value := members[name]; {
		case i < 0:
			h.unread = append(h.unread, phy+": "+unknown("member", name, claimMemberNames()))
		case !absent(value) && !claimMembers[i].read(&claim, value):
			return fmt.Errorf("%s must be %s, not %s", name, claimMembers[i].form, excerpt(value))
		}
	}
	h.Claims[phy] = claim
	return nil
}

// readList also takes a list of one element that is written as that element, as MATLAB does.
func readList[T any](raw json.RawMessage, list *[]T, element func(json.RawMessage) (T, bool)) bool {
	var items []json.RawMessage
	if _, alone := element(raw); alone {
		items = []json.RawMessage{raw}
	} else if json.Unmarshal(raw, &items) != nil {
		return false
	}
	*list = make([]T, len(items)) // an empty list claims nothing, where a nil one claims everything
	for i, item := range items {
		var ok bool
		if (*list)[i], ok = element(item); !ok {
			return false
		}
	}
	return true
}

func word(raw json.RawMessage) (text string, ok bool) {
	ok = json.Unmarshal(raw, &text) == nil
	return text, ok
}

// megahertz also takes a number, which is what YAML makes of a width without quotes.
func megahertz(raw json.RawMessage) (string, bool) {
	if n, ok := integer(raw); ok {
		return fmt.Sprint(n), true
	}
	return word(raw)
}

func pair(raw json.RawMessage) ([2]int, bool) {
	var numbers []int
	if !readList(raw, &numbers, integer) || len(numbers) != 2 {
		return [2]int{}, false
	}
	return [2]int(numbers), true
}
