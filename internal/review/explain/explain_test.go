package explain_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/spf13/pflag"

	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/review/explain"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

func TestEveryNameInTheCatalogsIsExplained(t *testing.T) {
	for _, c := range vectors.Catalogs() {
		want := map[string]string{c.Requirements[0].ID: "Requirement " + c.Requirements[0].ID}
		for _, comment := range c.Comments {
			want[strconv.Itoa(comment.CID)] = comment.Resolution
		}
		for _, clause := range c.Clauses {
			want[clause.ID] = "Clause " + clause.ID
		}
		for name, text := range want {
			var out strings.Builder
			err := (&explain.Explainer{Out: &out, PHY: c.PHY}).Topics([]string{name})
			NewWithT(t).Expect(out.String(), err).To(ContainSubstring(text), name)
		}
	}
}

func explained(t *testing.T, all bool, name string) string {
	t.Helper()
	var out strings.Builder
	NewWithT(t).Expect((&explain.Explainer{Out: &out, All: all}).Topics([]string{name})).To(Succeed())
	return strings.Join(strings.Fields(out.String()), " ")
}

// The first case of each family, such as sound/weak, stands for it.
func TestEveryKindOfCaseIsExplainedBriefly(t *testing.T) {
	g, seen := NewWithT(t), map[string]bool{}
	for _, c := range vectors.Outline().Cases {
		path := strings.Split(c.ID, "/")
		if family := strings.Join(path[1:len(path)-1], "/"); !seen[family] {
			seen[family] = true
			text := explained(t, false, c.ID)
			g.Expect(text).To(And(HavePrefix("Case "+c.ID), ContainSubstring(" Answer ")))
			g.Expect(len(text)).To(BeNumerically("<", 5000), c.ID)
			for _, rule := range c.Rules {
				g.Expect(text).To(MatchRegexp(rule.Rule+` \(\w+\): [a-z]+ `), c.ID)
			}
		}
	}
	for _, op := range protocol.Ops() {
		g.Expect(explained(t, false, op)).To(MatchRegexp(`^Operation ` + op + ` Answers with \w`))
	}
}

func TestADrawnCaseIsToldInWords(t *testing.T) {
	g := NewWithT(t)
	// 1 SNR and 52 matrices of 6 bits are 40 octets, and 20 MHz has 56 subcarriers with its pilots.
	g.Expect(explained(t, false, "vht/sound/weak/20-ng1-2x1-su0")).To(And(ContainSubstring("H at 56 subcarriers"),
		ContainSubstring("weak: the SNR is below 22 dB"), ContainSubstring("2 transmit antennas and 1 receive antenna; ‖H‖² is 16 to 20 dB"),
		ContainSubstring("a report of 40 octets"), Not(ContainSubstring(`"h":`))))
	g.Expect(explained(t, true, "vht/sound/weak/20-ng1-2x1-su0")).To(ContainSubstring(`"h":[[[[`))
	g.Expect(explained(t, false, "vht/decode_v/product/20-ng2-4x1-su1")).To(ContainSubstring("Answer the V of 30 subcarriers"))
	g.Expect(explained(t, false, "sound")).To(MatchRegexp(`(?:(?:fading|weak|deep|fast): [A-Za-z]+ .*){4}`))
}

func TestEveryFaultIsExplained(t *testing.T) {
	for _, f := range faults.All() {
		var out strings.Builder
		phy, _, _ := strings.Cut(f.Requirements()[len(f.Requirements())-1], "-")
		err := (&explain.Explainer{Out: &out, PHY: phy}).Topics([]string{f.Name})
		NewWithT(t).Expect(out.String(), err).To(And(HavePrefix("Fault "+f.Name), MatchRegexp(`Vectors +[1-9]`)))
		NewWithT(t).Expect(vectors.LookupRequirement(f.Name)).To(BeNil(), "the fault would hide a requirement")
	}
}

var (
	subfieldRow = regexp.MustCompile(`(?m)^ +(\d+) +\d+\.\d +(\d+)  `)
	lengthLine  = regexp.MustCompile(`Length +(\d+) octet`)
)

func TestTheLayoutAccountsForEveryBit(t *testing.T) {
	for _, line := range []string{
		"vht --width 80+80 --ng 4 --nr 3 --nc 2 --feedback mu", "he --ru-start 2 --ru-end 4 --feedback cqi --nc 3",
		"edmg --ng 0 --matrices 20", "cmmg --nr 4 --codebook 1", "eht --width 320 --ng 16 --partial-bw 3",
	} {
		for _, all := range []bool{false, true} {
			g, flags := NewWithT(t), pflag.NewFlagSet("", pflag.ContinueOnError)
			query := explain.NewQuery(flags)
			g.Expect(flags.Parse(strings.Fields(line))).To(Succeed())
			var out strings.Builder
			g.Expect((&explain.Explainer{Out: &out, PHY: flags.Arg(0), All: all}).Config(query)).To(Succeed())
			_, report, _ := strings.Cut(out.String(), "\nReport")
			next := 0
			for _, row := range subfieldRow.FindAllStringSubmatch(report, -1) {
				g.Expect(row[1]).To(Equal(strconv.Itoa(next)), line)
				bits, _ := strconv.Atoi(row[2])
				next += bits
			}
			g.Expect(strconv.Atoi(lengthLine.FindStringSubmatch(out.String())[1])).To(BeNumerically("==", float64(next)/8), line)
			g.Expect(strings.Contains(report, "…")).To(Equal(!all), line)
		}
	}
}
