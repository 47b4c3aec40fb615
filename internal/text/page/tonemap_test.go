package page_test

import (
	"html/template"
	"math"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/page"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/vht"
)

func row(label string, segment reference.FrequencySegment, indices ...int) page.ToneRow {
	r := page.ToneRow{Label: label}
	for _, k := range indices {
		r.Tones = append(r.Tones, reference.Subcarrier{Index: k, Segment: segment})
	}
	return r
}

// places returns the x of each mark of a class.
func places(svg, class string) []string {
	var xs []string
	for _, path := range regexp.MustCompile(`class="`+class+`"[^>]* d="([^"]*)"`).FindAllStringSubmatch(svg, -1) {
		for _, move := range strings.Split(path[1], "M")[1:] {
			xs = append(xs, strings.Fields(move)[0])
		}
	}
	return xs
}

func TestToneMapMarksDifferences(t *testing.T) {
	svg := string(toneMap(vht.Width20, row("Expected", 0, -28, -14, 28), row("Received", 0, -28, 0, 28, 28)))
	g := NewWithT(t)
	g.Expect(places(svg, "extra")).To(Equal([]string{"500.0", "978.0"}))
	g.Expect(places(svg, "missing")).To(Equal([]string{"261.0"}))
	g.Expect(places(svg, "pilot")).To(HaveLen(4 + 1)) // one is the legend's
	g.Expect(svg).To(ContainSubstring("4 subcarriers, 2 extra, 1 missing"))
}

func TestToneMapNamesAnotherOrder(t *testing.T) {
	svg := string(toneMap(vht.Width20, row("a", 0, 1, 2), row("b", 0, 2, 1)))
	NewWithT(t).Expect(svg).To(ContainSubstring("2 subcarriers, in another order"))
}

func TestToneMapKeepsSegmentsApart(t *testing.T) {
	svg := string(toneMap(vht.Width80Plus80, row("a", reference.Lower, 122), row("b", reference.Higher, 122)))
	g := NewWithT(t)
	g.Expect(places(svg, "missing")).To(Equal([]string{"478.0"}))
	g.Expect(places(svg, "extra")).To(Equal([]string{"978.0"}))
}

func TestToneMapOfAChannelMadeOfParts(t *testing.T) {
	svg := string(toneMap(vht.Width160, row("a", 0)))
	g := NewWithT(t)
	g.Expect(places(svg, "dc")).To(ConsistOf("255.3", "500.0", "744.7"))
	g.Expect(svg).To(ContainSubstring(">−250<"))
}

func TestToneMapSurvivesWildInput(t *testing.T) {
	g := NewWithT(t)
	for _, width := range []reference.Width{vht.Width20, `"><b>`} {
		svg := string(toneMap(width, row("<b>", 0), row("b", 'x', math.MinInt, math.MaxInt)))
		g.Expect(places(svg, "extra")).To(Equal([]string{"22.0", "978.0"}))
		g.Expect(svg).NotTo(ContainSubstring("<b>"))
	}
}

func toneMap(width reference.Width, rows ...page.ToneRow) template.HTML {
	plan, _ := standard.PlanOf(vht.PHY().Definition().Channels, width)
	return page.ToneMap(plan, width, rows...)
}
