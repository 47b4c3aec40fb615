package page

import (
	"math"
	"regexp"
	"testing"

	. "github.com/onsi/gomega"
)

func TestACurveMarksWhatIsOutsideItsSpan(t *testing.T) {
	svg := string(Curve{
		Title: "Gain", Tones: []int{-9, -3, 3, 9},
		Expected: []float64{5, 5, 5, 5}, Low: []float64{4, 4, 4, 4}, High: []float64{6, 6, 6, 6}, Received: []float64{4, 0, 5, 10},
	}.Draw())
	g := NewWithT(t)
	g.Expect(svg).To(ContainSubstring("Gain over the band: 2 of 4 outside"))
	// Subcarriers -10 to 10 span 56 to 984, and -0.5 to 10.5 dB span 176 to 28.
	g.Expect(regexp.MustCompile(`class="outside" d="([^"]*)"`).FindStringSubmatch(svg)[1]).To(Equal("M380.8 169.3h0M937.6 34.7h0"))
	g.Expect(svg).To(And(ContainSubstring(">10 dB<"), ContainSubstring(">0 dB<"), ContainSubstring(">-8<")))
}

func TestACurveSurvivesOddValues(t *testing.T) {
	g := NewWithT(t)
	g.Expect(Curve{Tones: []int{1, 2}, Received: []float64{1}}.Draw()).To(BeEmpty())
	svg := Curve{Title: "<b>", Tones: []int{7}, Expected: []float64{3}, Received: []float64{math.Inf(-1)}}.Draw()
	g.Expect(string(svg)).To(And(ContainSubstring(`class="received" d="M520.0 176.0h0"`), Not(MatchRegexp("NaN|Inf|<b>"))))
}
