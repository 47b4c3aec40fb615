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
