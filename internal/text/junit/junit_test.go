package junit

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

func TestEveryElementHasATimeAndOnlySuitesCountSkips(t *testing.T) {
	var b strings.Builder
	g, why := NewWithT(t), &Message{Summary: "why"}
	g.Expect(Write(&b, "all", []Suite{
		{Name: "a", Time: 1.25, Cases: []Case{{Name: "passes"}, {Name: "fails", Failure: why}, {Name: "skips", Skipped: why}}},
		{Name: "b", Time: 1e-7, Cases: []Case{{Name: "errs", Error: why}}},
	})).To(Succeed())
	g.Expect(b.String()).To(And(
		ContainSubstring(`<testsuites name="all" time="1.250" tests="4" failures="1" errors="1">`),
		ContainSubstring(`<testsuite name="a" time="1.250" tests="3" failures="1" errors="0" skipped="1">`),
		ContainSubstring(`<testsuite name="b" time="0.000" tests="1" failures="0" errors="1" skipped="0">`),
		ContainSubstring(`<testcase name="passes" classname="" time="0.000">`)))
}
