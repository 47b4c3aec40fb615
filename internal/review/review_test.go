package review_test

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/goccy/go-yaml"
	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/effect"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/review/show"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/schema"
	"github.com/bfconform/bfconform/vectors"
)

var examples = filepath.Join(testenv.Root(), "examples", "proposals")

func reviewFile(t *testing.T, path string) (reviews []*review.Review) {
	t.Helper()
	proposals, err := proposal.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range proposals {
		r, err := review.Of(p)
		if err != nil {
			t.Fatal(err)
		}
		reviews = append(reviews, r)
	}
	return reviews
}

func reviewText(t *testing.T, text string) *review.Review {
	t.Helper()
	return reviewFile(t, testenv.WriteFile(t, "proposal.yaml", text))[0]
}

func outcome(r *review.Review) string {
	if len(r.Findings) > 0 {
		return fmt.Sprintf("%s: %s: %v", r.Verdict, r.Findings[0].Rule, r.Findings[0])
	} else if r.Effect != nil {
		return fmt.Sprintf("%s: %s", r.Verdict, r.Effect.Interop)
	}
	return string(r.Verdict)
}

func TestTheExamples(t *testing.T) {
	want := map[string]string{
		"shift-128.yaml":          "^agrees: understood$",
		"shift-250.yaml":          `^unsound: shift: .* at 372 .*the edge is not the shift\): ±128\?$`,
		"shift-256.yaml":          `^unsound: shift: .* at 378 .*: ±128\?$`,
		"snr-signed.yaml":         `^unsound: range: .* -22 to 41.75 dB.*: offset 22\?$`,
		"snr-unsigned.yaml":       "^differs: misread$",
		"carrier-2.yaml":          "^unsound: mirror: .* 2 to 26 by 4$",
		"doubled-subcarrier.yaml": "^unsound: repeats: .*: -4$",
		"tshark-ru-bounds.yaml":   "^unsound: superset: RU 1 has -96, -64",
		"edmg-angle-widths.yaml":  "^differs: misread$",
		"cmmg-misprint.yaml":      `^unsound: ascending: 34 stands between 52 and 56: 54\?$`,
		"angle-order.yaml":        "^differs: misread$",
		"two-snr-sets.yaml":       "^differs: unreadable$",
		"sixteen-antennas.yaml":   "^differs: misread$",
		"new-phy.yaml":            "^sound$",
	}
	g := NewWithT(t)
	g.Expect(os.ReadDir(examples)).To(HaveLen(len(want)))
	for name, pattern := range want {
		path := filepath.Join(examples, name)
		for _, r := range reviewFile(t, path) {
			g.Expect(outcome(r)).To(MatchRegexp(pattern), name)
		}
		document, err := yaml.YAMLToJSON([]byte(testenv.ReadFile(t, path)))
		g.Expect(schema.Validate("proposal", document), err).To(Succeed(), name)
	}
}

// Every 97th range of RUs stands for them all; every other band is taken.
func TestWhatWasAdoptedAgrees(t *testing.T) {
	for _, p := range standard.PHYs() {
		var documents []any
		for i, b := range slices.Collect(p.Bands()) {
			whole := b == standard.WholeBand(p, b.Width, b.Ng)
			if p.Has(reference.RUStart) && !whole && i%97 != 0 {
				continue
			}
			add := func(kind proposal.Kind, value any) {
				var members map[string]any
				text, _ := json.Marshal(protocol.FromBand(p, b))
				_ = json.Unmarshal(text, &members)
				if members[string(kind)] = fmt.Sprint(value); kind == proposal.RUBounds {
					delete(members, "ru_start")
					delete(members, "ru_end")
				}
				documents = append(documents, members)
			}
			tones, _ := p.Tones(b)
			add(proposal.Tones, tones)
			if delta, err := p.DeltaTones(b); err == nil && whole {
				add(proposal.DeltaTones, delta)
			}
			if rows := standard.RUBounds(p, b.Width, b.Ng); rows != nil && whole {
				add(proposal.RUBounds, rows)
			}
		}
		for chunk := range slices.Chunk(documents, 100) {
			text, _ := json.Marshal(chunk)
			for _, r := range reviewFile(t, testenv.WriteFile(t, "adopted.json", string(text))) {
				if r.Verdict != review.Agrees {
					t.Errorf("%s: %s", r.Subject, outcome(r))
				}
			}
		}
	}
}

