package rules_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/printed"
)

func findings(r rules.Result) (list []string) {
	for _, f := range r.Findings {
		list = append(list, string(f.Rule)+": "+f.String())
	}
	return list
}

func TestTheRulesFindExactlyTheMisprintedRows(t *testing.T) {
	flagged, judged := map[string][]string{}, 0
	for _, phy := range standard.PHYs() {
		for _, row := range rules.PrintedTones(phy) {
			if judged++; len(row.Findings) > 0 {
				flagged[phy.Name()+" "+row.Name] = findings(row.Result)
			}
		}
	}
	slip := []string{"mirror: without a mirror image across DC: -170 to -66 by 8, 62 to 174 by 8", "spacing: from 58 to 62 is a step of 4, not 8"}
	g := NewWithT(t)
	g.Expect(judged).To(Equal(15 + 15 + 10 + 10 + 12 + 8))
	g.Expect(flagged).To(Equal(map[string][]string{
		"vht 160 MHz, Ng 1": {
			"pilots: pilots, which this list must skip: ±25, ±53, ±89, ±117",
			"count: the count is given as 468, but the list has 476; mended as above, it has 468",
		},
		"cmmg 540 MHz, Ng 2": {"ascending: 34 stands between 52 and 56: 54?"},
		"cmmg 1080 MHz, Ng 1": {
			"ascending: 175 stands between -176 and -174: -175?",
			"ascending: 147 stands between -148 and -146: -147?",
			"ascending: 101 stands between -102 and -100: -101?",
			"spacing: missing from the steps of 1: ±127 to ±129",
			"count: the count is given as 336, but the list has 330; mended as above, it has 336",
		},
		"cmmg 1080 MHz, Ng 2": {"count: the count is given as 170, but the list has 178: 178?"},
		"cmmg 1080 MHz, Ng 4": {"ascending: 20 stands between 86 and 94: 90?"},
		"edmg 4320 MHz, Ng 8": slip,
		"edmg 6480 MHz, Ng 8": slip,
		"edmg 8640 MHz, Ng 8": append([]string{"ascending: 596 stands between -604 and -594: -596?"}, slip...),
		"edmg 8640 MHz, Ng 4": {"repeats: listed more than once: 596"},
	}))
}

func TestEveryPrintedAngleOrderIsSound(t *testing.T) {
	g := NewWithT(t)
	rows := printed.AngleOrders().Rows
	g.Expect(rows).To(HaveLen(35))
	for _, row := range rows {
		angles, err := pasted.Angles(strings.Join(row.Angles, ", "))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(rules.AngleOrder(row.Nr, row.Nc, angles, &row.Count).Findings).To(BeEmpty(), "%d×%d", row.Nr, row.Nc)
	}
}
