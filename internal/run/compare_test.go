package run

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

func TestComparingRunsWithOtherClaimsOrProfiles(t *testing.T) {
	claiming := func(claim runner.Claim, cases ...reports.Case) *reports.Result {
		return &reports.Result{
			Implementation: runner.Hello{Claims: map[string]runner.Claim{"vht": claim}}, PHYs: []reports.Coverage{{PHY: "vht", Claimed: true}}, Cases: cases,
		}
	}
	before := claiming(runner.Claim{Ops: []string{"sound"}}, reports.Case{ID: "vht/sound/a", PHY: "vht", Op: "sound", Status: runner.Passed})
	narrowed := claiming(runner.Claim{})
	narrowed.Profile = &reports.Profile{Supports: []string{"VHT: operation tones"}}
	failing := claiming(runner.Claim{Ops: []string{"sound"}},
		reports.Case{ID: "vht/size/refuse", Status: runner.Failed, Negative: true}, reports.Case{ID: "vht/size/wrong", Status: runner.Failed})
	for _, test := range []struct {
		after       *reports.Result
		regressions int
		text        string
	}{
		{claiming(runner.Claim{}), 1, "vht/sound/a: not claimed: operation sound"},
		{claiming(runner.Claim{Ops: []string{"sound"}, Omits: []string{"snr"}}), 0, "The new claims omit snr in VHT"},
		{narrowed, 0, "against the profile VHT: operation tones"},
		{failing, 2, "  vht/size/wrong\n  vht/size/refuse\n"},
	} {
		var b strings.Builder
		comparison, g := Compare(before, test.after), NewWithT(t)
		g.Expect(comparison.Write(&b, 0)).To(Succeed())
		g.Expect(b.String()).To(ContainSubstring(test.text))
		g.Expect(comparison.Regressions()).To(Equal(test.regressions), b.String())
	}
}
