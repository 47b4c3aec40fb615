package pasted_test

import (
	"fmt"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/reference"
)

func TestAngles(t *testing.T) {
	g := NewWithT(t)
	for _, text := range []string{
		"φ11, ψ21", "PHI11 Psi21", "[ϕ₁₁; Ψ₂₁]", "phi(1,1), psi(2, 1)", `$\phi_{11}, \psi_{2,1}$`, "\uf066 11,\n\uf07921,", "Ф11 and ψ2,1.",
	} {
		list, err := pasted.Angles(text)
		g.Expect(spaced(list), err).To(Equal("φ11 ψ21"), text)
	}
	for text, cause := range map[string]string{"11, ψ21": "lost its letter", "φ11, …, ψ21": "character 6", "φ1, ψ21": "cannot read", "φ171": "cannot read", "φ11,21": "lost its letter", " ": "empty"} {
		_, err := pasted.Angles(text)
		g.Expect(err).To(MatchError(ContainSubstring(cause)), text)
	}
}

func TestAnglesOfSixteenRows(t *testing.T) {
	for _, text := range []string{"φ10,1 ψ16,12", "phi(10, 1), psi(16,12)", "φ101, ψ1612"} {
		NewWithT(t).Expect(pasted.Angles(text)).To(Equal([]reference.Angle{{Row: 10, Column: 1}, {Psi: true, Row: 16, Column: 12}}), text)
	}
}

func TestBounds(t *testing.T) {
	g := NewWithT(t)
	for text, indexed := range map[string]bool{
		"(−122, −84), (−100, −68)":                   false,
		"RU index\tS\tE\n0\t-122\t-84\n1\t-100\t-68": true,
		"RU 1: (-100, -68); RU 0: (-122, -84)":       true,
	} {
		rows, got, err := pasted.Bounds(text)
		g.Expect(fmt.Sprint(rows, got), err).To(Equal(fmt.Sprint("map[0:[-122 -84] 1:[-100 -68]] ", indexed)), text)
	}
	for text, cause := range map[string]string{
		"-122, -84, -100": "3 numbers do not make rows", "0 -122 -84 0 -100 -68": "another RU", "-122, …": "write each number out", "": "empty",
		"-122\t\n-100\t-68\n-68\t": "empty cell", "0\t\t-84\n1\t-100\t-68\t2": "empty cell", "(-122), (-100, -68), (-68)": "empty cell",
		"\t-122\n\t\n\n\t-100\n\t-68\n\n\t\n\t-36": "empty cell",
	} {
		_, _, err := pasted.Bounds(text)
		g.Expect(err).To(MatchError(ContainSubstring(cause)), text)
	}
}

func TestNumbers(t *testing.T) {
	g := NewWithT(t)
	for text, want := range map[string]float64{"−10 dB": -10, "0,25": 0.25, "1/4dB": 0.25, ".25": 0.25, "+22": 22, "2.5e-1": 0.25} {
		g.Expect(pasted.Number(text, "db")).To(Equal(want), text)
	}
	for _, text := range []string{"1,000", "NaN", "1/0", "0/0", "1e999", "0x10", "10 MHz", ""} {
		g.Expect(pasted.Number(text, "db")).Error().To(HaveOccurred(), text)
	}
	g.Expect(pasted.Integer("4.0", "")).To(Equal(4))
	g.Expect(pasted.Integer("4.5", "")).Error().To(MatchError(ContainSubstring("whole")))
	for _, text := range []string{"from –10 dB to 53.75 dB", "[-10, 53.75] dB", "-10…53,75", "-10..53.75", "-10 – 53.75", "-10,53.75"} {
		g.Expect(pasted.Range(text)).To(Equal([2]float64{-10, 53.75}), text)
	}
	g.Expect(pasted.Range("-10,53,75")).Error().To(HaveOccurred())
	for text, want := range map[string]string{"160": "160", "160\u00a0MHz": "160", "160.0": "160", "80 MHz + 80 mhz": "80+80", "2.16 GHz": "2160"} {
		g.Expect(pasted.Width(text)).To(BeEquivalentTo(want), text)
	}
}
