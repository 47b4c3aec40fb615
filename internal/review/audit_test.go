package review_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/document"
)

// The lists of VHT at 20 MHz, and the first of them with a misprint.
const (
	ng4      = "-28, -24, -20, -16, -12, -8, -4, -1, 1, 4, 8, 12, 16, 20, 24, 28"
	ng8      = "-28, -20, -12, -4, -1, 1, 4, 12, 20, 28"
	misprint = "-28, -24, -20, -16, -12, -8, -4, -1, 1, 4, 8, 21, 16, 20, 24, 28"
	ng4At40  = "±2, ±6, …, ±58"
	listHead = "Channel width\tNg\tNs\tSubcarriers\n"
)

func audit(t rapid.TB, name string, raw []byte, phy string) *review.Audit {
	t.Helper()
	d, err := document.Parse(name, raw)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	a, err := review.AuditOf(name, d, phy)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return a
}

var terse = strings.NewReplacer(": subcarriers", "", " MHz", "", ",", "", ": order of angles", "", ": start and end tones", " RUs", " of the delta SNRs", "")

// told writes an audit in a line. A guess is a question mark, and so is each place that was not read.
func told(a *review.Audit) string {
	var words []string
	for _, r := range a.Reviews {
		words = append(words, fmt.Sprintf("%s %s%s", r.Verdict, terse.Replace(r.Subject), strings.Repeat("?", len(r.Location.Guesses))))
	}
	for range a.Unread {
		words = append(words, "?")
	}
	return strings.Join(words, "; ")
}

func expectTold(t *testing.T, name string, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if a := audit(t, name, []byte(text), ""); told(a) != want {
			t.Errorf("%s\n  gives %q\n  want  %q\n  %v", text, told(a), want, a.Unread)
		}
	}
}

func TestTables(t *testing.T) {
	const vht = "802.11ac\n"
	expectTold(t, "a.txt", map[string]string{
		vht + listHead + "20 MHz\t4\t16\t" + ng4 + "\n\t4\t16\t" + misprint:                             "agrees VHT 20 Ng 4; unsound VHT 20 Ng 4",
		listHead + "20\t4\t18\t" + ng4:                                                                  "unsound VHT 20 Ng 4?",
		vht + listHead + "40 MHz\t4\t16\t" + ng4:                                                        "unsound VHT 40 Ng 4?",
		vht + listHead + "20 MHz\t2\t16\t" + ng4:                                                        "unsound VHT 20 Ng 2",
		vht + listHead + "20 MHz\t4\t16\t-28, -24, -20, -16, -12, -8, -4":                               "unsound VHT 20 Ng 4",
		vht + listHead + "20 MHz\t4\t16\t-28, -24, -20, -16, -12, -8, -4,":                              "?",
		vht + listHead + "20 MHz\t4\t16\t-28, -24, -2O, -16, -12, -8, -4, 4":                            "?",
		vht + listHead + "20 MHz\t4\t16\t\n20 MHz\t4\t16\t#NAME?\n20\t4\t1 6\t" + ng4:                   "?; ?; ?",
		vht + listHead + "20 MHz\t4\t16\t" + ng4 + "\n\t4\t30\t" + ng4At40 + "\n40 MHz\t2\t58\t±2:2:58": "agrees VHT 20 Ng 4; agrees VHT 40 Ng 4; agrees VHT 40 Ng 2",
		vht + "Tones\tNs\tBW\tGrouping\n" + ng4 + "\t16\t20\t4":                                         "agrees VHT 20 Ng 4",
		vht + "Ng\t20 MHz\t40 MHz\n4\t" + ng4 + "\t" + ng4At40:                                          "agrees VHT 20 Ng 4; agrees VHT 40 Ng 4",
		vht + "Ng\tSubcarriers\n40 MHz\t\n4\t" + ng4At40:                                                "agrees VHT 40 Ng 4",
		vht + "20 MHz\t4\t16\t" + ng4:                                                                   "agrees VHT 20 Ng 4",
		vht + "Width\tNg'\tSubcarriers\n20\t4\t" + ng4:                                                  "agrees VHT 20 Ng 2 (Ng′ 4)",
		"Table 3—VHT delta SNR subcarriers\n" + listHead + "20\t4\t10\t" + ng8:                          "agrees VHT 20 Ng 4 (Ng′ 8)",
		"Table 3—HT feedback\n" + listHead + "20\t1\t56\t±1:28":                                         "?",
		"Table 3—HE feedback\n" + listHead + "20\t4\t16\t" + ng4:                                        "?",
		"PHY\tWidth\tNg\tSubcarriers\n11be\t40\t4\t±4:Ng:244\n11ax\t20\t4\t±2:4:122":                    "agrees EHT 40 Ng 4; differs HE 20 Ng 4",
		"TGay\nNCB\tNg\tNsc\tSubcarriers\n1\t8\t46\t±2:8:170, ±177":                                     "agrees EDMG 2160 Ng 8",
		"HE\nWidth\tNg\tRU start\tRU end\tSubcarriers\n20\t4\t0\t0\t-122, -120:4:-96":                   "agrees HE 20 Ng 4 RU 0?",
		"EHT\nWidth\tNg\tSubcarriers\n80\t4\t[-500:Ng:-260]":                                            "?",
		"Table 4—Data subcarriers of VHT\nWidth\tSubcarriers\n40 MHz\t[-58:-2, 2:58]":                   "",
		vht + "Nr\tNc\tOrder of angles\n2\t1\tφ11, ψ21\n\t2\tψ21, φ11\n3\t1\t11, 21":                    "agrees VHT 2×1?; differs VHT 2×2?; ?",
		"Table 5—Subcarriers for which feedback is sent\n\n[a picture]":                                 "?",
		vht + "Width\t20 MHz\nNg\t4\nNs\t17\nSubcarriers\t" + ng4:                                       "unsound VHT 20 Ng 4",
		vht + "BW / MHz\tGroup\tN\tIndices\n20\t4\t17\t" + ng4:                                          "unsound VHT 20 Ng 4",
		vht + listHead + "20 MHz\t4\t16\t" + ng4 + "\n\t4\t30\t" + ng4At40:                              "agrees VHT 20 Ng 4; ?",
		"k\tangle\n-28\t1\n-24\t1\n-20\t1\n-16\t1\n-12\t1\n-8\t1\n-4\t1":                                "?",
	})
}

