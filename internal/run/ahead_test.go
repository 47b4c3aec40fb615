package run

import (
	"iter"
	"strings"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// spelt makes a valid case of each lower-case letter, and a negative one of each digit.
func spelt(letters string) (cases []*vectors.Case) {
	for _, letter := range letters {
		c := &vectors.Case{ID: string(letter)}
		if letter <= '9' {
			c.Refusal = "invalid"
		}
		cases = append(cases, c)
	}
	return cases
}

func TestRefusalsAreNeverAskedInARow(t *testing.T) {
	for specs, want := range map[string]string{
		"abcde123fg": "abc1d2e3fg", "123abcd": "a1b2c3d", "abc1de2": "abc1de2", "1234ab": "1a23b4", "12": "12", "ab": "ab",
	} {
		var got strings.Builder
		for _, c := range spreadRefusals(spelt(specs)) {
			got.WriteString(c.ID)
		}
		NewWithT(t).Expect(got.String()).To(Equal(want), specs)
	}
}

// verbose fills the whole room ahead with each two replies.
type verbose struct {
	source
	asked atomic.Int32
}

func (s *verbose) replies(cases iter.Seq[*vectors.Case]) iter.Seq2[*vectors.Case, runner.Reply] {
	reply := runner.Reply{Kind: runner.Answered, Out: make([]byte, aheadBytes/2+1)}
	return func(yield func(*vectors.Case, runner.Reply) bool) {
		for c := range cases {
			if s.asked.Add(1); !yield(c, reply) {
				return
			}
		}
	}
}

func TestAskingRunsAheadOnlyAsFarAsItsRoomOrASpecAllows(t *testing.T) {
	g, src, cases := NewWithT(t), new(verbose), spelt("abcdefgh")
	a := askAhead(src, runner.Hello{}, cases)
	g.Eventually(src.asked.Load, "1m").Should(BeEquivalentTo(2))
	g.Consistently(src.asked.Load, "50ms").Should(BeEquivalentTo(2))

	x, ok := a.take(cases[4])
	g.Expect(ok).To(BeTrue())
	g.Expect(x.Vector.ID).To(Equal("e"))
	g.Expect(a.stop()).To(And(HaveLen(4), HaveKey(cases[0]), HaveKey(cases[3])))
	_, ok = a.take(cases[7])
	g.Expect(ok).To(BeFalse())
}
