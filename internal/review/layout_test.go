package review_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// layouts write a row as documents do. Each takes the PHY, the width, Ng, Ns and the lines of the list.
var layouts = map[string]func(phy, width string, ng, ns int, lines []string) string{
	"a sentence": func(phy, width string, ng, ns int, lines []string) string {
		return fmt.Sprintf("At %s MHz with Ng = %d, %s sends %s (Ns = %d).\n", width, ng, phy, strings.Join(lines, "\n"), ns)
	},
	"a cell to a line": func(phy, width string, ng, ns int, lines []string) string {
		return fmt.Sprintf("%s\n\tWidth\n\tNg\n\tNs\n\tTones\n\n\t%s MHz\n\t%d\n\t%d\n\t%s\n", phy, width, ng, ns, strings.Join(lines, "\n"))
	},
	"cells centred beside it": func(phy, width string, ng, ns int, lines []string) string {
		lines[len(lines)/2] = fmt.Sprintf("%s MHz  %d  %d %s", width, ng, ns, lines[len(lines)/2])
		return phy + "\n" + strings.Join(lines, "\n")
	},
	"a page break": func(phy, width string, ng, ns int, lines []string) string {
		lines[len(lines)/2] = "\n17\n\f" + phy + " draft, May 2019\nWidth Ng Ns Tones\n" + lines[len(lines)/2]
		return fmt.Sprintf("%s\n%s MHz %d %d %s", phy, width, ng, ns, strings.Join(lines, "\n"))
	},
}

func TestNoLayoutTurnsARightListWrongOrAWrongOneRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(standard.PHYs()).Draw(t, "phy")
		width, ng := rapid.SampledFrom(standard.Widths(p)).Draw(t, "width"), rapid.SampledFrom(standard.Groupings(p)).Draw(t, "ng")
		right, _ := p.Tones(standard.WholeBand(p, width, ng))
		tones, at := slices.Clone(right), rapid.IntRange(0, len(right)-1).Draw(t, "place")
		switch rapid.IntRange(0, 7).Draw(t, "misprint") {
		case 0:
			tones[at].Index = -tones[at].Index
		case 1:
			tones[at].Index += rapid.SampledFrom([]int{-20, 1, 300}).Draw(t, "by")
		case 2:
			tones = slices.Delete(tones, at, at+1)
		case 3:
			tones = slices.Insert(tones, at+1, reference.Subcarrier{Index: tones[at].Index + 1, Segment: tones[at].Segment})
		}
		lines := strings.Split(term.Wrap(term.Join(tones), "", rapid.IntRange(20, 120).Draw(t, "columns")), "\n")
		for name, layout := range layouts {
			text := layout(strings.ToUpper(p.Name()), string(width), ng, len(right), slices.Clone(lines))
			a := audit(t, "a.txt", []byte(text), "")
			agrees := len(a.Reviews) == 1 && a.Reviews[0].Verdict == review.Agrees && a.Reviews[0].PHY == p
			if slices.Equal(tones, right) != agrees || len(a.Reviews)+len(a.Unread) == 0 {
				t.Fatalf("with %s: %s %v\n%s", name, told(a), a.Unread, text)
			}
			for _, r := range a.Reviews {
				// In a sentence, a first number without a sign may be the sentence's own.
				if !slices.Equal(r.Tones, tones) && (name != "a sentence" || !slices.Equal(r.Tones, tones[1:])) {
					t.Fatalf("with %s it is misread as %v\n%s", name, r.Tones, text)
				}
			}
		}
	})
}
