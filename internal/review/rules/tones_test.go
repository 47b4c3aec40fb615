package rules_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/cmmg"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

func TestEachRuleOfLists(t *testing.T) {
	for _, c := range []struct {
		width      reference.Width
		ng         int
		text, want string
	}{
		{"20", 4, "±1, ±5:4:25, ±28", ""},
		{"20", 4, "±1, ±4:4:32", "band: outside the band, which ends at ±28: ±32"},
		{"20", 4, "0, ±1, ±4:4:28", "nulls: on DC or a null: 0"},
		{"20", 1, "±1:28 except ±21", "pilots: pilots, which this list must skip: ±7"},
		{"20", 4, "-28:4:-4, -1, 1, 4, 12, 8, 16:4:28", "ascending: 8 comes after 12"},
		{"20", 4, "-28:4:-4, -1, 1, 1, 4:4:28", "repeats: listed more than once: 1"},
		{"20", 4, "-28:4:-4, 1, 4:4:28", "mirror: without a mirror image across DC: 1"},
		{"20", 4, "±1, ±2, ±4:4:28", "spacing: from -4 to -2 is a step of 2, not 4|spacing: from 2 to 4 is a step of 2, not 4"},
		{"20", 4, "±1, ±4:4:20", "spacing: missing from the steps of 4: ±24, ±28"},
		{"20", 4, "1, 4:4:28", "mirror: without a mirror image across DC: 1, 4 to 28 by 4|spacing: nothing is listed in -28 to -1"},
		{"20", 4, "28, -24:4:-4, -1, 1, 4:4:28", "ascending: 28 stands first, before -24: -28?"},
		{"20", 4, "-28:4:-4, -1, 1, 4:4:24, 82", "band: 82 stands last, after 24: 28?"},
		{"20", 4, "-28:4:-4, -1, 1, 4, 9, 12:4:28", "spacing: 9 stands between 4 and 12: 8?"},
		{"160", 4, "±6:4:250", ""},
		{"160", 4, "±6:4:126, ±130, ±131:4:247, ±250", "copies: not in the lowest part around ±128: 10 to 122 by 4, 131 to 247 by 4|" +
			"copies: in the lowest part around ±128, but not here: 9 to 125 by 4, 134 to 246 by 4"},
		{"80+80", 4, "-122(L):4:122(L), -122(H):4:-10(H), 6(H), -2(H):4:122(H)", "ascending: 6(H) stands between -10(H) and -2(H): -6(H)?"},
	} {
		tones, err := pasted.Tones(c.text, c.ng)
		g := NewWithT(t)
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(strings.Join(findings(rules.Tones(rules.FactsOfPHY(vht.PHY(), c.width, c.ng), tones, nil)), "|")).To(Equal(c.want), c.text)
	}
}

func TestEverySingleMisprintIsFoundAndMended(t *testing.T) {
	for _, p := range []*reference.PHY{vht.PHY(), cmmg.PHY()} {
		for _, ng := range standard.Groupings(p) {
			width := standard.Widths(p)[1]
			right, _ := p.Tones(reference.Band{Width: width, Ng: ng})
			for i, s := range right {
				for _, wrong := range []int{-s.Index, s.Index + 20, s.Index * 10} {
					list := slices.Clone(right)
					list[i].Index = wrong
					result := rules.Tones(rules.FactsOfPHY(p, width, ng), list, nil)
					NewWithT(t).Expect(result.Findings).To(ConsistOf(HaveField("Likely", s.String())), "%s Ng %d: %d for %v", p.Name(), ng, wrong, s)
				}
			}
		}
	}
}

func TestAListThatIsWrongAllOverStaysReadable(t *testing.T) {
	tones, _ := pasted.Tones("500:-3:-499", 4)
	result := rules.Tones(rules.FactsOfPHY(he.PHY(), "80", 4), tones, nil)
	g := NewWithT(t)
	g.Expect(len(result.Findings)).To(BeNumerically("<", 20))
	g.Expect(findings(result)).To(ContainElement(MatchRegexp(`^ascending: and \d+ more`)))
}

func TestEachRuleOfBounds(t *testing.T) {
	superset, _ := he.PHY().Tones(standard.WholeBand(he.PHY(), "40", 4))
	for _, c := range []struct {
		ru, column, tone int
		want             []rules.Rule
	}{
		{2, 0, -192, nil},
		{2, 0, -232, []rules.Rule{rules.Ascending, rules.Span, rules.Mirror, rules.Enclosure}}, // as tshark 4.4 has it
		{2, 0, -193, []rules.Rule{rules.Superset, rules.Mirror, rules.Enclosure}},
		{0, 0, -240, []rules.Rule{rules.Span, rules.Coverage, rules.Mirror, rules.Enclosure}},
	} {
		rows := standard.RUBounds(he.PHY(), "40", 4)
		right := rows[c.ru][c.column]
		rows[c.ru][c.column].Index = c.tone
		result := rules.Bounds(rules.FactsOfPHY(he.PHY(), "40", 4), superset, 18, rows, nil)
		g := NewWithT(t)
		g.Expect(result.Broken()).To(ConsistOf(c.want), "%d", c.tone)
		if c.want != nil {
			g.Expect(result.Findings).To(ContainElement(HaveField("Likely", right.String())))
		}
	}
	short := rules.Bounds(rules.FactsOfPHY(he.PHY(), "40", 4), superset, 18, standard.RUBounds(he.PHY(), "40", 4)[1:], nil)
	NewWithT(t).Expect(short.Broken()).To(ConsistOf(rules.Coverage, rules.Count))
}

func TestFormulas(t *testing.T) {
	g, claimed := NewWithT(t), &[2]float64{-10, 53.75}
	for want, format := range map[string]reference.SNRFormat{
		"offset 22":             {Bits: 8, Signed: true, Offset: 10, Step: 0.25},
		"offset -10":            {Bits: 8, Offset: 10, Step: 0.25},
		"offset -10, or signed": {Bits: 8, Offset: 22, Step: 0.25},
		"step 0.25":             {Bits: 8, Offset: -10, Step: 0.5},
		"8 bits":                {Bits: 7, Signed: true, Offset: 22, Step: 0.25},
	} {
		g.Expect(rules.SNR(format, claimed).Findings).To(ConsistOf(HaveField("Likely", want)))
	}
	g.Expect(rules.SNR(reference.SNRFormat{}, claimed).Findings).To(HaveLen(2))
	g.Expect(rules.Codebook(reference.Codebook{PhiBits: 4}).Broken()).To(ConsistOf(rules.Widths))
	for text, want := range map[string]string{
		"φ11 φ21 ψ21 ψ21": "repeats: ψ21 stands in place 3 and again in place 4: ψ31?",
		"φ11 φ31 ψ21 ψ31": "angles: φ31, in place 2, is not an angle of a 3×1 matrix: φ21?",
		"φ11 ψ21":         "angles: a 3×1 matrix also needs φ21, ψ31",
	} {
		angles, _ := pasted.Angles(text)
		g.Expect(findings(rules.AngleOrder(3, 1, angles, nil))).To(ConsistOf(want))
	}
}
