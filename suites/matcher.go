package suites

import (
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A vectorMatcher is the gomega matcher of the replies that do not fail a vector. It keeps its
// judgement, which tells a pass from an advisory and from a skip.
type vectorMatcher struct {
	vector *vectors.Case
	runner.Judgement
}

func matchVector(vector *vectors.Case) *vectorMatcher { return &vectorMatcher{vector: vector} }

// Match takes a reply, or the judgement of one from a caller that is its own judge.
func (m *vectorMatcher) Match(actual any) (bool, error) {
	switch actual := actual.(type) {
	case runner.Reply:
		m.Judgement = runner.Judge(m.vector, actual)
	case runner.Judgement:
		m.Judgement = actual
	default:
		return false, fmt.Errorf("a vector is matched by a runner.Reply, not by %T", actual)
	}
	return m.Status != runner.Failed, nil
}

func (m *vectorMatcher) FailureMessage(any) string { return m.difference() }

func (m *vectorMatcher) NegatedFailureMessage(any) string {
	return "expected the reply to fail " + m.vector.ID
}

// difference locates the mismatch, and gives the rule that it breaks and the doubts about that.
func (m *vectorMatcher) difference() string {
	text := term.Safe(m.Detail)
	if r := vectors.LookupRequirement(m.Requirement); r != nil {
		where := term.Join(r.Clauses)
		if cids := m.vector.CIDs(); len(cids) > 0 {
			where += "; CID " + term.Join(cids)
		}
		text += fmt.Sprintf("\n%s (%s; %s): %s", r.ID, where, r.Standing, r.Rule)
	}
	return strings.Join(append([]string{text}, m.vector.Notes()...), "\nNote: ")
}