// Each of these was once read so that a right list was condemned.
func TestListsThatAreNotOneToARow(t *testing.T) {
	const vht, row = "VHT\n", "20 MHz\t4\t16\t"
	below, above, _ := strings.Cut(ng4, ", 1, ")
	above = "1, " + above
	wrong := strings.Replace(above, "12", "13", 1)
	const halves, twice = "Width\tNg\tNs\tNegative tones\tPositive tones\n", "Width\tNg\tNs\tTones\tWidth\tNg\tNs\tTones\n"
	const angles = "Size of V\tNa\tOrder of angles\n"
	expectTold(t, "a.txt", map[string]string{
		vht + halves + row + below + "\t" + above + "\n" + row + below + "\t" + wrong:                          "agrees VHT 20 Ng 4; unsound VHT 20 Ng 4",
		vht + halves + row + above + "\t" + below:                                                              "?; ?",
		vht + listHead + row + below + "\n\t\t\t" + above + "\n" + row + below + ",\n" + row + wrong:           "agrees VHT 20 Ng 4; unsound VHT 20 Ng 4",
		vht + listHead + row + strings.TrimSuffix(ng4, ", 28") + "\n\t\t\t28":                                  "agrees VHT 20 Ng 4",
		vht + listHead + row + above:                                                                           "?",
		"VHT, positive half only\n" + listHead + row + above + "\n" + row + wrong:                              "agrees VHT 20 Ng 4?; unsound VHT 20 Ng 4?",
		vht + twice + row + ng4 + "\t40 MHz\t4\t16\t" + ng4At40:                                                "agrees VHT 20 Ng 4; unsound VHT 40 Ng 4",
		vht + "Width\tNg\tNs\tTones\tNs′\tTones of delta SNRs\n" + row + ng4 + "\t10\t" + ng8:                  "agrees VHT 20 Ng 4; agrees VHT 20 Ng 4 (Ng′ 8)",
		vht + "Width\tNg\tNs\tTones\tNs′\tTones of delta SNRs\n" + row + ng4 + "\t16\t" + ng8:                  "agrees VHT 20 Ng 4; unsound VHT 20 Ng 4 (Ng′ 8)",
		vht + "Width\tNg\tNs\tTones\tPilot tones\tNumber of pilot tones\n" + row + ng4 + "\t±7, ±21\t4":        "agrees VHT 20 Ng 4",
		vht + "Width\tNg\tNew Ns\tOld Ns\tTones\n" + row + "17\t" + ng4 + "\n20\t4\t18\t17\t" + ng4:            "agrees VHT 20 Ng 4?; unsound VHT 20 Ng 4?",
		vht + listHead + "20 MHz\t2 (Ng = 4)\t16\t" + ng4:                                                      "agrees VHT 20 Ng 4",
		vht + "Width\tGrouping subfield\tNs\tTones\n20\t2\t16\t" + ng4:                                         "agrees VHT 20 Ng 4?",
		vht + listHead + row + "-28, -24, …, 28\n20\t1\t52\t-28 to -1, 1 to 28\n20\t1\t56\t-28 to -1, 1 to 28": "unsound VHT 20 Ng 1; ?; ?",
		vht + angles + "3×2\t6\tφ11, φ21, ψ21, ψ31\n\t\tφ22, ψ32":                                              "agrees VHT 3×2?",
		vht + "Size of V\tColumn\tOrder of angles\n3×2\t1\tφ11, φ21, ψ21, ψ31":                                 "?",
		vht + "Nc × Nr\tOrder of angles\n1 × 3\tφ11, φ21, ψ21, ψ31":                                            "agrees VHT 3×1?",
		"VHT differs from 802.11n:\n" + listHead + row + misprint + "\n" + row + ng4:                           "agrees VHT 20 Ng 4; ?",
		"In VHT at 20 MHz, " + ng4 + " are half of those at Ng = 2.":                                           "?",
		"VHT has 18 subcarriers to spare at 20 MHz, and for Ng = 4 it sends " + ng4:                            "agrees VHT 20 Ng 4",
		"VHT at 20 MHz and Ng = 4 sends 18 subcarriers: " + ng4:                                                "unsound VHT 20 Ng 4",
		vht + ng4 + "    4    20": "agrees VHT 20 Ng 4??",
		vht + "20 MHz 4 2 " + ng4: "?",
		vht + "3×2 6 φ11, φ21, φ22   ψ21, ψ31, ψ32\n3×2 3 φ11, φ21, ψ21, ψ31, φ22, ψ32":                         "?; ?",
		vht + "Width\tNg\tNs − 1\tTones\n20\t4\t15\t" + ng4:                                                     "?",
		vht + "Width\tNg\tNumber of reported tones\tTones\n20\t4\t15\t" + ng4:                                   "unsound VHT 20 Ng 4",
		vht + "Width\tNg\tOctets\tTones\n20\t4\t17\t" + ng4 + "\n20\t4\t17\t" + misprint:                        "unsound VHT 20 Ng 4; ?",
		vht + "Width\tNg\tTones to delete\n160\t1\t±25, ±53, ±89, ±117":                                         "?",
		vht + "Width\tNg\tTones in each 80 MHz half\n160\t4\t±2:4:122":                                          "?",
		vht + "Field\tWidth\tNg\tTones\nMatrices\t20\t4\t" + ng4 + "\nDelta SNR\t20\t4\t" + ng8:                 "agrees VHT 20 Ng 4; agrees VHT 20 Ng 4 (Ng′ 8)",
		vht + angles + "3×2\t6\tφ22, ψ32\n3×2\t6\tφ11, φ21, ψ21, ψ31":                                           "unsound VHT 3×2?; ?",
		"HE\nWidth\tNg\tRU range\tTones\n80\t16\t1–35\t±4:16:484":                                               "agrees HE 80 Ng 16 RUs 1 to 35?",
		"For VHT feedback at 40 MHz the channel is estimated on [-58:-2, 2:58].":                                "?",
		"HE\nWidth\tNg\tTones\n40\t4, 16\t[-244:Ng:-4, 4:Ng:244]\n40\t4, 16\t[-244:Ng:-8, 8:Ng:244]":            "agrees HE 40 Ng 4?; agrees HE 40 Ng 16?; unsound HE 40 Ng 4?; ?",
		"EHT\n242-tone RU index\t80 MHz\n2\t[-252:Ng:-12]":                                                      "agrees EHT 80 Ng 4 Partial BW Info 4?; agrees EHT 80 Ng 16 Partial BW Info 4?",
		"Table 1—EHT at Ng 4\n996-tone RU index\t320 MHz\n3\t[12:4:508, 516:4:1012]\n4\t[12:4:508, 516:4:1012]": "agrees EHT 320 Ng 4 Partial BW Info 97; unsound EHT 320 Ng 4 Partial BW Info 385",
		vht + listHead + row + "Data and pilot carriers: " + misprint:                                           "?",
		vht + "20 MHz 4 16 " + strings.TrimSuffix(ng4, "28") + "\n\n17\nA draft\n28":                            "agrees VHT 20 Ng 4",
		vht + "20 MHz 4 16 " + strings.TrimSuffix(ng4, "28") + "\n\n17\nA draft":                                "?",
		vht + strings.TrimSuffix(ng4, "28") + "\n20 MHz  4  16 28":                                              "agrees VHT 20 Ng 4",
		"> VHT, 20 MHz, Ng 4:\n> > " + below + ",\n> > " + above:                                                "agrees VHT 20 Ng 4",
		"VHT\n20 MHz\n4\n[-28:4:-4, -1, 1, 4:4:28]\n\n2\n[-28:2:-2, -1, 1, 2:2:28]":                             "agrees VHT 20 Ng 4; agrees VHT 20 Ng 2",
	})
}

