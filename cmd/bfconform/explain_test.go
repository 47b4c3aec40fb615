package main

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestExplain(t *testing.T) {
	for line, want := range map[string]string{
		"36":                "vht/tones/160-ng1",
		"CID 884":           "disagreed",
		"--cid 1021":        "Right: ±128",
		"36, cid16743":      "CID 16743",
		"1887":              "edmg-control",
		"§9.4.1.49":         "(unconfirmed)",
		"PHY motion 38":     "--clause 'PHY Motion 38'",
		"EDMG-codebooks":    "are in doubt",
		"--phy he cqi":      "provisional: one outside source",
		"vht/tones/20-ng4":  `{"tones":[-28,-24,`,
		"802.11aj":          "IEEE Std 802.11aj-2018",
		"--phy 11ay 1581":   "are in doubt",
		"--phy 11ay --ng 4": "The rising order is a convention",
		"Table 7-X4":        "Printed: 476 subcarriers",
		"ng-codes-falling":  "The rising order is a convention",
		"cmmg":              "IEEE Std 802.11aj-2018",
		"--phy VHT --width 40MHz --nr 3 --codebook 1": "271 octets: 2168 bits",
	} {
		o := testenv.Bfconform(t, strings.Fields("explain "+line)...)
		NewWithT(t).Expect(o).To(And(HaveField("Status", 0), HaveField("Stdout", ContainSubstring(want))), line)
	}
	for line, cause := range map[string]string{
		"": "nothing to explain", "99": "no CID", "36 --phy he": "in he", "Table 7-X4 --phy cmmg": "try Figure 9-121d, Table 9-76c", "--phy 11n": "unknown PHY",
		"tones-160": "try vht-tones-160", "36 --ng 4": "either",
		"--width 20": "--phy", "--phy vht --ng 3": "allowed: 1, 2, 4", "--phy vht --ru-end 3": "vht has no ru_end", "--phy edmg --ng 0": "--matrices",
	} {
		o := testenv.Bfconform(t, strings.Fields("explain "+line)...)
		NewWithT(t).Expect(o).To(And(HaveField("Status", exitUnjudged), HaveField("Stderr", ContainSubstring(cause))), line)
	}
}
