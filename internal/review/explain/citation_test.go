package explain

import (
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

var heading = regexp.MustCompile(`(?m)^(?:CID|Clause|Table|Figure|Equation) [^,]+, \w+|^[A-Z]+ \(802.*`)

func TestCitationsAreReadAsDocumentsWriteThem(t *testing.T) {
	for citation, want := range map[string]string{
		"#1581":                            "CID 1581, EDMG",
		"CID#1581.":                        "CID 1581, EDMG",
		"(#1375, #1887, and #1994)":        "CID 1375, EDMG|CID 1887, EDMG|CID 1994, EDMG",
		"CIDs 36; 884":                     "CID 36, VHT|CID 884, VHT",
		"8.4.1.48":                         "Clause 8.4.1.48, VHT",
		"section 8.4.1.48 in 802.11ac":     "Clause 8.4.1.48, VHT",
		"VHT §7.3.1.32":                    "Clause 7.3.1.32, VHT",
		"9.4.1.64 (HE MIMO Control field)": "Clause 9.4.1.64, HE",
		"7.3.1.32 7.3.1.33 36":             "Clause 7.3.1.32, VHT|Clause 7.3.1.33, VHT|CID 36, VHT",
		"7.3.1.33 Table 7-X4":              "Clause 7.3.1.33, VHT|Table 7-X4, VHT",
		"PHY Motion #38, 16165":            "Clause PHY Motion 38, HE|CID 16165, HE",
		"EHT MIMO Control":                 "Clause EHT MIMO Control, EHT",
		"Table 7‑X4":                       "Table 7-X4, VHT",
		"7-x4":                             "Table 7-X4, VHT",
		"Table 7-X4 – Subcarrier for which a matrix is sent": "Table 7-X4, VHT",
		"Table 9-76g—Subcarriers for which":                  "Table 9-76g, CMMG",
		"Table 9-xxx":                                        "Table 9-xxx, HE|Table 9-xxx, EDMG",
		"11ay Table 9-xxx":                                   "Table 9-xxx, EDMG",
		"Fig. 9-121d":                                        "Figure 9-121d, CMMG",
		"Equation (7-X3)":                                    "Equation 7-X3, VHT",
		"Wi-Fi 6":                                            "HE (802.11ax)",
		"HE (802.11ax)":                                      "HE (802.11ax)",
		"he 36":                                              "HE (802.11ax)|CID 36, VHT",
		"vht wifi6":                                          "VHT (802.11ac)|HE (802.11ax)",
	} {
		var out strings.Builder
		err := (&Explainer{Out: &out}).Topics([]string{citation})
		NewWithT(t).Expect(strings.Join(heading.FindAllString(out.String(), -1), "|"), err).To(Equal(want), citation)
	}
}

func TestNothingIsExplainedUnlessAllIsKnown(t *testing.T) {
	for citation, cause := range map[string]string{
		"36 99":             `"99" is no CID`,
		"7.3.1.32 vht-tone": "try vht-tones",
		"Table 7-X9":        `"table 7-x9" is no table of the editions`,
		"#":                 "no CID",
	} {
		var out strings.Builder
		NewWithT(t).Expect((&Explainer{Out: &out}).Topics([]string{citation})).To(MatchError(ContainSubstring(cause)), citation)
		NewWithT(t).Expect(out.String()).To(BeEmpty(), citation)
	}
}

func TestEveryTableIsTiedToVectors(t *testing.T) {
	for _, table := range tables {
		var out strings.Builder
		err := (&Explainer{Out: &out, PHY: table.phy}).Topics([]string{table.name})
		NewWithT(t).Expect(out.String(), err).To(And(HavePrefix(table.name+","), MatchRegexp(`Vectors +[1-9]`)))
	}
}