func TestOtherTablesOfRUs(t *testing.T) {
	const head, he = "RU index,Start,End\n", "Table 1—HE at 20 MHz and Ng 4\n"
	expectTold(t, "a.csv", map[string]string{
		he + "RU index,0,1,2\nStart,-122,-96,-68\nEnd,-96,-68,-40":                              "agrees HE 20 Ng 4 RUs",
		he + "RU index,Start,End,RU index,Start,End\n0,-122,-96,2,-68,-40\n1,-96,-68,3,-44,-20": "unsound HE 20 Ng 4 RUs",
		he + head + "0,-121,-96\n1,-95,-70\n2,-68,-43":                                          "?",
		he + "RU,S (Ng = 4),S (Ng = 16)\n0,-122,-122\n1,-96,-100\n2,-68,-68":                    "?",
		he + "RU index,Start,,End\n0.0,-122.0,,-96.0":                                           "agrees HE 20 Ng 4 RUs",
		"Table 1—52-tone RUs of HE at 20 MHz and Ng 4\n" + head + "0,-122,-68\n1,-68,-16":       "?",
		head + "0,-122,-96\n,,\n" + he + head + "0,-122,-84\nTable 2—HE at 20 MHz and Ng 16":    "agrees HE 20 Ng 4 RUs; agrees HE 20 Ng 16 RUs",
	})
}