func TestVerdicts(t *testing.T) {
	const plan = "phy: new, width: 10, plan: {edges: 26, dc: '0, ±1', pilots: 10"
	const ng1 = "phy: vht, width: 20, ng: 1, tones: '±1:28 except ±7, ±21 NOTE—"
	const control = "phy: vht, control: 'Nc Index (3), Nr Index (3), BW 2, Grouping (2), codebook (1), MU (1), remaining (3), first (1), "
	for text, want := range map[string]string{
		"phy: he, width: 160, tone_shift: {by: ±512}":                                           "agrees",
		"phy: he, width: 160, ng: 16, tone_shift: {by: 516}":                                    "unsound: shift: .*±512",
		"phy: eht, width: 320, tone_shift: {by: [512, 1536]}":                                   "agrees",
		"phy: eht, width: 320, tone_shift: {from: 160, by: 1024}":                               "agrees",
		"phy: he, width: 160, ru_start: 0, ru_end: 73, tone_shift: 512":                         "agrees",
		"phy: eht, width: 320, tone_shift: {by: 1536}":                                          "unsound: spacing: nothing is listed",
		"phy: eht, width: 80, ng: 16, tones: '±4:16:500'":                                       "differs: unreadable",
		"phy: eht, width: 80, ng: 4, partial_bw: 2, tones: '-500:4:-256'":                       "unsound: band: .*: -256",
		"phy: vht, width: 160, tone_shift: {by: 0}":                                             "unsound: shift",
		"phy: vht, width: 160, ng: 4, tone_shift: {by: 127}":                                    "unsound: shift",
		"phy: vht, width: 160, ng: 4, tones: '±6:4:126, ±130, ±132:4:248, ±250'":                "unsound: copies: not in the 80 MHz list",
		"phy: vht, width: 20, ng: 4, tones: '±1:4:25, ±28'":                                     "differs: misread",
		"phy: vht, width: 20, ng: 4, tones: '±4:4:28'":                                          "differs: unreadable",
		"phy: vht, width: 20, ng_prime: 8, delta_tones: '±1, ±4:8:28'":                          "agrees",
		"phy: vht, width: 80, ng: 8, tones: '±2:8:122'":                                         "sound",
		"phy: he, width: 20, ng: 16, ru_bounds: {3: [-52, -20], 5: [20, 52]}":                   "unsound: enclosure: RU 3 lies from -42 to -17 and ends at -20, which does not enclose it: -4",
		"phy: he, width: 160, ng: 4, ru_bounds: {1: [-992, -960]}":                              "unsound: enclosure: .* further out than it need be: -988",
		"phy: he, width: 40, ng: 4, tones: '±3, ±4:4:244'":                                      "differs: unreadable",
		"phy: he, width: 40, ng: 4, tones: '±2, ±4:4:244'":                                      "unsound: nulls: .*±2",
		"phy: 802.11ax, width: 20, ng: 1, tones: '±2:122'":                                      "unsound: requirement: .*he-no-ng1",
		"phy: he, width: 40, ng: 8, tones: '±4:8:244'":                                          "sound",
		"phy: he, width: 40, ng: 8, tones: '±8:8:240, ±244'":                                    "unsound: requirement: the list lacks ±4, against he-tones-dc",
		"phy: cmmg, width: 540, ng: 8, tones: '±2:8:82, ±89'":                                   "sound",
		"phy: cmmg, width: 540, ng: 8, tones: '±2, ±9:8:89'":                                    "unsound: requirement: .*cmmg-tones",
		"phy: vht, width: 80, ng: 8, ng_prime: 8, delta_tones: '±2:8:122'":                      "unsound: requirement: .*vht-delta-tones",
		"phy: vht, codebook: 2, angle_bits: {phi: 8, psi: 6}":                                   "unsound: subfields: .*0 to 1",
		"phy: cmmg, nr: 5, nc: 1, angles: ψ51 ψ41 ψ31 ψ21 φ41 φ31 φ21 φ11":                      "unsound: requirement: place 1 has ψ51 and not φ11",
		"phy: vht, tones: '20 MHz 4 16 ±1, ±4:4:28'":                                            "agrees",
		"phy: vht, width: 20, ng: 4, tones: '18 ±1, ±4:4:28'":                                   "unsound: count",
		"phy: vht, width: 20, delta_tones: '4 10 ±1, ±4:8:28'":                                  "agrees",
		"phy: vht, width: 20, delta_tones: '4 16 ±1, ±4:4:28'":                                  "agrees",
		"phy: 11ay, tones: '1 8 46 ±2:Ng:170, ±177'":                                            "agrees",
		"phy: wifi6, angles: '3×1 4 φ11, φ21, ψ21, ψ31'":                                        "agrees",
		ng1 + "Pilot subcarriers (±21, ±7) and DC subcarrier (0) are skipped'":                  "agrees",
		ng1 + "Pilot subcarriers (±21) and DC subcarrier (0) are skipped'":                      "unsound: note: the note leaves out pilots: ±7",
		ng1 + "Pilot subcarriers (0, ±21, ±7) are skipped'":                                     "unsound: note: the note names as pilots what are none: 0",
		ng1 + "DC subcarriers (0, ±1) are skipped'":                                             "unsound: note: .*the list has them: ±1",
		"phy: vht, width: 80+80, report: {snr_sets: 1, first: lower}":                           "agrees",
		"phy: vht, width: 160, report: {first: higher}":                                         "differs: misread",
		"phy: vht, width: 80, report: {snr_sets: 2}":                                            "unsound: sets",
		control + "Reserved (2), token: 6', octets: 3":                                          "agrees",
		control + "token B16-B21, reserved B22-B23'":                                            "differs: misread",
		control + "extra (2), token (6)'":                                                       "differs: understood",
		control + "reserved (2), token (6), reserved (8)'":                                      "differs: unreadable",
		control + "token (6)'":                                                                  "unsound: packing: 22 bits",
		control + "reserved B16-B18, token B18-B23'":                                            "unsound: packing: token starts at bit 18",
		control + "reserved (3), token (5)'":                                                    "unsound: widths: token has 5 bits for 64 values: 6 bits",
		control + "reserved (8)'":                                                               "unsound: subfields: .*token",
		"phy: he, width: 20, ng: 8, superset: '±2:8:122', ru_bounds: {0: [-122, -90]}":          "unsound: coverage",
		"phy: edmg, width: 2160, ng: dynamic, tones: '±2:16:162, ±170, ±174, ±176, ±177'":       "sound",
		"phy: edmg, width: 2160, ng: 0, tones: '±2:16:162, ±177'":                               "unsound: dynamic",
		"phy: edmg, angle_bits: {φ: 4, ψ: 6}":                                                   "agrees",
		"phy: cmmg, codebook: 2, angle_bits: {phi: 6, psi: 4}":                                  "sound",
		"phy: he, codebook: 0, angle_bits: {phi: 0, psi: 4}":                                    "unsound: widths",
		"phy: vht, snr: {offset: 22 dB, range: –10 dB to 53.75 dB}":                             "agrees",
		"phy: he, snr: {kind: delta, bits: 5}":                                                  "differs: unreadable",
		"phy: vht, snr: {step: 0}":                                                              "unsound: format",
		"phy: x, new_phy: true, snr: {offset: 0, step: 1, bits: 4, signed: no, range: [0, 15]}": "sound",
		"phy: eht, nr: 2, nc: 2, angles: [phi11, psi21]":                                        "agrees",
		"phy: cmmg, nr: 5, nc: 1, angles: φ11 φ21 φ31 φ41 ψ21 ψ31 ψ41 ψ51":                      "sound",
		plan + "}, ng: 4, tones: '±2:4:26'":                                                     "sound",
		plan + "}, ng: 1, tones: '±2:26'":                                                       "unsound: pilots: .*±10",
		plan + ", skip_pilots: true}, ng: 4, tones: '±2:4:26'":                                  "unsound: pilots",
		plan + ", skip_pilots: true}, ng: 4, tones: '±2, ±6, ±14:4:26'":                         "sound",
		plan + ", nulls: '13:15'}, ng: 4, tones: '±2:4:26'":                                     "unsound: nulls: .*±14",
		plan + ", centres: 32}, ng: 4, tones: '±6:4:58'":                                        "sound",
	} {
		NewWithT(t).Expect(outcome(reviewText(t, "{"+text+"}"))).To(MatchRegexp("^"+want), text)
	}
}

