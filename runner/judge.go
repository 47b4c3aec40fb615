package runner

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

// Status is the outcome of one case.
type Status string

// The outcomes.
const (
	Passed   Status = "passed"
	Failed   Status = "failed"
	Skipped  Status = "skipped"
	Advisory Status = "advisory" // a mismatch on a provisional requirement
)

// A Judgement is the outcome of one case, and the reason unless it passed.
type Judgement struct {
	Status      Status
	Requirement string // the one that was broken, or else the case's main one
	Detail      string // the first difference, in the field's own terms; it may quote the adapter
	// Offset and Bits locate the differing subfield in the case's octets. Bits is 0 without one.
	Offset, Bits int
}

// Judge compares a reply with what a vector allows.
func Judge(c *vectors.Case, reply Reply) Judgement {
	c = c.Whole()
	j := Judgement{Status: Failed}
	if len(c.Requirements) > 0 {
		j.Requirement = c.Requirements[0]
	}
	standing, text := c.Standing, term.Shorten(reply.Text, textBytes)
	switch {
	case reply.Kind == Broken:
		// Not even a provisional case may crash an implementation.
		j.Detail = text
		return j
	case reply.Kind == Missing:
		j.Status, j.Detail = Skipped, text
		return j
	case reply.Kind == Unsupported:
		j.Status, j.Detail = Skipped, "unsupported: "+text
		return j
	case reply.Kind == Refused && c.Refusal == "":
		j.Detail = "a valid input was refused: " + text
	case reply.Kind == Answered && c.Refusal != "":
		j.Detail = "accepted an input that must be refused: " + c.Refusal
	case reply.Kind == Answered && !bytes.Equal(reply.Out, c.Out):
		standing = judgeAnswer(c, reply.Out, &j)
	}
	if j.Detail == "" {
		j.Status = Passed
	} else if standing == vectors.Provisional {
		j.Status = Advisory
	}
	return j
}

// judgeAnswer describes any mismatch in j, and returns the standing at which it counts.
func judgeAnswer(c *vectors.Case, out json.RawMessage, j *Judgement) vectors.Standing {
	var got map[string]json.RawMessage
	if json.Unmarshal(out, &got) != nil {
		j.Detail = "out must be an object, not " + excerpt(out)
		return c.Standing
	}
	switch {
	case len(c.Rules) == 0:
	case c.Op == protocol.Sound:
		return judgeSound(c, got["hex"], j)
	default:
		return judgeCut(c, got["segments"], j)
	}
	found := differences(c, got)
	if slices.ContainsFunc(found, difference.ofShape) {
		_ = json.Unmarshal(protocol.WithLists(out, c.Out), &got) // it is still an object
		found = differences(c, got)
	}
	if len(found) > 0 {
		e := explain(c, got, found)
		j.Detail, j.Offset, j.Bits = e.text, e.offset, e.bits
		for _, id := range c.Requirements {
			r := vectors.LookupRequirement(id)
			if r != nil && c.Standing != vectors.Provisional && (id == r.PHY+"-"+e.topic || e.misprint && r.Standing == vectors.Corrected) {
				j.Requirement = id
			}
		}
	}
	return c.Standing
}
