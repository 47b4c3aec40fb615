package survey

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
)

// This file reads the cells of a row that has no head to say what they are.

// rowOf returns what the cells of a run's row say: those beside it or, if they say nothing, those on
// the lines right above or below. A run that stands in a sentence has none.
func (fl *flow) rowOf(r run, step, length int) *hint {
	first, last := fl.lineOf(r.from), fl.lineOf(r.to)
	if strings.TrimSpace(fl.text[fl.starts[first]:r.from]) != "" {
		return looseCells(nil, false, step, length)
	}
	above := first
	for above > 0 && first-above < pageBreak && strings.TrimSpace(fl.text[fl.starts[above-1]:fl.starts[above]]) == "" {
		above--
	}
	beside := slices.Concat(fl.cells[first : last+1]...)
	rows := []*hint{
		looseCells(beside, true, step, length),
		looseCells(slices.Concat(slices.Concat(fl.cells[above:first]...), beside), false, step, length),
		looseCells(slices.Concat(fl.cells[last+1:min(last+2, len(fl.cells))]...), false, step, length),
	}
	if i := slices.IndexFunc(rows, func(h *hint) bool { return h.trust == stated }); i >= 0 {
		return rows[i]
	}
	return rows[1]
}

// looseCells tells what the cells of a row without a head are, by the list that they stand beside.
// Cells that may be another row's, or the numbers of pages and lines, count only where they fit.
func looseCells(cells []string, beside bool, step, length int) *hint {
	if i := slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, "mhz") }); i > 0 { // wrapped in its cell
		cells = slices.Concat([]string{cells[0] + " MHz"}, cells[1:i], cells[i+1:])
	}
	text := terms(strings.Join(cells, " "))
	m := mentions{widths: widthsIn(text), shapes: pairsIn(shapeName(), text)}
	var numbers []int
	for _, cell := range cells {
		if n, err := pasted.Integer(cell, ""); err == nil {
			numbers = append(numbers, n)
		}
	}
	if len(m.widths) > 1 {
		m.widths = nil
	}
	trust := far
	if step == 0 && len(m.shapes) == 1 && (beside || len(numbers) == 1 && isAbout(numbers[0], length)) { // angles
		m.counts, trust = numbers, stated
	} else if i := ngAmong(numbers, beside && len(numbers)+len(m.widths) <= mostCells, step, length); i >= 0 {
		m.ngs, m.counts, trust = numbers[i:i+1], numbers[i+1:], stated
	} else if step > 0 && slices.Contains(numbers, step) && len(numbers) <= mostCells {
		m.ngs = []int{step}
	}
	h := fixedHint("its row", trust, m)
	h.unsure = true
	return h
}

// mostCells is the width, Ng and Ns.
const mostCells = 3

// ngAmong returns where Ng stands before Ns, or -1. Both must fit the list, but if the numbers are
// surely its row's, one will do: the other is then a misprint.
func ngAmong(numbers []int, surely bool, step, length int) int {
	for i := len(numbers) - 2; i >= 0 && step > 0; i-- {
		ngFits := numbers[i] == step || 2*numbers[i] == step
		countFits := numbers[i+1] == length || len(numbers) <= mostCells && isAbout(numbers[i+1], length)
		if ngFits && countFits {
			return i
		}
	}
	if i := len(numbers) - 2; surely && i >= 0 && step > 0 && (numbers[i] == step || numbers[i] <= widestStep && isAbout(numbers[i+1], length)) {
		return i
	}
	return -1
}
