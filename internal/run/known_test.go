package run

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

func TestUpdatingAListKeepsItsBytes(t *testing.T) {
	utf16 := func(text string) string { return "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00" }
	for name, test := range map[string][2]string{
		"Shift JIS":      {"# \x93\xfa\x96\x7b\nvht/a # \x81\x40\n", "\n# r\nvht/b\n"},
		"two encodings":  {"# φ\nvht/a\xa0# M\xfcller\n", "\n# r\nvht/b\n"},
		"a mark, CRLF":   {"\ufeffvht/a # φ\r\n", "\r\n# r\r\nvht/b\r\n"},
		"Windows' UTF16": {utf16("vht/a # x\r\n"), utf16("\r\n# r\r\nvht/b\r\n")[2:]},
	} {
		g, before, added := NewWithT(t), test[0], test[1]
		list, err := ReadKnownFailures(testenv.WriteFile(t, "known.txt", before))
		g.Expect(err).NotTo(HaveOccurred(), name)
		cases := make([]reports.Case, 2)
		ids := []string{"vht/a", "vht/b"}
		for i, id := range ids {
			cases[i].ID, cases[i].Status, cases[i].Requirement = id, runner.Failed, "r"
		}
		var after strings.Builder
		g.Expect(list.Update(&after, cases, ids)).To(Succeed())
		g.Expect(after.String()).To(Equal(before+added), name)
	}
}
