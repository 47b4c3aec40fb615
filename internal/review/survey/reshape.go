package survey

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

// This file undoes what authors do to fit a table on a page, so that each list has a cell and a row.

// upright turns the rows of start and end tones that have a column for each RU.
func upright(rows []document.Row) (turned []document.Row) {
	for len(rows) > 0 {
		first, n := rows[0], 1
		if strings.Contains(cellText(first, 0), "RU") && roleOf(cellText(first, 0)) == ruColumn && holdsData(first.Cells) {
			for n < len(rows) && roleOf(cellText(rows[n], 0)) == boundColumn {
				n++
			}
		}
		if n == 1 {
			turned, rows = append(turned, first), rows[1:]
			continue
		}
		for x := range first.Cells {
			column := document.Row{Place: fmt.Sprint(first.Place, ", column ", x+1)}
			for _, row := range rows[:n] {
				column.Cells = append(column.Cells, document.Cell{Text: cellText(row, x)})
			}
			turned = append(turned, column)
		}
		rows = rows[n:]
	}
	return turned
}

// stack puts the parts of a table that stand side by side, under the same head, below each other.
func (t *table) stack() {
	period := 1
	for period < len(t.roles) && t.text(period) != t.text(0) {
		period++
	}
	if period == 1 || period == len(t.roles) || !t.role(0).describes() {
		return
	}
	for x := period; x < len(t.roles); x++ {
		if t.text(x) != t.text(x%period) {
			return
		}
	}
	var rows []document.Row
	for x := 0; x < len(t.roles); x += period {
		for _, row := range t.rows {
			if row.Cells = row.Cells[min(x, len(row.Cells)):min(x+period, len(row.Cells))]; len(ownCells(row)) > 0 {
				rows = append(rows, row)
			}
		}
	}
	t.rows = rows
}

// dropCodes disregards a column that holds the code of a width or of an Ng: its head says so, or it counts from 0.
func (t *table) dropCodes() {
	for x, r := range t.roles {
		if r != widthColumn && r != ngColumn {
			continue
		}
		if codeWords().MatchString(t.text(x)) || slices.ContainsFunc(t.rows, func(row document.Row) bool { return cellText(row, x) == "0" }) {
			t.roles[x] = foreignColumn
		}
	}
}

// joinPieces puts a list that goes on in the cell beside it, or in the row below it, into one cell.
func (t *table) joinPieces() {
	for y := len(t.rows) - 1; y >= 0; y-- {
		cells := slices.Clone(t.rows[y].Cells)
		for x := min(len(cells), len(t.roles)) - 1; x > 0; x-- {
			if t.role(x).lists() && t.role(x-1).lists() && goesOn(cells[x-1], cells[x]) {
				cells[x-1].Text, cells[x] = join(cells[x-1], cells[x]), document.Cell{Merged: true, Inner: cells[x].Inner}
			}
		}
		t.rows[y].Cells = cells
	}
	var rows []document.Row
	for _, row := range t.rows {
		if len(rows) == 0 || !t.takeRest(rows[len(rows)-1], row) {
			rows = append(rows, row)
		}
	}
	t.rows = rows
}

// takeRest reports whether a row held nothing but the rest of the lists above it, which now have it.
func (t *table) takeRest(above, row document.Row) bool {
	rests := slices.DeleteFunc(ownCells(row), func(x int) bool { return t.role(x).describes() && row.Cells[x].Text == cellText(above, x) })
	if len(rests) == 0 || slices.ContainsFunc(rests, func(x int) bool {
		return t.role(x).describes() || x >= len(above.Cells) || row.Cells[x].Inner != nil || !goesOn(above.Cells[x], row.Cells[x])
	}) {
		return false
	}
	for _, x := range rests {
		above.Cells[x].Text = join(above.Cells[x], row.Cells[x])
	}
	return true
}

func join(first, rest document.Cell) string {
	return strings.TrimSuffix(first.Text, ",") + ", " + rest.Text
}

var (
	codeWords = text.Pattern(`(?i)field|code`)
	lastTone  = text.Pattern(`[,:] ?([-±]?\d+)(\([LH]\))?\]?,?$`)
	firstTone = text.Pattern(`^\[?([-+±]?\d+)(\([LH]\))?(?:[,:]|$)`)
	lastAngle = text.Pattern(`(?i)` + pasted.AngleName + `,?$`)
)

// longestList, in bytes, is several times that of 320 MHz.
const longestList = 1 << 15

// goesOn reports whether a cell begins where the list in another leaves off.
func goesOn(first, rest document.Cell) bool {
	if first.Merged || rest.Merged || len(first.Text) > longestList {
		return false
	}
	end := pasted.Fold(first.Text[max(len(first.Text)-longestHead/6, 0):])
	if lastAngle().MatchString(end) {
		// An order that lacks or misplaces its first angle is one of its own all the same.
		before, _ := pasted.Angles(first.Text)
		angles, err := pasted.Angles(rest.Text)
		return err == nil && len(before) > 0 && angles[0].Column >= before[len(before)-1].Column &&
			!slices.ContainsFunc(angles, func(a reference.Angle) bool { return slices.Contains(before, a) }) &&
			slices.ContainsFunc(before, func(a reference.Angle) bool { return a.Psi != before[0].Psi })
	}
	last, next := lastTone().FindStringSubmatch(end), firstTone().FindStringSubmatch(pasted.Fold(rest.Text))
	if last == nil || next == nil {
		return false
	}
	step := valueOf(next[1]) - valueOf(last[1])
	return last[2] == "(L)" && next[2] == "(H)" || step > 0 && step <= widestStep
}
