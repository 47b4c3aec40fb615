package term

import "testing"

func TestNearestSuggestsOnlyForASlip(t *testing.T) {
	known := []string{"max_nr", "max_nc", "tones", "widths", "su", "mu", "he", "20", "80+80", "160", "4"}
	for word, want := range map[string]string{
		"maxnr": "max_nr", "MaxNc": "max_nc", "tone": "tones", "widhts": "widths", "SU": "su", "20MHz": "20", "80 + 80 MHz": "80+80",
		"60": "", "3": "", "ht": "", "puncturing": "", "": "", "—": "",
	} {
		if got := Nearest(word, known); got != want {
			t.Errorf("%q suggests %q, want %q", word, got, want)
		}
	}
}
