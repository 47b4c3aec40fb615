package run

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"encoding/json"
	"slices"

	"github.com/bfconform/bfconform/internal/faults/diagnose"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

const (
	// casesWithEvidence, for each requirement, keeps a report of a thousand failures small.
	casesWithEvidence = 3
	// contextOctets are shown on each side of a difference.
	contextOctets = 16
	// maxEvidenceTones is twice the longest list of any PHY.
	maxEvidenceTones = 2000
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
			out.Notes, out.Reply = about.Notes(), replyNames[r.reply.Kind]
			if r.Status == runner.Advisory {
				out.Standing = vectors.Provisional // the broken rule's, where a case has several
			}
			if shown[r.Requirement] < casesWithEvidence {
				if out.Evidence = r.evidence(s.hello.Expects(r.example)); out.Evidence != nil {
					shown[r.Requirement]++
				}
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

// evidence returns the subcarriers or the octets of a wrong answer, or nil if it has neither.
func (r *record) evidence(vector *vectors.Case) *reports.Evidence {
	in, inErr := protocol.Parse(vector.In)
	want, wantErr := protocol.Parse(vector.Out)
	var got struct {
		Tones    []float64
		Segments []string
		Hex      protocol.Hex
	}
	if cmp.Or(inErr, wantErr) != nil || r.reply.Out == nil || json.Unmarshal(r.reply.Out, &got) != nil {
		return nil
	}
	e := &reports.Evidence{Width: in.Width, Offset: r.Offset, Bits: r.Bits}
	switch op := vector.Op; {
	case op == protocol.Tones || op == protocol.DeltaTones:
		tones, err := protocol.Angles{List: got.Tones}.Indices()
		if err != nil || len(tones) > maxEvidenceTones || len(got.Segments) > maxEvidenceTones {
			return nil
		}
		e.ExpectedTones, e.ExpectedSegments, e.ReceivedTones, e.ReceivedSegments = want.Tones, want.Segments.Labels, tones, got.Segments
	case want.Hex != nil && got.Hex != nil:
		at := r.Offset / 8
		if r.Bits == 0 { // one is the beginning of the other
			at = min(len(want.Hex), len(got.Hex))
		}
		e.FirstOctet = max(at-contextOctets, 0)
		e.ExpectedHex, e.ReceivedHex = window(want.Hex, e.FirstOctet), window(got.Hex, e.FirstOctet)
	case r.Bits > 0:
		e.FirstOctet = max(r.Offset/8-contextOctets, 0)
		e.ExpectedHex = window(in.Hex, e.FirstOctet)
	default:
		return nil
	}
	return e
}

func window(octets []byte, from int) string {
	return hex.EncodeToString(octets[min(from, len(octets)):min(from+2*contextOctets, len(octets))])
}

// diagnose adds to the result what explains its mismatches.
func (s *session) diagnose(result *reports.Result) {
	var seen []diagnose.Observation
	for _, c := range slices.Concat(s.golden, s.heads) {
		if r := s.recordOf(c); r.Status != runner.Skipped {
			seen = append(seen, diagnose.Observation{Case: r.example, Status: r.Status, Reply: r.reply})
		}
	}
	diagnose.Explain(s.ctx, seen, result)
}
