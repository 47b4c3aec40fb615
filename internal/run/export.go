package run

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/run/flat"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/runner"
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
			if last != (c.Drawn() || protocol.IsWholeDevice(c.Op)) {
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

// ExportFormats lists what Export can write. The first is the default.
var ExportFormats = []string{"jsonl", "flat"}

// Requests are the cases that a run would ask.
type Requests struct {
	set   *vectors.Set
	cases []*vectors.Case
}

// SelectRequests chooses as a run with the same options does. claims is a path, or empty.
func SelectRequests(o *Options, claims string) (*Requests, error) {
	if claims == "-" && o.Profile == "-" {
		return nil, errors.New("two inputs are named -, and there is one standard input; give --profile a file")
	} else if err := o.Filter.Check(); err != nil {
		return nil, err
	}
	set, err := selection.Vectors(o.Vectors)
	if err != nil {
		return nil, err
	}
	s, err := newScope(o, set)
	if err != nil {
		return nil, err
	}
	cases := slices.Clone(s.selected)
	switch unnamed := func(c *vectors.Case) bool { return protocol.IsWholeDevice(c.Op) && len(o.Filter.Ops) == 0 }; {
	case claims != "":
		hello, err := ReadClaims(claims)
		if err != nil {
			return nil, err
		}
		hello = hello.Within(s.profile)
		if cases = slices.DeleteFunc(cases, func(c *vectors.Case) bool { return hello.Unclaimed(c) != "" }); len(cases) == 0 {
			return nil, cmp.Or(s.nothingToAsk(hello), withWarnings("no selected case is within the claims; widen the filters or the claims", hello))
		}
	case s.profile == nil:
		// An adapter that does not know the whole-device operations must not meet them by default.
		if cases = slices.DeleteFunc(cases, unnamed); len(cases) == 0 {
			cases = s.selected
		}
	}
	return &Requests{set, cases}, nil
}

// Export writes hello and then the requests.
func (r *Requests) Export(w io.Writer, format string) error {
	var text []byte
	appendRequest := func(text []byte, id int, op string, in []byte) ([]byte, error) {
		return append(text, protocol.RequestLine(id, op, in)...), nil
	}
	if format == "flat" {
		text, appendRequest = []byte(flat.Header), flat.AppendRequest
	}
	ids := requestIDs(r.set)
	for _, outline := range slices.Concat([]*vectors.Case{{Op: protocol.Hello, In: protocol.HelloIn}}, r.cases) {
		c, err := outline.Whole(), error(nil)
		if text, err = appendRequest(text, ids[c.ID], c.Op, c.In); err != nil {
			return fmt.Errorf("%s cannot be written as %s text: %w; leave it out with --skip", c.ID, format, err)
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	return nil
}

const maxClaimsBytes = 1 << 20

// ReadClaims reads an adapter's reply to hello, in JSON or flat, or else claims that a person
// typed. An adapter may send members that we do not know, but in what was typed they are misspelt.
func ReadClaims(path string) (runner.Hello, error) {
	text, err := userfile.Read(path, maxClaimsBytes)
	if err != nil {
		return runner.Hello{}, err
	}
	recorded := newTranscript(path, &vectors.Set{})
	defer recorded.Close()
	if err = recorded.read(bytes.NewReader(text)); recorded.greeted || recorded.flat != nil {
		err = recorded.greet() // what follows the reply does not matter
		return recorded.Hello, err
	} else if err != nil {
		return runner.Hello{}, err
	}
	reply := struct{ Out json.RawMessage }{bytes.Clone(text)}
	_ = json.Unmarshal(text, &reply) // it may be that reply on several lines, its out alone, or neither
	if hello, err := runner.ParseHello(runner.Reply{Kind: runner.Answered, Out: reply.Out}); err == nil {
		return hello, nil
	}
	claims, err := parseProfile(text)
	if err != nil {
		return runner.Hello{}, fmt.Errorf("%s does not hold valid claims: %w", path, err)
	}
	return runner.Hello{Claims: claims}, nil
}
