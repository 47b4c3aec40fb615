package run

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
)

// excerptBytes is as much of one member as a reader takes in at a glance.
const excerptBytes = 120

// An object is a request or an answer, parsed.
type object map[string]any

// maxParsedBytes is many times the longest right answer.
const maxParsedBytes = 16 << 20

func parseObject(raw json.RawMessage) (o object) {
	if len(raw) <= maxParsedBytes {
		_ = json.Unmarshal(raw, &o) // what is no object has no members to show
	}
	return o
}

// shownMembers is more than any request or right answer has.
const shownMembers = 24

func inOrder(o object, raw json.RawMessage) []string {
	names := slices.Sorted(maps.Keys(o))
	names = names[:min(len(names), shownMembers)]
	place := func(name string) int { return bytes.Index(raw, []byte(`"`+name+`"`)) }
	slices.SortStableFunc(names, func(a, b string) int { return place(a) - place(b) })
	return names
}

// A focus gives, for some members, the path through their lists to the place of interest.
type focus map[string][]int

// excerpts returns the short members together as JSON, and then a line for each long one.
func (o object) excerpts(names []string, f focus) (lines []string) {
	var short []string
	for _, name := range names {
		value, given := o[name]
		label := term.Shorten(name, excerptBytes)
		if text := compact(value); given && len(text) <= excerptBytes {
			short = append(short, compact(label)+":"+text)
		} else if given {
			lines = append(lines, excerpt(label, value, f[name]))
		}
	}
	if len(short) > 0 || len(lines) == 0 {
		lines = slices.Insert(lines, 0, "{"+strings.Join(short, ", ")+"}")
	}
	return lines
}

func compact(value any) string {
	text, _ := json.Marshal(value) // it came from JSON
	return string(text)
}

// excerpt shows a long value around the place that a path leads to.
func excerpt(name string, value any, path []int) string {
	at, deeper := 0, []int(nil)
	if len(path) > 0 {
		at, deeper = path[0], path[1:]
	}
	if digits, isText := value.(string); isText {
		octets := len(digits) / 2
		from := max(min(at, octets)-contextOctets/2, 0)
		to := min(from+2*contextOctets, octets)
		return fmt.Sprintf("%s, octets %d to %d of %d: %s", name, from, to-1, octets, digits[2*from:2*to])
	}
	list, _ := value.([]any)
	if len(list) == 0 {
		return name + ": " + term.Shorten(compact(value), excerptBytes)
	}
	from := min(at, len(list)-1)
	to := from + 1
	if len(compact(list[from])) > excerptBytes {
		return excerpt(fmt.Sprintf("%s[%d]", name, from), list[from], deeper)
	}
	// The shorter the elements, the more of their neighbours there is room for.
	if _, nested := list[from].([]any); !nested {
		from, to = max(from-3, 0), min(to+3, len(list))
	} else if len(compact(list[from])) <= excerptBytes/3 {
		from, to = max(from-1, 0), min(to+1, len(list))
	}
	if to-from == 1 {
		return fmt.Sprintf("%s[%d] of %d: %s", name, from, len(list), compact(list[from]))
	}
	return fmt.Sprintf("%s[%d] to [%d] of %d: %s", name, from, to-1, len(list), compact(list[from:to]))
}
