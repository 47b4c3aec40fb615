package pasted_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/reference"
)

func spaced[T any](list []T) string { return strings.Trim(fmt.Sprint(list), "[]") }

func TestEverySpellingGivesTheSameList(t *testing.T) {
	for _, text := range []string{
		"-28, -24, -20, -16, -12, -8, -4, -1, 1, 4, 8, 12, 16, 20, 24, 28",
		"−28,−24,–20,—16,‑12,\uf02d8,－４,- 1,+1,4;8;12\t16 20\n24,\u00a02\u200b8,",
		"±28, ±24, ±20, ±16, ±12, ±8, ±4, ±1",
		"± 1, +/-4, ∓8, +-12, \\pm16, \uf0b120, ±24 and ±28.",
		"±28, ±24, …, ±4, ±1",
		"±1, ±4, ±8, ... ±28",
		"-28, -24, …, -4, ±1, 4, 8, …, 28",
		"-28 … -4, -1, 1, 4, 8, . . ., 28",
		"-28, -24...-4, -1, 1, 4..28",
		"$-28, -24, \\ldots, -4, -1, 1, 4, \\dots, 28$",
		"[-28:4:-4 -1 1 4:4:28];",
		"{(-28 : 4 : -4), [-1, 1], 4 to 28}",
		"±[1, 4:4:28]",
		"±28:-4:4, ±1",
		"[-28:Ng:-4], ±1, [4:N_g:28]",
		"-28, -28+Ng, -28 + 2Ng, …, -Ng, -1, 1, Ng, 2 × Ng, …, 28-Ng, 28",
		"-28 to -4 by 4, -1, 1, 4 to 28 by 4",
		"±1, ±4 to ±28 by Ng",
		"\"±1,\uf020±4:4:28\"\r\n",
		"'±1, ±4:4:28",
		"-28:4:28, -1 1 except 0",
	} {
		want := "-28 -24 -20 -16 -12 -8 -4 -1 1 4 8 12 16 20 24 28"
		if strings.Contains(text, "except") {
			want = "-28 -24 -20 -16 -12 -8 -4 4 8 12 16 20 24 28 -1 1"
		}
		list, err := pasted.Tones(text, 4)
		NewWithT(t).Expect(spaced(list), err).To(Equal(want), text)
	}
}

func TestListsKeepWhatWasWritten(t *testing.T) {
	for text, want := range map[string]string{
		"4, 2, 2":                   "4 2 2",
		"±2, ±4, ±34, ±8, ±10":      "-10 -8 -34 -4 -2 2 4 34 8 10",
		"0, ±1":                     "-1 0 1",
		"1:3, 5:5":                  "1 2 3 5",
		"2, 5, …, 11":               "2 5 8 11",
		"-10, -6, …, -2, 2, …, 10":  "-10 -6 -2 2 6 10",
		"-122, -120, …, -112, -108": "-122 -120 -116 -112 -108",
		"All subcarriers -3 to 3 except ±2 and 0": "-3 -1 1 3",
		"-6(L), …, 6 (l), -2(H):4:2(H)":           "-6(L) -2(L) 2(L) 6(L) -2(H) 2(H)",
		"±6(L), ±2(L), ±6(H), ±2(H)":              "-6(L) -2(L) 2(L) 6(L) -6(H) -2(H) 2(H) 6(H)",
		"±2(L), ±6(L), ±2(H), ±6(H)":              "-6(L) -2(L) 2(L) 6(L) -6(H) -2(H) 2(H) 6(H)",
	} {
		list, err := pasted.Tones(text, 4)
		NewWithT(t).Expect(spaced(list), err).To(Equal(want), text)
	}
}

func TestWhatIsUnclearIsRefusedWithItsPlace(t *testing.T) {
	for text, cause := range map[string]string{
		"":                                "empty",
		"2, 6, 1O, 14":                    `character 8, near "2, 6, 1o, 14": cannot read "o"`,
		"2, 6,\n10, ~14":                  `line 2 of the text, character 5`,
		"2, 6*, 10":                       "U+002A",
		"2, 6², 10":                       "U+00B2",
		"?28, ?24":                        "lost when the text was saved",
		"2–10":                            "could be a sign, a range or a sum",
		"2 - 10":                          "could be a sign, a range or a sum",
		"-1,012":                          "leading zero",
		"2, 6.10":                         "fraction",
		"2,, 10":                          "may have been lost",
		"2, -":                            "a number is missing",
		"[2, 6":                           "never closed",
		"2, 6)":                           "closes nothing",
		"-[2, 6]":                         "a number is missing",
		"2, 6, …":                         "a number at each end",
		"2, 6, …, 21":                     "steps of 4 from 6 do not land on 21",
		"2:4:21":                          "do not land on 21",
		"2:0:10":                          "no step",
		"10:4:2":                          "do not land on 2",
		"1:2:3:4":                         "a number is missing",
		"2, 4, …, 20":                     "steps of 2, like the numbers before it, or of 4",
		"±2, …, 10":                       "both have ± or neither",
		"2(L), …, 10(H)":                  "one frequency segment",
		"Ng 4, -28":                       "could be a heading or a product",
		"4, 8 by 4":                       "the step of a progression",
		"1:4 except 9":                    "9 is left out, but is not in the list",
		"1:4 except 1:4":                  "nothing is left",
		"-60000:60000":                    "over 100,000",
		"±1:60000":                        "over 100,000",
		"1, 2, …, 1000000000000":          "at most 100,000",
		strings.Repeat("1:40000, ", 1000): "over 100,000",
		strings.Repeat("(", 1000):         "too many brackets",
	} {
		_, err := pasted.Tones(text, 4)
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(cause)), "%.40s", text)
	}
}

func TestAnyListSurvivesPasting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var want []reference.Subcarrier
		text := ""
		for _, k := range rapid.SliceOfN(rapid.IntRange(-2100, 2100), 1, 50).Draw(t, "tones") {
			want = append(want, reference.Subcarrier{Index: k})
			text += strings.Replace(fmt.Sprint(k), "-", rapid.SampledFrom([]string{"-", "−", "–"}).Draw(t, "minus"), 1)
			text += rapid.SampledFrom([]string{",", ", ", " ", "\u00a0", ",\n", "\n", "\t", " ; "}).Draw(t, "separator")
		}
		NewWithT(t).Expect(pasted.Tones(text, 1)).To(Equal(want))
	})
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{"±[1, 4:4:28]", "-6(L), …, 6(L) except 2(L)", "RU 1: (-96, -64)", "φ11, \\psi_{21}", "–10 dB to 53.75 dB"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _, _ = pasted.Bounds(text)
		_, _ = pasted.Angles(text)
		_, _ = pasted.Range(text)
		if list, err := pasted.Tones(text, 4); err == nil {
			NewWithT(t).Expect(pasted.Tones(spaced(list), 4)).To(Equal(list))
		}
	})
}
