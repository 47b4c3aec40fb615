package pasted_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
)

func TestARowIsCutIntoItsCells(t *testing.T) {
	for text, want := range map[string]string{
		"4\t16\t-28, -24":                 "[4 16] -28, -24",
		"\t\n\t4\n\t16\n\t-28, -24\n":     "[4 16] -28, -24",
		"20 MHz 4 16 ±28, ±24":            "[20 MHz 4 16] ±28, ±24",
		"| 80+80 | 4 | 124 | -122(L), 2|": "[80+80 4 124] -122(L), 2",
		"4\t16\t\"-28, -24\"\n":           "[4 16] -28, -24",
		"4\t16\t-28\t-24":                 "[4 16] -28\t-24",
		"4\t16\t28, -24":                  "[4 16] 28, -24",
		"4\t-28, -24\t16":                 "[4 16] -28, -24",
		"16: -28 to -4 by 4":              "[16] -28 to -4 by 4",
		"3×2\t6\tφ11, φ21":                "[3×2 6] φ11, φ21",
		"28 -24 24 28":                    "[] 28 -24 24 28",
		"2 6 10 14":                       "[] 2 6 10 14",
		"2 6, 10":                         "[] 2 6, 10",
		"4 : 4 : 28":                      "[] 4 : 4 : 28",
		"-2, 2\n\nNOTE 1—DC is skipped":   "[] -2, 2",
	} {
		row, err := pasted.CutRow(text)
		NewWithT(t).Expect("["+spaced(row.Cells)+"] "+strings.TrimSpace(row.List), err).To(Equal(want), "%q", text)
	}
	NewWithT(t).Expect(pasted.CutRow("2\t30\t-28, 28\n4\t16\t-28, 28")).Error().To(MatchError(ContainSubstring("several rows")))
}

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{
		"NOTE – Pilot subcarriers (±21, ±7) and DC subcarrier (0) are skipped":          "-21 -7 7 21|0|",
		"NOTE 2—DC tones (0, \\pm1) and subcarriers ±127 to ±128 are omitted.":          "|-1 0 1|-128 -127 127 128",
		"Note: Subcarriers 0, ±2 and ±128 are skipped. NOTE—x(L) is the lower segment.": "||-128 -2 0 2 128",
		"NOTE 3—Pilot subcarriers are not skipped.":                                     "||",
		"NOTE—Pilots ±7 are not skipped.":                                               "||unread",
		"NOTE—At 160 MHz, pilots ±25 are skipped.":                                      "-25 25||unread",
	} {
		n := pasted.ReadNote(text)
		got := spaced(n.Pilots) + "|" + spaced(n.Nulls) + "|" + spaced(n.Others)
		if n.Unread {
			got += "unread"
		}
		NewWithT(t).Expect(got).To(Equal(want), text)
	}
}

func TestTheListsThatExplainWritesAreReadBack(t *testing.T) {
	for _, p := range standard.PHYs() {
		for _, width := range standard.Widths(p) {
			for _, ng := range standard.Groupings(p) {
				tones, _ := p.Tones(standard.WholeBand(p, width, ng))
				NewWithT(t).Expect(pasted.Tones(standard.ToneRuns(tones), ng)).To(Equal(tones), standard.ToneRuns(tones))
			}
		}
	}
}
