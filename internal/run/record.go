package run

import (
	"bytes"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/suites"
	"github.com/bfconform/bfconform/vectors"
)

const (
	// smallReply is the longest answer that is kept whatever else has been.
	smallReply = 4 << 10
	// largeReplies bounds the longer wrong answers that a run keeps, all together.
	largeReplies = 48 << 20
)

// A record is the outcome of a case or of a batch.
type record struct {
	runner.Judgement
	// example is the case as the outline has it, or the batch's smallest mismatch.
	example *vectors.Case
	// reply is as much of the reply to the example as evidence and the diagnosis have a use for.
	reply     runner.Reply
	unclaimed bool
	asked     int // by a batch
}

// newRecord lets go of the request, and of all that it can of the reply.
func (s *session) newRecord(c *vectors.Case, x suites.Exchange, j runner.Judgement) *record {
	r, out := &record{Judgement: j, example: c}, x.Reply.Out
	switch {
	case r.mismatch():
		r.reply = runner.Reply{Kind: x.Reply.Kind, Text: strings.Clone(term.Shorten(x.Reply.Text, smallReply)), Stderr: x.Reply.Stderr}
		if len(out) <= smallReply {
			r.reply.Out = out
		} else if len(out) <= 8*len(x.Vector.Out)+16<<10 && s.kept+len(out) <= largeReplies { // no fault gives a longer one
			r.reply.Out, s.kept = out, s.kept+len(out)
		}
	case j.Status == runner.Passed && len(out) > 0 && len(out) <= smallReply && !bytes.Equal(out, x.Vector.Out):
		r.reply = runner.Reply{Kind: x.Reply.Kind, Out: out}
	}
	r.reply.Out = bytes.Clone(r.reply.Out) // its line may hold much more
	return r
}

// recordOf returns what the spec of a case recorded.
func (s *session) recordOf(c *vectors.Case) *record {
	if r := s.records[c]; r != nil {
		return r
	}
	return &record{Judgement: runner.Judge(c, runner.Reply{Text: "not run: the run was cut short"}), example: c}
}
