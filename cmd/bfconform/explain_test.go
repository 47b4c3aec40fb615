package main

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestExplain(t *testing.T) {
	for line, want := range map[string]string{
		"36":               "vht/tones/160-ng1",
		"CID 884":          "disagreed",
		"--cid 1021":       "Right: ±128",
		"36, cid16743":     "CID 16743",
		"1887":             "only cited",
		"§9.4.1.49":        "(unconfirmed)",
		"PHY motion 38":    "--clause 'PHY Motion 38'",
		"EDMG-codebooks":   "are in doubt",
		"--phy he cqi":     "provisional: one outside source",
		"vht/tones/20-ng4": `{"tones":[-28,-24,`,
		"cmmg":             "IEEE Std 802.11aj-2018",
		"--phy VHT --width 40MHz --nr 3 --codebook 1": "271 octets: 2168 bits",
	} {
		o := testenv.Bfconform(t, strings.Fields("explain "+line)...)
		NewWithT(t).Expect(o).To(And(HaveField("Status", 0), HaveField("Stdout", ContainSubstring(want))), line)
	}
	for line, cause := range map[string]string{
		"": "nothing to explain", "99": "no CID", "36 --phy he": "in he", "tones-160": "try vht-tones-160", "36 --ng 4": "either",
		"--width 20": "--phy", "--phy vht --ng 3": "allowed: 1, 2, 4", "--phy vht --ru-end 3": "vht has no ru_end", "--phy edmg --ng 0": "--matrices",
	} {
		o := testenv.Bfconform(t, strings.Fields("explain "+line)...)
		NewWithT(t).Expect(o).To(And(HaveField("Status", exitUnjudged), HaveField("Stderr", ContainSubstring(cause))), line)
	}
}
