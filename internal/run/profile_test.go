package run

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/runner"
)

func TestEveryWayOfWritingGivesTheSameProfile(t *testing.T) {
	const plain = `{"vht":{"widths":["20","80+80"],"shapes":[[4,2]],"refusals":false},"he":{}}`
	want := map[string]runner.Claim{"vht": {Widths: []string{"20", "80+80"}, Shapes: [][2]int{{4, 2}}, Refusals: new(false)}, "he": {}}
	for _, text := range []string{
		plain, strings.ReplaceAll(plain, ",", "\n\t,"), strings.ReplaceAll(plain, `"`, "”"),
		`{"id":0,"out":{"protocol":1,"name":"fw","claims":` + plain + `}}`,
		"```json\n" + plain + "\n```\n",
		"// ours\n" + strings.Replace(plain, "}}", "}, // all of it\n}", 1),
		"---\n# ours\nVHT:\n\twidths: [20, 80+80]\n\tshapes: [4, 2]\n\trefusals: false\n802.11ax: {}\n...\n",
		"claims:\n  vht:\n    widths:\n    - 20\n    - '80+80'\n    shapes:\n    - [4, 2]\n    refusals: False\n  he: {}\n",
	} {
		NewWithT(t).Expect(parseProfile([]byte(text))).To(Equal(want), text)
	}
	shared := runner.Claim{MaxNr: 4}
	NewWithT(t).Expect(parseProfile([]byte("vht: &all {max_nr: 4}\nhe:\n  <<: *all\n"))).To(Equal(map[string]runner.Claim{"vht": shared, "he": shared}))
}

func TestAProfileThatCouldBeMisreadIsRefused(t *testing.T) {
	for text, cause := range map[string]string{
		"":                                   "it is empty",
		"# nothing yet\n":                    "it is empty",
		`{"claims":{}}`:                      "it is empty",
		"vht:\n  ng: [1]\n\tmax_nr: 4":       "indent with spaces alone",
		"- vht":                              "not an object",
		"PK\x03\x04\x00":                     "not a text file",
		`{"vht":{"max_nr":4}`:                "line 1 is neither JSON nor YAML",
		"vht:\nhe: {}":                       "vht: it has no value",
		"vht: {}\nmax_nr: 4":                 `"max_nr" stands outside any PHY`,
		"vht: {}\nvth: {}":                   `unknown PHY "vth"; did you mean "vht"?`,
		"vht: {}\n11ac: {}":                  "vht is given twice",
		`{"vht":{"ng":[1],"ng":[2]}}`:        `"ng" already defined`,
		"vht: {}\n---\nhe: {}":               "two YAML documents",
		"vht: {}\n---\n---\nhe: {}":          "two YAML documents",
		"claims: {vht: {}}\nhe: {}":          `"he" stands beside "claims"`,
		"vht: {maxnr: 4, ops: [tone]}":       `did you mean "max_nr"? | vht: unknown operation "tone"`,
		"vht: {puncturing: true}":            `unknown member "puncturing"`,
		"vht: {widths: [320]}":               `unknown width "320"`,
		"vht: {widths: []}":                  "empty list",
		"vht: {max_nc: 0}":                   "max_nc is 0",
		"vht: {max_nc: .inf}":                "no finite number",
		"vht: {refusals: no}":                "must be true or false",
		"vht: " + strings.Repeat("[", 10000): "more than 5000 values",
	} {
		_, err := parseProfile([]byte(text))
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(cause)), text)
	}
}
