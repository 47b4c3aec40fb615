package proposal_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/spf13/pflag"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/review/proposal"
)

func read(t *testing.T, name, text string) ([]*proposal.Proposal, error) {
	t.Helper()
	list, err := proposal.Read(testenv.WriteFile(t, name, text))
	for _, p := range list {
		p.Source = ""
	}
	return list, err
}

func fromFlags(t *testing.T, args ...string) ([]*proposal.Proposal, error) {
	t.Helper()
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	proposal.AddFlags(flags)
	NewWithT(t).Expect(flags.Parse(args)).To(Succeed())
	list, _, err := proposal.FromFlags(flags)
	return list, err
}

func TestEveryWayOfWritingGivesTheSameProposal(t *testing.T) {
	const plain = `{"phy":"cmmg","width":"540","ng":6,"count":32,"tones":"–89, -86, -80, …, -2, 2, 8, …, 86, 89"}`
	g := NewWithT(t)
	want, err := read(t, "a.json", plain)
	g.Expect(want, err).To(ConsistOf(HaveField("Tones", HaveLen(32))))
	texts := []string{
		"{\r\n\t\"Version\": 1, \"PHY\": \"CMMG\", \"Width\": 540, \"Ng\": 6.0, \"Ns\": \"32\", \"comment\": null,\r\n\t\"Tones\": [-89, \"-86:6:-2\", [\"2:6:86\", 89]]}",
		"// from the draft\n{\"phy\": \"cmmg\", \"width\": \"540 MHz\", \"ng\": 6, \"count\": 32, \"tones\": \"±2:6:86,\n±89\",}",
		"{“phy”: “cmmg”, “width”: 540, “ng”: 6, “count”: 32, “tones”: “±89, ±86, ±80, …, ±2”}",
		"---\nphy:\u00a0cmmg # 802.11aj\nwidth: 540MHz\nng: 6\ncount: 32\ntones: >\n  −89, −86, −80, ...,\n  −2, 2, 8, ..., 86, 89,\n...\n",
		"```json\n" + plain + "\n```\n",
		"phy:\tcmmg\nwidth: 540\nng: 6\ncount: 32\ntones: -89\t-86:6:-2\t2\t8:6:86\t89\n",
		"- phy: cmmg\n  width: 540\n  ng: 6\n  count: 32\n  tones: [-89, -86, -80, …, -2, 2, 8, ..., 86, 89]\n",
		"phy: cmmg\nwidth: 540\nng: 6\ncount: 32\ntones: [-89 -86:6:-2 2:6:86 89]\n",
		"phy: cmmg\nwidth: 540\nng: 6\ncount: 32\ntones: {-89, -86, -80, …, -2, 2, 8, …, 86, 89}\n",
		"phy: cmmg\nwidth: 540\nng: 6\ncount: 32\ntones:\n- -89\n- -86:6:-2\n- 2:6:86\n- 89\n",
	}
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), charmap.Windows1252,
	} {
		text, err := e.NewEncoder().String(plain)
		g.Expect(err).NotTo(HaveOccurred())
		texts = append(texts, text)
	}
	for _, text := range texts {
		g.Expect(read(t, "a.txt", text)).To(Equal(want), text)
	}
	pasted := testenv.WriteFile(t, "pasted.txt", "\ufeff±89, ±86,\r\n±80, …, ±2\r\n")
	g.Expect(fromFlags(t, "--phy=CMMG", "--width=540 MHz", "--ng=6", "--count=32", "--tones=@"+pasted)).To(Equal(want))
}

func TestSegmentsComeInThreeWays(t *testing.T) {
	g, head := NewWithT(t), "phy: vht\nwidth: 80 + 80\nng: 4\n"
	want, err := read(t, "a.yaml", head+"tones: -2(L), 2(L), -2(H), 2(H)")
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(read(t, "a.yaml", head+"tones: [-2, 2, -2, 2]")).To(Equal(want))
	g.Expect(read(t, "a.yaml", head+"tones: [-2, 2, -2, 2]\nsegments: [L, L, H, h]")).To(Equal(want))
}

