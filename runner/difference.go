package runner

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

const (
	dbTolerance    = 1e-6
	angleTolerance = protocol.AngleTolerance
)

// A difference is the first place where one member of an answer is not as expected.
type difference struct {
	member    string
	path      []int // into the member's lists
	want, got any   // the values there; want is a choice where several pass
	malformed string
}

type choice []any

// ofShape reports whether a list is missing or has the wrong length.
func (d difference) ofShape() bool {
	_, isList := d.want.([]any)
	return isList
}

// equivalence says which values of a member count as the same.
func equivalence(c *vectors.Case, member string) cmp.Option {
	switch {
	case member == "hex":
		return cmp.Comparer(strings.EqualFold)
	case member == "v":
		return cmpopts.EquateApprox(0, entryTolerance(c))
	case c.Op == protocol.AngleDequantize:
		return cmpopts.EquateApprox(0, angleTolerance)
	case member == "db", member == "snr", member == "delta_snr", member == "cqi":
		return cmpopts.EquateApprox(0, dbTolerance)
	}
	return cmp.Options{}
}

// differences compares each expected member, in the vector's order. Other members are ignored.
func differences(c *vectors.Case, got map[string]json.RawMessage) (found []difference) {
	var want map[string]json.RawMessage
	_ = json.Unmarshal(c.Out, &want) // the schema makes it an object
	for name := range maps.Keys(want) {
		if d := compareMember(c, name, want[name], got[name]); d != nil {
			d.member = name
			found = append(found, *d)
		}
	}
	place := func(d difference) int { return bytes.Index(c.Out, []byte(`"`+d.member+`":`)) }
	slices.SortFunc(found, func(a, b difference) int { return place(a) - place(b) })
	return found
}

func compareMember(c *vectors.Case, name string, wantText, gotText json.RawMessage) *difference {
	var compact bytes.Buffer
	_ = json.Compact(&compact, gotText) // it is valid JSON, or absent
	switch {
	case bytes.Equal(compact.Bytes(), wantText), absent(gotText) && string(wantText) == "[]":
		return nil
	case absent(gotText):
		return &difference{malformed: "is missing"}
	case compact.Len() > 64*len(wantText)+1<<20:
		// Parsing it would take memory by the gigabyte.
		return &difference{malformed: fmt.Sprintf("is %d bytes long, where about %d are expected", compact.Len(), len(wantText))}
	}
	if name == "v" && closeMatrices(c, wantText, compact.Bytes()) {
		return nil
	}
	var want, got any
	if _ = json.Unmarshal(wantText, &want); json.Unmarshal(compact.Bytes(), &got) != nil {
		return &difference{malformed: "holds a number that is out of range"}
	}
	if raw, free := c.AnyOf[name]; free {
		want = choices(raw)
	}
	return firstDifference(want, got, equivalence(c, name))
}

// choices reads an entry of any_of: the values of a member, or of each position in its list.
func choices(raw json.RawMessage) any {
	var list []any
	_ = json.Unmarshal(raw, &list) // the schema makes it a list
	for i, entry := range list {
		values, nested := entry.([]any)
		if !nested {
			return choice(list)
		}
		list[i] = choice(values)
	}
	return list
}

// firstDifference walks lists by position. cmp would align them, and so name another subcarrier
// than the one whose value is wrong.
func firstDifference(want, got any, same cmp.Option) *difference {
	switch want := want.(type) {
	case choice:
		if slices.ContainsFunc(want, func(allowed any) bool { return cmp.Equal(allowed, got, same) }) {
			return nil
		}
	case []any:
		list, isList := got.([]any)
		if !isList && got != nil || len(list) != len(want) {
			break
		}
		for i := range want {
			if d := firstDifference(want[i], list[i], same); d != nil {
				d.path = slices.Insert(d.path, 0, i)
				return d
			}
		}
		return nil
	default:
		if reflect.DeepEqual(want, got) || cmp.Equal(want, got, same) {
			return nil
		}
	}
	return &difference{want: want, got: got}
}

// contrast says "expected 5, got 9", never in more than a line.
func (d difference) contrast() string {
	text := fmt.Sprintf("expected %s, got %s", show(d.want), show(d.got))
	want := d.want
	if allowed, free := want.(choice); free && len(allowed) > 0 {
		want = allowed[0]
	}
	if wanted, got := typeOf(want), typeOf(d.got); wanted != got && wanted != "" && got != "" {
		text += fmt.Sprintf(", which is %s and must be %s", got, wanted)
	}
	return text
}

func typeOf(value any) string {
	switch value.(type) {
	case bool:
		return "true or false"
	case float64:
		return "a number"
	case string:
		return "a string"
	}
	return ""
}

func show(value any) string {
	switch value := value.(type) {
	case choice:
		words := make([]string, len(value))
		for i, allowed := range value {
			words[i] = show(allowed)
		}
		return strings.Join(words, " or ")
	case []any:
		return fmt.Sprintf("a list of %d", len(value))
	}
	text, _ := json.Marshal(value) // it came from JSON
	return excerpt(text)
}

func (d difference) String() string {
	name := d.member
	for _, i := range d.path {
		name += fmt.Sprintf("[%d]", i)
	}
	if d.malformed != "" {
		return name + " " + d.malformed
	}
	return name + ": " + d.contrast()
}
