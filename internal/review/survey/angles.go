package survey

import (
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

var (
	angleLetter = text.Pattern(`(?i)[φϕфψ]|p[hs]i`)
	angleName   = text.Pattern(`(?i)` + pasted.AngleName)
	angleGap    = text.Pattern(`^(?:[\s,;]|and\b)*$`)
	// moreAngles stands beside a run of angles that is not the whole order.
	moreAnglesBefore = text.Pattern(`(?i)(?:…|\.\.\.|\d\d|[φϕфψ]\S*) ?,\s*$`)
	moreAnglesAfter  = text.Pattern(`(?i)^\s*,?\s*(?:…|\.\.\.|etc)|^\s*,\s*(?:\d\d\b|[φϕфψ\\_]|p[hs]i)`)
	subscriptDigits  = text.Pattern(`[₀-₉]+`)
)

// fewestAngles in a sentence are an order. Fewer are only spoken of.
const fewestAngles = 4

// angleRuns finds the lists of angles in a text. One starts over at φ11.
func angleRuns(text string) (runs []run) {
	if !angleLetter().MatchString(text) {
		return nil
	}
	// A subscript digit takes three bytes, so spaces keep every place in the text.
	text = subscriptDigits().ReplaceAllStringFunc(text, func(digits string) string {
		plain := norm.NFKC.String(digits)
		return plain + strings.Repeat(" ", len(digits)-len(plain))
	})
	for _, at := range angleName().FindAllStringIndex(text, -1) {
		if last := len(runs) - 1; last >= 0 {
			gap, again := text[runs[last].to:at[0]], text[at[0]:at[1]] == text[runs[last].from:][:min(at[1]-at[0], len(text)-runs[last].from)]
			ended := strings.TrimSpace(gap) == "" && strings.Contains(text[runs[last].from:runs[last].to], ", ")
			if angleGap().MatchString(gap) && !ended && (!again || !strings.Contains(gap, "\n")) {
				runs[last].to = at[1]
				continue
			}
		}
		runs = append(runs, run{from: at[0], to: at[1], angles: true})
	}
	return runs
}

// addAngles takes a cell, or with inCell unset a run of angles in a text.
func (f *finder) addAngles(s site, text string, angles []reference.Angle, inCell bool) {
	f.add(func() []Item {
		r := s.reading()
		if err := r.readAngles(angles, inCell); err != nil {
			return s.unread(text, err.Error())
		}
		r.set("angles", text)
		return []Item{r.item()}
	})
}

func (r *reading) readAngles(angles []reference.Angle, inCell bool) error {
	var own [2]int
	for _, a := range angles {
		own = [2]int{max(own[0], a.Row), max(own[1], a.Column)}
	}
	length := func(shape [2]int) int { return len(rules.Order(shape[0], shape[1])) }
	shape, err := choose(r.scope.atLeast(near), "the size of V", func(m mentions) [][2]int { return m.shapes }, func(shape [2]int) bool {
		return length(shape) == len(angles)
	})
	if err != nil {
		return err
	}
	if shape.from == nil {
		if shape.value = own; length(own) != len(angles) {
			return errors.New("no size of V is stated for it, and it is not all the angles of any")
		}
		r.guess("No size of V is stated; %d×%d is taken from the angles.", own[0], own[1])
	}
	count := r.chooseCount(len(angles), length(shape.value) == len(angles))
	oneLetter := len(angles) > 1 && !slices.ContainsFunc(angles, func(a reference.Angle) bool { return a.Psi != angles[0].Psi })
	if (!inCell || count == 0 || oneLetter || angles[0].Column > 1) && !isAbout(len(angles), length(shape.value)) && count != len(angles) {
		return errors.New("it has only some of the angles, so it may be an excerpt; give the whole order")
	}
	r.set("nr", shape.value[0])
	r.set("nc", shape.value[1])
	_, err = r.choosePHY(standard.PHYs())
	return err
}