func TestTablesOfStartAndEndTones(t *testing.T) {
	const head, he = "Ng\tRU index\t20 MHz\t\t40 MHz\t\n\t\tS\tE\tS\tE\n", "HE\n"
	expectTold(t, "a.txt", map[string]string{
		he + head + "4\t8\t96\t122\t-32\t-4\n\t9\t\t\t4\t32\n16\t0\t-122\t-96\t-244\t-212": "agrees HE 20 Ng 4 RUs; agrees HE 40 Ng 4 RUs; unsound HE 20 Ng 16 RUs; agrees HE 40 Ng 16 RUs",
		he + head + "4\t0\t-122\t\t-244\t-216\n\t1\t-96\t-68\t-220\t-192":                  "agrees HE 40 Ng 4 RUs; ?; ?",
		"Table 1—HE at 20 MHz\nRU\tNg = 4\tNg = 16\n1\t(-96, -68)\t(-96, -64)":             "agrees HE 20 Ng 4 RUs; unsound HE 20 Ng 16 RUs",
		he + "Width\tNg\tRU\tStart\tEnd\n20\t16\t1\t-122\t-84\n\t\t2\t-100\t-68":           "agrees HE 20 Ng 16 RUs?",
		he + "Ng RU 20 MHz 40 MHz\n4 8 96 122 -32 -4\n  9   4 32\n 10  28 56":              "agrees HE 20 Ng 4 RUs; agrees HE 40 Ng 4 RUs",
		he + "Ng RU 20 MHz 40 MHz\n4 0 -122 -96 -244 -216\n1 -96 -68\n2 -68 -40 -192 -164": "?; ?; ?",
		"HE, 20 MHz\n16\n0\n-122\n-84\n\n1\n-96\n-64\n":                                    "unsound HE 20 Ng 16 RUs",
		he + "RU 1 should have (-100, -68).":                                               "?",
	})
}

