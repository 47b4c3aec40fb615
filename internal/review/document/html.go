package document

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
)

// htmlTable reads a table that Markdown cannot express, which converters then write as HTML.
func htmlTable(lines []string, at int) (rows []Row, next int) {
	if !strings.HasPrefix(strings.TrimSpace(lines[at]), "<table") {
		return nil, at
	}
	open := 0
	for next = at; next == at || open > 0; next++ {
		if next == len(lines) || open > maxBases {
			return nil, at
		}
		open += strings.Count(lines[next], "<table") - strings.Count(lines[next], "</table>")
	}
	d := xml.NewDecoder(strings.NewReader(strings.Join(lines[at:next], "\n")))
	d.Strict, d.AutoClose, d.Entity = false, xml.HTMLAutoClose, xml.HTMLEntity
	tree, err := parseXML(d)
	if err != nil { // its lines are then read as text
		return nil, at
	}
	return htmlRows(tree.child("table"), "the table at "+linePlace(at)), next
}

func htmlRows(table *element, place string) (rows []Row) {
	if caption := table.child("caption"); caption != nil {
		rows = append(rows, line(place, htmlText(caption)))
	}
	var above []Cell
	rowsLeft := map[int]int{} // by column, that a cell from above still covers
	for i, tr := range table.all("tr") {
		row := Row{Place: place + ", row " + strconv.Itoa(i+1)}
		fill := func() {
			for x := len(row.Cells); rowsLeft[x] > 0 && x < len(above); x++ {
				row.Cells = append(row.Cells, Cell{Text: above[x].Text, Merged: true})
				rowsLeft[x]--
			}
		}
		for _, td := range tr.all("td", "th") {
			fill()
			cell := Cell{Text: htmlText(td)}
			for _, nested := range td.all("table") {
				cell.Inner = append(cell.Inner, Block{Table: true, Rows: htmlRows(nested, row.Place)})
			}
			across, _ := strconv.Atoi(td.attribute("colspan"))
			down, _ := strconv.Atoi(td.attribute("rowspan"))
			for range min(max(across, 1), wordColumns) {
				rowsLeft[len(row.Cells)] = down - 1
				row.Cells, cell = append(row.Cells, cell), Cell{Text: cell.Text, Merged: true}
			}
		}
		fill()
		rows, above = append(rows, row), row.Cells
	}
	return rows
}

func htmlText(e *element) string {
	var text strings.Builder
	text.WriteString(e.text)
	for _, c := range e.children {
		if !slices.Contains([]string{"table", "del", "s"}, c.name) {
			text.WriteString(shown(htmlText(c), false, c.name == "sup"))
		}
		if c.name == "p" || c.name == "br" {
			text.WriteByte('\n')
		}
	}
	return text.String()
}
