package run

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/schema"
	"github.com/bfconform/bfconform/vectors"
)

// requestIDs gives each case, by its name, a hash of that name and its request. A reply repeats
// nothing else, so this is what ties it to its question: it stays valid in a release that adds
// vectors, and a reply to another question is recognised. The ids fit an int32, and leave 0 to hello.
//
// A drawn case is known by its outline. It chooses last, as do the whole-device cases, so that none
// can take the id that a recording has for a stored case.
func requestIDs(set *vectors.Set) map[string]int {
	ids, taken := map[string]int{}, map[int]bool{0: true}
	for _, last := range []bool{false, true} {
		for _, c := range set.Cases {
			if drawn := c.Out == nil && c.Refusal == ""; last != (drawn || protocol.IsWholeDevice(c.Op)) {
				continue
			}
			sum := sha256.Sum256(fmt.Appendf(nil, "%s\n%s\n%s", c.ID, c.Op, c.In))
			id := int(binary.BigEndian.Uint32(sum[:]) >> 1)
			for taken[id] {
				id = (id + 1) & (1<<31 - 1)
			}
			ids[c.ID], taken[id] = id, true
		}
	}
	return ids
}

// Export writes hello and then the requests of some of a set's cases.
func Export(w io.Writer, set *vectors.Set, cases []*vectors.Case) error {
	ids := requestIDs(set)
	_, err := w.Write(protocol.RequestLine(0, protocol.Hello, protocol.HelloIn))
	for i := 0; err == nil && i < len(cases); i++ {
		c := cases[i].Whole()
		_, err = w.Write(protocol.RequestLine(ids[c.ID], c.Op, c.In))
	}
	return err
}

const maxClaimsBytes = 1 << 20

// ReadClaims reads a file that holds an adapter's reply to hello, its `out`, or its `claims`.
func ReadClaims(path string) (hello runner.Hello, err error) {
	text, err := userfile.Read(path, maxClaimsBytes)
	if err != nil {
		return hello, err
	}
	typed := true
	for _, wrapper := range []string{"out", "claims"} {
		var members map[string]json.RawMessage
		if err := userfile.UnmarshalJSON(text, &members); err != nil {
			return hello, fmt.Errorf(`%s: %w; it should hold claims such as {"vht":{"max_nr":4}}`, path, err)
		}
		if inner, wrapped := members[wrapper]; wrapped {
			text, typed = inner, typed && members["protocol"] == nil
		}
	}
	// An adapter may send members that we do not know. In what a person typed they are misspelt.
	if typed {
		err = schema.Validate("protocol#/definitions/claims", text)
	}
	if err == nil {
		hello, err = runner.ParseHello(runner.Reply{Kind: runner.Answered, Out: fmt.Appendf(nil, `{"protocol":%d,"claims":%s}`, protocol.Version, text)})
	}
	if err != nil {
		return hello, fmt.Errorf("%s does not hold valid claims: %w", path, err)
	}
	return hello, nil
}
