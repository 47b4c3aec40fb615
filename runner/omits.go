package runner

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/vectors"
)

// A member is a name of a JSON object, and its value.
type member struct {
	name  string
	value json.RawMessage
}

// membersOf keeps the order of an object's members. What is no object has none.
func membersOf(object json.RawMessage) (members []member) {
	d := json.NewDecoder(bytes.NewReader(object))
	if opening, _ := d.Token(); opening != json.Delim('{') {
		return nil
	}
	for d.More() {
		name, _ := d.Token()
		m := member{name: fmt.Sprint(name)}
		if d.Decode(&m.value) != nil {
			break
		}
		members = append(members, m)
	}
	return members
}

// without returns a whole case that does not expect some members.
func without(c *vectors.Case, omits []string) *vectors.Case {
	if len(omits) == 0 || c.Out == nil {
		return c
	}
	var kept [][]byte
	for _, m := range membersOf(c.Out) {
		if !slices.Contains(omits, m.name) {
			kept = append(kept, fmt.Appendf(nil, "%q:%s", m.name, m.value))
		}
	}
	lessened := *c
	lessened.Out = fmt.Appendf(nil, "{%s}", bytes.Join(kept, []byte(",")))
	return &lessened
}