func TestBoundsComeInFourWays(t *testing.T) {
	g, head := NewWithT(t), "phy: he\nwidth: 20\nng: 16\nru_bounds: "
	want, err := read(t, "a.yaml", head+"{1: [-96, -64]}")
	g.Expect(want, err).To(ConsistOf(HaveField("Bounds", HaveLen(9))))
	for _, rows := range []string{"[[1, -96, -64]]", "'RU 1: (−96, −64)'", "[[-122, -84], [-96, -64], [-68, -36], [-52, -4], [-20, 20], [4, 52], [36, 68], [68, 100], [84, 122]]"} {
		g.Expect(read(t, "a.yaml", head+rows)).To(ConsistOf(HaveField("Bounds", want[0].Bounds)), rows)
	}
	g.Expect(read(t, "a.yaml", head+"[[-122, -84], [-96, -64]]")).To(ConsistOf(HaveField("Bounds", HaveLen(2))))
}

func TestAFileMayHoldSeveral(t *testing.T) {
	const one = "{phy: vht, width: 160, tone_shift: {by: 128}}"
	for _, text := range []string{one + "\n---\n" + one, one + "\n---\n# none\n---\n---\n" + one, one + "\n...\n---\n...\n---\n" + one, "- " + one + "\n- " + one} {
		NewWithT(t).Expect(proposal.Read(testenv.WriteFile(t, "two.yaml", text))).To(HaveExactElements(
			HaveField("Source", HaveSuffix("two.yaml:1")), HaveField("Source", MatchRegexp(`two.yaml:[236]$`))))
	}
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	const list, plan = "phy: vht\nwidth: 20\nng: 4\n", "phy: new\nwidth: 5\nng: 1\ntones: 1\nplan: "
	for text, cause := range map[string]string{
		"":                                                    "no proposal",
		"-28, -24":                                            "--tones @FILE",
		"PK\x03\x04\x14\x00":                                  "not a text file",
		"version: 2\nfuture: 1":                               "line 1: version: format version 2 is newer",
		list:                                                  "nothing is proposed",
		list + "tones:":                                       "line 4: tones: missing",
		list + "tones: 1\nsnr: {offset: 1}":                   "one change",
		list + "tones: 1\nTones: 2":                           "line 5: Tones: it is given twice",
		list + "tones: 1\ncuont: 2":                           "line 5: cuont: not a member here",
		list + "tones: 1\nru_start: 2":                        "ru_start: not a member here",
		list + "tones: 1, x":                                  `line 4: tones: character 4`,
		list + "tones: [1, null, 4]":                          "is empty",
		list + "tones: [010]":                                 "leading zero",
		list + "tones: [1.5]":                                 "fraction",
		list + "tones: {from: 1}":                             "put the text in quotes",
		list + "tones: 2 30 -28, 28":                          "the pasted row has ng 2, but 4 is given",
		"phy: vht\ncontrol: nc 3, columns 3":                  "could be another name for nr",
		"phy: vht\ncontrol: nc, nr":                           "as a subfield",
		list + "tones: 1(L)":                                  "contiguous",
		list + "tones: &a [1]":                                "anchors",
		list + "tones: [1, 2":                                 "line 4 is neither JSON nor YAML",
		"phy: vhtt\nsnr: {offset: 22}":                        `unknown PHY "vhtt"`,
		"phy: vht\nwidth: 60\nng: 1\ntones: 1":                "no width of 60 MHz",
		"phy: vht\nwidth: 20\ntones: 1":                       "ng: missing",
		"phy: vht\nwidth: 20\nng: 0\ntones: 1":                "no dynamic grouping",
		"phy: vht\nwidth: 20\nng: 8\ndelta_tones: 1":          "give it as ng_prime",
		"phy: cmmg\nwidth: 540\nng: 1\ndelta_tones: 1":        "no MU Exclusive report",
		"phy: vht\nwidth: 80+80\nng: 4\ntones: 2, 6":          "add (L) and (H)",
		"phy: vht\nwidth: 80+80\nng: 4\ntones: 2(L), 6":       "either frequency segment",
		"phy: vht\nwidth: 80+80\ntone_shift: {by: 128}":       "nothing is shifted",
		"phy: vht\nwidth: 160\nng: 3\ntone_shift: {by: 128}":  "no list at Ng 3",
		"phy: vht\nwidth: 160\ntone_shift: {by: [-128, 250]}": "the two halves differ",
		"phy: vht\nwidth: 160\ntone_shift: {by: '1,280'}":     "could be one number",
		"phy: vht\nwidth: 160\ntone_shift: {from: 90, by: 1}": "tone_shift.from",
		"phy: he\nwidth: 20\nng: 4\nru_end: 9\ntones: 2":      "ru_end is 9; allowed: 0 to 8",
		"phy: he\nwidth: 20\nng: 4\nru_bounds: [[1, 2], [3]]": "not like the others",
		"phy: vht\nsnr: {offset: ten}":                        `snr.offset: "ten" is not a number`,
		"phy: vht\nsnr: {kind: cqi, offset: 1}":               "snr.step: missing",
		"phy: vht\nsnr: {step: 0,25}":                         "snr.25: not a member",
		"phy: vht\nnr: 2\nnc: 3\nangles: phi11":               "nc: 3 is outside 1 to 2",
		"phy: vht\nangle_bits: {phi: 4, psi: 2}":              "codebook: missing",
		plan + "{edges: 26, dc: 3}":                           "not how many there are",
		plan + "{edges: 26, dc: 0, pilots: 27}":               "beyond the edge",
		plan + "{edges: 26, dc: 0, centres: 20}":              "overlap",
		strings.Repeat("a: 1\n", 6000):                        "5,000 members",
		"{" + strings.Repeat(`"a":1,`, 6000) + `"a":1}`:       "5,000 members",
		plan + "{edges: 2000, dc: 0, pilots: '1:999'}":        "at most 512",
		strings.Repeat("[", 5000):                             "nest more than",
		strings.Repeat("[", 50) + strings.Repeat("]", 50):     "nest more than",
		strings.Repeat("- ", 5000) + "1":                      "nest more than",
		list + "tones: [" + strings.Repeat("1,", 300_000):     "over 100,000",
		strings.Repeat(" ", 11<<20):                           "larger than 10 MB",
	} {
		_, err := read(t, "a.yaml", text)
		NewWithT(t).Expect(err).To(MatchError(And(ContainSubstring("a.yaml"), ContainSubstring(cause))), "%.80s", text)
	}
	_, err := read(t, "a.json", "{\n\"phy\": \"vht\"\n\"ng\": [1}")
	NewWithT(t).Expect(err).To(MatchError(ContainSubstring("line 3 is not JSON")))
}

func TestRefusalsOfFlagsNameTheFlag(t *testing.T) {
	for line, cause := range map[string]string{
		"--phy=vht":                                   "nothing is proposed",
		"--shift=128":                                 "--phy: missing",
		"--phy=vht --shift=128":                       "--width: missing",
		"--phy=vht --width=160 --shift=x":             "--shift: character 1",
		"--phy=vht --width=160 --from=80":             "--shift: missing",
		"--phy=vht --width=160 --shift=128 --nr=2":    "--nr: it has no meaning",
		"--phy=vht --phy=he --snr-offset=1":           "--phy is given more than once",
		"--phy=vht --snr-signed --snr-unsigned":       "--snr-unsigned: it is given twice",
		"--phy=edmg --phi-bits=6":                     "--psi-bits: missing",
		"--phy=vht --width=20 --ng=4 --tones=@absent": "--tones: cannot read absent",
	} {
		_, err := fromFlags(t, strings.Fields(line)...)
		NewWithT(t).Expect(err).To(MatchError(HavePrefix(cause)), line)
	}
}