func TestTheOrderOfAnglesHoldsUpToSixteenRows(t *testing.T) {
	g := NewWithT(t)
	for _, shape := range [][2]int{{9, 2}, {16, 16}} {
		order := rules.Order(shape[0], shape[1])
		g.Expect(order).To(HaveLen(map[int]int{9: 30, 16: 240}[shape[0]]))
		for _, want := range []review.Verdict{review.Sound, review.Unsound} {
			g.Expect(reviewText(t, fmt.Sprintf("{phy: he, nr: %d, nc: %d, angles: '%s'}", shape[0], shape[1], term.Join(order))).Verdict).To(Equal(want))
			slices.Reverse(order)
		}
	}
}

func TestAPastedTableOfSeveralWidths(t *testing.T) {
	const table = "ru_bounds: |\n  Ng\tRU\t20 MHz\t40 MHz\n  4\t8\t96\t122\t-32\t-4\n  9\t4\t36\nphy: he\n"
	g := NewWithT(t)
	g.Expect(reviewFile(t, testenv.WriteFile(t, "a.yaml", table))).To(HaveExactElements(
		And(HaveField("Width", BeEquivalentTo("20")), HaveField("Verdict", review.Agrees)),
		And(HaveField("Width", BeEquivalentTo("40")), HaveField("Verdict", review.Unsound))))
	g.Expect(reviewFile(t, testenv.WriteFile(t, "a.yaml", table+"width: 20 MHz\nng: 4"))).To(ConsistOf(HaveField("Verdict", review.Agrees)))
	g.Expect(proposal.Read(testenv.WriteFile(t, "a.yaml", table+"ng: 16"))).Error().To(MatchError(ContainSubstring("no column")))
}

