package survey

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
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
	for _, row := range rows {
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
	if t.has(ruColumn) && (t.has(boundColumn) || t.has(labelledColumn)) && f.addBounds(t) {
		return
	}
	f.noteColumnLists(t)
	var lines []document.Row
	headless := len(t.head.rows) == 0
	ofBounds := headless && slices.ContainsFunc(t.rows, func(row document.Row) bool { return isBoundsLine(joined(row)) })
	for y, row := range t.rows {
		own := ownCells(row)
		plain := len(own) == 1 && (t.role(own[0]) < tonesColumn || t.role(own[0]) == labelledColumn) && row.Cells[own[0]].Inner == nil
		if text := joined(row); plain && !headless && own[0] == 0 && roleOf(text) == labelledColumn {
			t.section = newHint("the row above", firm, text)
		} else if plain && (own[0] == 0 || headless) || ofBounds {
			lines = append(lines, document.Row{Place: row.Place, Cells: []document.Cell{{Text: text}}})
		} else {
			f.lines(lines, t.outer)
			lines = nil
			f.row(t, y)
		}
	}
	f.lines(lines, t.outer)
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

// statedIn reads the cells of a row that say what its list is for. An empty one stands for a merged
// cell, whose text is above it or, where it was centred, below.
func (t *table) statedIn(y int) (m mentions, unreadable string) {
	for x, r := range t.roles {
		if !r.describes() {
			continue
		}
		text := func(y int) string {
			if y < 0 || y >= len(t.rows) || x >= len(t.rows[y].Cells) || len(ownCells(t.rows[y])) == 1 && roleOf(t.rows[y].Cells[x].Text) != labelledColumn && len(t.rows[y].Cells[x].Text) > 10 {
				return ""
			}
			return t.rows[y].Cells[x].Text
		}
		if own := text(y); own != "" {
			if !m.mention(r, own, t.text(x)) && r != phyColumn && strings.ContainsAny(own, "0123456789") {
				unreadable = own
			}
			continue
		}
		for _, direction := range map[role][]int{widthColumn: {-1, 1}, ncbColumn: {-1, 1}, ngColumn: {-1, 1}, phyColumn: {-1}, nrColumn: {-1}}[r] {
			other := y
			for other >= 0 && other < len(t.rows) && text(other) == "" && max(other-y, y-other) < longestMerge {
				other += direction
			}
			if !t.has(commentColumn) {
				m.mention(r, text(other), t.text(x))
			}
		}
	}
	return m, unreadable
}

// longestMerge is more rows than any channel has RUs.
const longestMerge = 200

func (f *finder) row(t *table, y int) {
	cells := gathered(t.rows[y].Cells)
	m, unreadable := t.statedIn(y)
	rowHint := fixedHint("its row", stated, m)
	var prose []string
	for x, cell := range cells {
		if t.role(x) == cidColumn {
			rowHint.cid = anyNumber.FindString(cell.Text)
		} else if !t.role(x).describes() && !cell.Merged && !dataCell.MatchString(pasted.Fold(cell.Text)) {
			prose = append(prose, cell.Text)
		}
	}
	described := len(m.widths)+len(m.ngs)+len(m.primes)+len(m.shapes)+len(m.counts) > 0
	for x, cell := range cells {
		inner := scope{rowHint, newHint("the head of its column", firm, t.text(x))}
		if t.section != nil {
			inner = append(inner, t.section)
		}
		inner = slices.Concat(inner, scope{newHint("its cell", near, cell.Text), newHint("its row", near, strings.Join(prose, " … "))}, t.outer)
		place := cmp.Or(cell.Place, t.rows[y].Place)
		expected := described && (t.role(x) == tonesColumn || t.role(x) == anglesColumn)
		repeated := cell.Merged && (x > 0 && cells[x-1].Text == cell.Text || !expected)
		switch {
		case repeated || t.role(x).describes() && !someList.MatchString(cell.Text):
		case expected && unreadable != "":
			f.addUnread(f.site(place, inner), unreadable, "this cell of its row cannot be read")
		case !f.cell(t, cells, x, f.site(place, inner), expected):
			f.passage(splitLines([]document.Row{{Place: place, Cells: cells[x : x+1]}}), inner, false)
		}
		f.blocks(cell.Inner, inner)
	}
}

// cell reads one that holds a list and nothing else, and reports whether it has dealt with it.
// expected is set where the head and the row say that it must hold one.
func (f *finder) cell(t *table, cells []document.Cell, x int, s site, expected bool) bool {
	text, note := pasted.CutNote(cells[x].Text)
	if !expected && len(anyNumber.FindAllStringIndex(text, fewestWritten)) < 2 || strings.TrimSpace(text) == "" && (note != "" || len(cells[x].Inner) > 0) {
		return note == "" || !expected && strings.TrimSpace(text) == "" && !someList.MatchString(note)
	}
	withLoose := func(step, length int) site {
		if len(t.head.rows) == 0 {
			var before []string
			for _, cell := range cells[:x] {
				if cell.Text != "" {
					before = append(before, cell.Text)
				}
			}
			s.scope[0] = looseCells(before, false, step, length)
		}
		return s
	}
	angles, err := pasted.Angles(text)
	if err == nil && x+1 < len(cells) && !cells[x+1].Merged && t.role(x+1) == otherColumn && angleName.MatchString(pasted.Fold(cells[x+1].Text)) {
		f.addUnread(s, text, "the order runs on into the next cell; join the two")
		cells[x+1].Text = ""
		return true
	} else if err == nil && (expected || len(angles) >= fewestAngles || len(t.head.rows) == 0 && len(angles) > 1) {
		f.addAngles(withLoose(0, len(angles)), text, angles, expected)
		return true
	}
	if t.role(x) != anglesColumn {
		var o outline
		if o, err = sketch(text, s.scope); err == nil && (expected && len(o.tones) > 1 || o.regular() && o.low > 0) {
			if s = withLoose(o.step, len(o.tones)); !s.scope.isOfOtherTones() {
				f.addTones(s, toneList{outline: o, text: text, note: note, inCell: expected, table: &t.tally})
			}
			return true
		}
	}
	if !expected || err == nil || s.scope.isOfOtherTones() || startsWithWords.MatchString(text) && someList.MatchString(pasted.Fold(text)) {
		return false
	}
	f.addUnread(s, text, err.Error())
	return true
}

var startsWithWords = regexp.MustCompile(`^\W*\pL{2}`)
