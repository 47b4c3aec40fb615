package starters_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

func TestFreshStartingPoint(t *testing.T) {
	forEachLanguage(t, "", func(t *testing.T, command []string) {
		t.Run("golden requests", func(t *testing.T) { expectEveryRequestReachesItsFunction(t, command) })
		t.Run("odd input", func(t *testing.T) { expectOddRequestsAnswered(t, command) })
		t.Run("damaged input", func(t *testing.T) { expectDamagedRequestsAnswered(t, command, 500) })
	})
}

// If the protocol code refused a negative case itself, the user's code would pass it unasked.
func expectEveryRequestReachesItsFunction(t *testing.T, command []string) {
	var requests strings.Builder
	var cases []*vectors.Case
	for _, c := range vectors.Builtin().Cases {
		if c.Op != protocol.AngleOrder {
			cases = append(cases, c)
			requests.Write(protocol.RequestLine(len(cases), c.Op, c.In))
		}
	}
	replies := converse(t, command, requests.String())
	NewWithT(t).Expect(replies).To(HaveLen(len(cases)))
	for i, c := range cases {
		why, _ := replies[i]["unsupported"].(string)
		if !strings.HasPrefix(why, "TODO") || !strings.HasSuffix(letters(why), letters(c.Op)) {
			t.Errorf("%s: %v", c.ID, replies[i])
		}
	}
}

// letters makes snr_encode and SNREncode the same.
func letters(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

func TestPythonIsStrictlyTyped(t *testing.T) {
	succeed(t, "python", testenv.Tool(t, "mypy"), "--strict", "--cache-dir", t.TempDir(), ".")
}
