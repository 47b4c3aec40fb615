package he

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/internal/tones"
)

// superset is the upper half of all that a width and Ng can report (CID 16272): 4 upward in steps
// of Ng, between the innermost subcarrier and the edge, each once (CID 16743).
func superset(c reference.Channel, ng int) []int {
	edge := c.Edges[0]
	return slices.Compact(slices.Concat([]int{c.Inner}, tones.Steps(4, edge, ng), []int{edge}))
}

type widthAndNg struct {
	width reference.Width
	ng    int
}

// A span is a superset, and where in it each RU starts and ends.
type span struct {
	superset   []reference.Subcarrier
	start, end []int
}

type ranges map[widthAndNg]span

func newRanges() ranges {
	supersets := tones.NewTable(channels, groupings, superset)
	r := ranges{}
	for _, c := range channels {
		for _, ng := range groupings {
			all, _ := supersets.List(reference.Band{Width: c.Width, Ng: ng})
			r[widthAndNg{c.Width, ng}] = span{all, positions(all, bounds(c, ng, 0)), positions(all, bounds(c, ng, 1))}
		}
	}
	return r
}

// bounds returns the start tones (column 0) or the end tones (column 1) of a channel's RUs.
func bounds(c reference.Channel, ng, column int) []reference.Subcarrier {
	width := c.Width
	if c.Part != "" {
		width = c.Part
	}
	var list []int
	for _, ru := range ruBounds[widthAndNg{width, ng}] {
		list = append(list, ru[column])
	}
	if c.Part != "" {
		return tones.Copies(c, list)
	}
	return tones.Place(list, 0, 0)
}

func positions(all, some []reference.Subcarrier) []int {
	list := make([]int, len(some))
	for i, s := range some {
		list[i] = slices.Index(all, s)
	}
	return list
}

// list returns the run of the superset from the start tone of one RU to the end tone of another.
func (r ranges) list(b reference.Band) ([]reference.Subcarrier, error) {
	s := r[widthAndNg{b.Width, b.Ng}]
	last := len(s.start) - 1
	if b.RUStart < 0 || b.RUStart > last {
		return nil, outside("ru_start", b.RUStart, 0, last)
	}
	if b.RUEnd < b.RUStart || b.RUEnd > last {
		return nil, outside("ru_end", b.RUEnd, b.RUStart, last)
	}
	return slices.Clip(s.superset[s.start[b.RUStart] : s.end[b.RUEnd]+1]), nil
}

func outside(field string, got, first, last int) error {
	return &reference.FieldError{Field: field, Got: fmt.Sprint(got), Allowed: fmt.Sprintf("%d to %d", first, last)}
}
