package survey

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
)

// A table is the rows under one head. A sheet may hold several, with titles between them.
type table struct {
	*head
	rows      []document.Row
	outer     scope
	tally     tally
	inherited bool  // the head is that of the table before
	section   *hint // a row across the table that names a width or an Ng
}

func (f *finder) table(rows []document.Row, outer scope) {
	if len(rows) == 0 {
		return
	}
	t := &table{head: new(head), outer: outer}
	if f.head != nil && len(f.head.roles) == len(rows[0].Cells) && len(outer) == 0 {
		t.head, t.inherited = f.head, true // the rest of a table that a page break has cut
	}
	for _, row := range upright(rows) {
		own := ownCells(row)
		if h := headOf(row.Cells); h != nil && len(own) > 1 && !t.continuesHead(row) {
			f.body(t)
			t = &table{head: h, outer: outer}
		} else if t.continuesHead(row) {
			t.extend(row.Cells)
		} else if len(own) > 0 || slices.ContainsFunc(row.Cells, func(c document.Cell) bool { return c.Inner != nil }) {
			t.rows = append(t.rows, row)
		}
	}
	f.body(t)
	if len(outer) == 0 && len(t.head.rows) > 0 {
		f.head, f.caption.linesSince = t.head, nameReach+1 // the caption is used up
	}
}

// ownCells returns the columns in which a row has text of its own.
func ownCells(row document.Row) (columns []int) {
	for x, cell := range row.Cells {
		if cell.Text != "" && !cell.Merged {
			columns = append(columns, x)
		}
	}
	return columns
}

func (t *table) continuesHead(row document.Row) bool {
	own := ownCells(row)
	return len(t.head.rows) > 0 && !t.inherited && len(t.rows) == 0 && len(own) > 1 && !slices.ContainsFunc(own, func(x int) bool {
		r := roleOf(row.Cells[x].Text)
		return r != boundColumn && r != labelledColumn && r != countColumn && r != tonesColumn || holdsData(row.Cells)
	})
}

func (f *finder) body(t *table) {
	t.stack()
	t.dropCodes()
	if t.has(ruColumn) && (t.has(boundColumn) || t.has(labelledColumn)) && f.addBounds(t) {
		return
	}
	var lines []document.Row
	headless := len(t.head.rows) == 0
	ofBounds := headless && slices.ContainsFunc(t.rows, func(row document.Row) bool { return isBoundsLine(joined(row)) })
	if !ofBounds {
		f.noteColumnLists(t)
		t.joinPieces()
	}
	for y, row := range t.rows {
		switch text := joined(row); {
		case !headless && t.isTitle(row) && roleOf(text) == labelledColumn:
			t.section = newHint("the row above", firm, text)
		case t.isTitle(row) || ofBounds:
			lines = append(lines, document.Row{Place: row.Place, Cells: []document.Cell{{Text: text}}})
		case !f.full():
			f.lines(lines, t.outer)
			f.row(t, y)
			lines = nil
		}
	}
	f.lines(lines, t.outer)
}

// isTitle reports whether a row is a line of text across the table: a title, a caption or a note.
func (t *table) isTitle(row document.Row) bool {
	own := ownCells(row)
	return len(own) == 1 && row.Cells[own[0]].Inner == nil && (len(t.head.rows) == 0 || own[0] == 0 && !t.role(0).lists())
}

func joined(row document.Row) string {
	var texts []string
	for _, cell := range row.Cells {
		if cell.Text != "" && (!cell.Merged || len(texts) == 0 || texts[len(texts)-1] != cell.Text) {
			texts = append(texts, cell.Text)
		}
	}
	return strings.Join(texts, "\t")
}