func TestEveryAdoptedControlFieldAgrees(t *testing.T) {
	for _, p := range standard.PHYs() {
		text := "phy: " + p.Name() + "\ncontrol:\n"
		for _, s := range p.Definition().Control {
			text += fmt.Sprintf("- %s: %d\n", s.Member, s.Bits)
		}
		NewWithT(t).Expect(outcome(reviewText(t, text))).To(Equal("agrees: understood"), text)
	}
}

func TestEffects(t *testing.T) {
	g := NewWithT(t)
	shift := reviewFile(t, filepath.Join(examples, "shift-250.yaml"))[0].Effect
	g.Expect(shift.Vectors).To(And(ContainElement("vht/tones/160-ng2"), HaveEach(MatchRegexp(`^vht/(tones|delta_tones|sound/\w+)/160-`))))
	g.Expect(shift.Octets).To(Equal(effect.Octets{}))

	// One more matrix is 6 bits at the least, and 28 pairs of 16 bits at the most.
	carrier := reviewFile(t, filepath.Join(examples, "carrier-2.yaml"))[0].Effect
	g.Expect(carrier.Octets).To(And(HaveField("Least", 1), HaveField("Most", 56)))
	g.Expect(carrier.Vectors).To(ContainElement("vht/tones/20-ng4"))
	for _, c := range vectors.Outline().Cases {
		if slices.Contains(carrier.Vectors, c.ID) {
			g.Expect(string(c.In)).To(ContainSubstring(`"width":"20","ng":4`), c.ID)
		}
	}

	// Dropping ±4 shortens only the whole channel's list, and must not fill the gaps of a partial one.
	parts := reviewText(t, "{phy: eht, width: 80, ng: 16, tones: '±12:16:252, ±260:16:500'}").Effect
	g.Expect(parts.Octets).To(And(HaveField("Least", -120), HaveField("Most", BeNumerically("<", 0))))

	sets := reviewFile(t, filepath.Join(examples, "two-snr-sets.yaml"))[0].Effect
	g.Expect(sets.Octets).To(And(HaveField("Least", 1), HaveField("Most", 8)))
	g.Expect(sets.Vectors).NotTo(BeEmpty())

	unsigned := reviewFile(t, filepath.Join(examples, "snr-unsigned.yaml"))[0].Effect
	g.Expect(unsigned.Explanation).To(ContainSubstring("up to 32 dB"))

	widths := reviewFile(t, filepath.Join(examples, "edmg-angle-widths.yaml"))[0].Quantization
	g.Expect(widths).To(HaveExactElements(
		And(HaveField("PhiError", 2.8125), HaveField("PsiError", 2.8125)),
		And(HaveField("PhiError", 11.25), HaveField("PsiError", 0.703125))))
	g.Expect(widths[0].Loss).To(And(BeNumerically(">", 0), BeNumerically("<", widths[1].Loss/2)))

	g.Expect(reviewText(t, "{phy: he, width: 160, ng: 4, tones: '±1:49000'}")).To(And(HaveField("Verdict", review.Unsound), HaveField("Effect", BeNil())))
	g.Expect(reviewText(t, "{phy: eht, width: 160, tone_shift: {by: 512}}").Notes).To(ContainElement(ContainSubstring("provisional")))
}

func FuzzReview(f *testing.F) {
	paths, _ := filepath.Glob(filepath.Join(examples, "*"))
	for _, path := range paths {
		f.Add(testenv.ReadFile(f, path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		path := testenv.WriteFile(t, "proposal.yaml", text)
		if _, err := proposal.Read(path); err == nil {
			reviews := &review.Report{Reviews: reviewFile(t, path)}
			NewWithT(t).Expect(show.JSON(io.Discard, reviews), show.HTML(io.Discard, reviews)).To(Succeed())
		}
	})
}