func TestRunningText(t *testing.T) {
	const lead = "In VHT at 20 MHz and Ng = 4"
	broken := func(between string) string { return strings.Replace(ng4, " -8,", between+"-8,", 1) }
	expectTold(t, "a.txt", map[string]string{
		lead + ": " + ng4 + " (16 in all).":                               "agrees VHT 20 Ng 4",
		lead + ", change " + misprint + " to " + ng4 + ".":                "unsound VHT 20 Ng 4; agrees VHT 20 Ng 4",
		lead + " use [-28:Ng:-4, -1, 1, 4:Ng:28], Ns = 17.":               "unsound VHT 20 Ng 4",
		lead + " use " + ng4 + "; 40 MHz, Ng 4 has " + ng4At40 + ".":      "agrees VHT 20 Ng 4; agrees VHT 40 Ng 4",
		lead + " use " + ng4 + ", 32.":                                    "unsound VHT 20 Ng 4",
		lead + " use " + ng4[1:]:                                          "unsound VHT 20 Ng 4",
		lead + " use " + broken("\n\nSubmission   page 3\n\fMay 2011\n"):  "agrees VHT 20 Ng 4",
		lead + " use " + strings.Replace(ng4, "-8", "–\n8", 1):            "agrees VHT 20 Ng 4",
		lead + " the list has -12, -8, -4, -1, 1, 2, 4, 8.":               "?",
		lead + " use -28:4:28 without DC, and ±1.":                        "?",
		lead + " use ±4, ±8, ±12, ±16, ±20, ±24, 2B":                      "?",
		lead + " use " + strings.TrimSuffix(ng4, "28") + "\n\nSubmission": "?",
		"VHT has all subcarriers -28 to 28 except ±21, ±7 and 0.":         "agrees VHT 20 Ng 1??",
		"802.11ac\n" + ng4: "agrees VHT 20 Ng 4??",
		"VHT, 20 MHz\n\nAnother is ±2, ±6, …, ±122 at Ng 4.":                    "agrees VHT 80 Ng 4?",
		"VHT\n          " + broken("\n20 MHz  4  17 "):                          "unsound VHT 20 Ng 4",
		"VHT\n20 MHz\n4\n16\n" + ng4 + "\n2\n31\n±1, ±2:2:28":                   "agrees VHT 20 Ng 4; unsound VHT 20 Ng 2",
		"VHT\n20 MHz 1 52 ±1:28 except ±7, ±21\nNOTE—Pilots (±21) are skipped.": "unsound VHT 20 Ng 1",
		"The L-STF is on -24, -20, -16, -12, -8, -4, 4, 8, 12, 16, 20, 24.":     "",
		"The pilots are ±11, ±33, ±55, ±77, ±99, ±121, for i = 0, 1, …, 7.":     "",
		"S = {+1, −1, −1, +1, −1, +1, −1, −1}, as in Tables 7-9, 7-10, 7-11.":   "",
		"In HE a 3×1 matrix sends φ11, ψ21, φ21, ψ31.":                          "differs HE 3×1",
		"In HE a 4×2 matrix sends φ11, φ21, φ31, ψ21, …, ψ42.":                  "?",
		"Swap φ11 and ψ21.": "",
	})
}

