package starters_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// The fresh starting points are run in internal/dev, as a user who has installed bfconform runs them.
func TestStartingPoint(t *testing.T) {
	t.Parallel()
	exchanges := mirrorExchanges()
	for language, causes := range map[string][2]string{
		"c":      {`^adapter_snr_decode gave NaN in db$`, `^adapter_groupings gave a count that is negative or beyond its array .* in ng$`},
		"python": {`^snr_decode\(\) returned NaN as db\[1\]; it must be a real number$`, `^groupings\(\) raised IndexError at adapter.py:\d+: list index`},
		"go":     {`^snr_decode returned NaN; it must be a finite number$`, `^groupings panicked at adapter.go:\d+: runtime error: index out of range`},
	} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			command := buildMirror(t, language)
			t.Run("members", func(t *testing.T) { expectEveryMemberReachesTheUserAndComesBack(t, command, exchanges) })
			t.Run("negative cases", func(t *testing.T) { expectNegativeCasesReachTheUser(t, command) })
			t.Run("odd input", func(t *testing.T) { expectOddRequestsAnswered(t, command) })
			t.Run("damaged input", func(t *testing.T) { expectDamagedRequestsAnswered(t, command, 500) })
			t.Run("crashes", func(t *testing.T) {
				replies := converse(t, command, request("snr_decode", `"phy":"vht","kind":"delta","codes":[0,666]`)+"\n"+
					request("groupings", `"phy":"cmmg","capability":666`)+"\n"+request("angle_order", shape))
				NewWithT(t).Expect(replies).To(HaveExactElements(crashOf(causes[0]), crashOf(causes[1]), HaveKey("out")))
			})
		})
	}
}

func crashOf(pattern string) OmegaMatcher {
	return And(HaveLen(2), HaveKeyWithValue("crash", MatchRegexp(pattern)))
}

// storedCases leaves out those that are drawn, which an outline has without an answer.
func storedCases() []*vectors.Case {
	return slices.DeleteFunc(slices.Clone(vectors.Outline().Cases), func(c *vectors.Case) bool {
		return c.Out == nil && c.Refusal == ""
	})
}

// If the protocol code refused a negative case itself, the user's code would pass it unasked.
func expectNegativeCasesReachTheUser(t *testing.T, command []string) {
	cases := slices.DeleteFunc(storedCases(), func(c *vectors.Case) bool { return c.Refusal == "" })
	var requests strings.Builder
	for id, c := range cases {
		requests.Write(protocol.RequestLine(id, c.Op, c.In))
	}
	replies := converse(t, command, requests.String())
	NewWithT(t).Expect(replies).To(And(HaveLen(len(cases)), Not(BeEmpty())))
	for i, c := range cases {
		for _, member := range []string{"error", "unsupported"} {
			if why, ok := replies[i][member]; ok && why != "no" { // the mirror's own word
				t.Errorf("%s: %v", c.ID, replies[i])
			}
		}
	}
}

func TestSmallCBuffersNameTheLimitToRaise(t *testing.T) {
	t.Parallel()
	dir, _ := initialize(t, "c")
	command := makeC(t, dir, "-std=c99 -Wall -Wextra -Wshadow -pedantic -Werror -DBFC_MAX_LIST=2 -DBFC_MAX_ENTRIES=4 -DBFC_MAX_OCTETS=1")
	const config = shape + `,"width":"20","ng":1,`
	replies := converse(t, command, strings.Join([]string{
		request("sound", config+`"subcarriers":[1,2],"h":`+matrices(2, 1, 2)),
		request("sound", config+`"subcarriers":[1,2],"h":`+matrices(2, 2, 2)),
		request("sound", config+`"subcarriers":[1,2,3]`),
		request("decode_v", config+`"hex":"0000"`),
	}, "\n"))
	unsupported := func(why string) OmegaMatcher { return HaveKeyWithValue("unsupported", ContainSubstring(why)) }
	NewWithT(t).Expect(replies).To(HaveExactElements(unsupported("not filled in"),
		unsupported("raise BFC_MAX_ENTRIES"), unsupported("raise BFC_MAX_LIST"), unsupported("raise BFC_MAX_OCTETS")))
}
