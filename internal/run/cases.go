package run

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/bfconform/bfconform/internal/faults/diagnose"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// cases returns the outcome of every case, by PHY, clause and requirement. Those of which a reply
// was heard get their exchange.
func (s *session) cases(heard map[string]*runner.Reply) []reports.Case {
	list, shown := make([]reports.Case, 0, len(s.golden)+len(s.heads)), map[string]int{}
	for _, c := range slices.Concat(s.golden, s.heads) {
		r, about := s.recordOf(c), c
		if r.mismatch() {
			about = r.example
		}
		out := reports.Case{
			ID: c.ID, PHY: c.PHY(), Op: c.Op, Clauses: about.Clauses(), CIDs: about.CIDs(), Standing: about.Standing,
			Status: r.Status, Requirement: r.Requirement, Detail: r.Detail, Unclaimed: r.unclaimed, Stderr: r.reply.Stderr, Asked: r.asked,
		}
		out.Negative = c.Refusal != ""
		if reply := heard[c.ID]; reply != nil && r.mismatch() && c.In == nil {
			out.Exchange = exchangeOf(s.hello.Expects(r.example), r.reply, r.Judgement) // a batch's smallest
		} else if reply != nil && reply.Kind != runner.Missing {
			out.Exchange = exchangeOf(s.hello.Expects(c), *reply, r.Judgement)
		}
		if r.mismatch() {
			out.Notes, out.Reply = notesOn(about, r.Requirement), replyNames[r.reply.Kind]
			if r.Status == runner.Advisory {
				out.Standing = vectors.Provisional // the broken rule's, where a case has several
			}
			if kind := r.Requirement + " " + c.Op; r.reply.Out != nil && shown[kind] < casesWithEvidence {
				out.Evidence = r.evidence(s.hello.Expects(r.example))
				shown[kind]++
			}
			if c.In == nil {
				out.Vector = vectorFile(r.example)
			}
		}
		list = append(list, out)
	}
	return list
}

var replyNames = map[runner.ReplyKind]reports.ReplyName{runner.Answered: reports.Out, runner.Refused: reports.Error, runner.Broken: reports.NoReply}

func (r *record) mismatch() bool { return r.Status == runner.Failed || r.Status == runner.Advisory }

func vectorFile(c *vectors.Case) json.RawMessage {
	var file bytes.Buffer
	_ = vectors.Write(&file, c.PHY(), []*vectors.Case{c}) // the case is our own, and a buffer takes all
	return bytes.ReplaceAll(file.Bytes(), []byte("\n"), nil)
}

// notesOn leaves out the doubts about a case's other rules, which are judged apart from the broken one.
func notesOn(c *vectors.Case, broken string) []string {
	apart := func(id string) bool {
		return id != broken && slices.ContainsFunc(c.Rules, func(r vectors.Rule) bool { return r.Requirement == id })
	}
	return (&vectors.Case{Requirements: slices.DeleteFunc(slices.Clone(c.Requirements), apart)}).Notes()
}

// diagnose adds to the result what explains its mismatches.
func (s *session) diagnose(result *reports.Result) {
	var seen []diagnose.Observation
	var shown []*reports.Case
	for i, c := range slices.Concat(s.golden, s.heads) {
		if r := s.recordOf(c); r.Status != runner.Skipped {
			shown = append(shown, &result.Cases[i])
			seen = append(seen, diagnose.Observation{Case: r.example, Status: r.Status, Reply: r.reply})
		}
	}
	diagnose.Explain(s.ctx, seen, result)
	for i, o := range seen {
		shown[i].Cause = o.Cause
	}
}