func TestASheetOfComments(t *testing.T) {
	const head = "Ballot 178,,,,\nCID,Page,Line,Comment,Proposed Change\n"
	expectTold(t, "a.csv", map[string]string{
		head + `7,4,17,"VHT's 20 MHz row for Ng=4 reads ` + misprint + `.","Use ` + ng4 + `"`: "unsound VHT 20 Ng 4; agrees VHT 20 Ng 4",
		head + `7,4,17,The VHT row for 20 MHz and Ng 2 is wrong,"` + ng4 + `"`:                "?",
		head + "7,4,17,40 MHz in VHT at Ng 2,Clarify\n" + `8,4,17,Wrong,"` + ng4 + `"`:        "agrees VHT 20 Ng 4??",
		"PHY,Width,Ng,Ns,Tones\nVHT,20,4,16," + ng4:                                           "agrees VHT 20 Ng 4",
	})
	a := audit(t, "a.csv", []byte(head+`7,4,17,Wrong,"±4:4:244"`), "eht")
	NewWithT(t).Expect(a.Reviews).To(ConsistOf(And(HaveField("PHYName", "eht"), HaveField("Location.Place", "cell E3"), HaveField("Location.Within", "CID 7"))))
}

func TestWhatTrackedChangesDo(t *testing.T) {
	rows := func(lists ...string) []document.Block {
		table := document.Block{Table: true}
		for i, row := range append([]string{strings.TrimSpace(listHead)}, lists...) {
			var cells []document.Cell
			for text := range strings.SplitSeq(row, "\t") {
				cells = append(cells, document.Cell{Text: text})
			}
			table.Rows = append(table.Rows, document.Row{Place: fmt.Sprint("row ", i), Cells: cells})
		}
		return []document.Block{table}
	}
	const right, wrong, other = "20\t4\t16\t" + ng4, "20\t4\t16\t" + misprint, "40\t4\t30\t" + ng4At40
	for _, c := range []struct {
		before, after []string
		want          []review.Change
	}{
		{[]string{wrong, other}, []string{right, other}, []review.Change{review.Mends, ""}},
		{[]string{right}, []string{"20\t2\t16\t" + ng4}, []review.Change{review.Breaks}},
		{[]string{wrong}, []string{"20\t4\t17\t" + ng4}, []review.Change{review.Misses}},
		{[]string{wrong, ""}, []string{"", right}, []review.Change{review.Mends}},
		{[]string{right, ""}, []string{right, other}, []review.Change{"", review.Adds}},
		{[]string{"20\t4\t16\tTBD"}, []string{right}, []review.Change{review.Rewords}},
	} {
		a, err := review.AuditOf("", &document.Document{Blocks: rows(c.after...), Before: rows(c.before...)}, "vht")
		var got []review.Change
		for _, r := range a.Reviews {
			got = append(got, r.Location.Change)
		}
		NewWithT(t).Expect(got, err).To(Equal(c.want), "%q", c.after)
	}
	a, err := review.AuditOf("", &document.Document{Blocks: rows(right), Before: rows(right, other)}, "vht")
	NewWithT(t).Expect(a.Notes, err).To(ContainElement(HavePrefix("They delete row 2 (VHT, 40 MHz, Ng 4")))
}

func FuzzAudit(f *testing.F) {
	html, _ := os.ReadFile(submission)
	for _, seed := range []string{
		string(html), listHead + "20 MHz\t4\t16\t" + ng4 + "\nNOTE—DC (0) is skipped", "Ng\tRU\tS\tE\n4\t0\t-122\t-96\n", "4 0 -122 -96\n1 -96 -68\n",
		"| Nr | Nc | Angles |\n|-|-|-|\n|2|1|φ₁₁, ψ21|", "  Ng  tones\n  --- ---\n  4   ±[4:Ng:28],\n -\n1", "+--+--+\n|a |b |\n+--+--+\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{"a.txt", "a.csv"} {
			if d, err := document.Parse(name, []byte(text)); err == nil {
				a, _ := review.AuditOf(name, d, "")
				NewWithT(t).Expect(a.Unread).NotTo(ContainElement(HaveField("Problem", "")))
			}
		}
	})
}
