package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// asideKinds are the parts whose texts a run refers to by an id.
var asideKinds = []string{"footnote", "endnote", "comment"}

// A wordReader reads a Word file once, with its tracked changes accepted or rejected.
type wordReader struct {
	styles map[string]*element
	asides map[string]*element // by kind and id
	reject bool

	tracked                            bool // a change was met
	tables, paragraphs, cells, objects int
	taken                              map[*element]bool // asides that were read
}

func parseWord(p parts, main string) (*Document, error) {
	tree, err := p.tree(main)
	if err != nil {
		return nil, err
	}
	body := tree.child("document").child("body")
	if body == nil {
		return nil, damaged(errors.New("its text is missing"))
	}
	styles, asides := map[string]*element{}, map[string]*element{}
	for _, kind := range append(asideKinds, "style") {
		name, err := p.related(main, kind+"s")
		if err == nil {
			tree, err = p.tree(cmp.Or(name, "word/"+kind+"s.xml"))
		}
		if err != nil {
			return nil, err
		}
		for _, e := range tree.all(kind) {
			if kind == "style" {
				styles[e.attribute("styleId")] = e
			} else {
				asides[kind+" "+e.attribute("id")] = e
			}
		}
	}
	read := func(reject bool) (*wordReader, []Block) {
		w := &wordReader{styles: styles, asides: asides, reject: reject, taken: map[*element]bool{}}
		return w, w.blocks(body, "")
	}
	w, blocks := read(false)
	d := &Document{Blocks: blocks, Objects: w.objects}
	if w.cells > maxCells {
		return nil, errTooManyCells
	}
	if w.tracked {
		_, d.Before = read(true)
	}
	return d, nil
}

// absent reports whether the mark of a tracked change takes what it marks out of this reading.
func (w *wordReader) absent(mark string) bool {
	deleted := mark == "del" || mark == "moveFrom" || mark == "cellDel"
	inserted := mark == "ins" || mark == "moveTo" || mark == "cellIns"
	w.tracked = w.tracked || deleted || inserted
	return deleted && !w.reject || inserted && w.reject
}

// markedAbsent is absent for the properties of a row, a cell or the end of a paragraph.
func (w *wordReader) markedAbsent(properties *element) bool {
	return properties != nil && slices.ContainsFunc(properties.children, func(e *element) bool { return w.absent(e.name) })
}

// blocks reads the body or an aside. Paragraphs are numbered in the body, and have the aside's
// place elsewhere. What is anchored in a paragraph follows it.
func (w *wordReader) blocks(container *element, place string) (blocks []Block) {
	var waiting []Block
	text := ""
	for _, e := range container.all("p", "tbl", "altChunk") {
		switch e.name {
		case "tbl":
			blocks = append(blocks, w.table(e))
		case "altChunk":
			w.objects++
		default:
			at := place
			if at == "" {
				w.paragraphs++
				at = fmt.Sprint("paragraph ", w.paragraphs)
			}
			p := w.paragraph(e, at)
			if text, waiting = text+p.text.String(), append(waiting, p.anchored...); p.joined {
				continue
			}
			row := line(at, text)
			row.Heading = w.isHeading(e)
			blocks, text, waiting = append(addLine(blocks, row), waiting...), "", nil
		}
	}
	if text != "" {
		blocks = addLine(blocks, line(cmp.Or(place, fmt.Sprint("paragraph ", w.paragraphs)), text))
	}
	return append(blocks, waiting...)
}

// table numbers tables and rows as Word shows them with the changes marked, deleted ones included.
func (w *wordReader) table(e *element) Block {
	w.tables++
	table, number := Block{Table: true}, w.tables
	var above []Cell
	for i, tr := range e.all("tr") {
		row := Row{Place: fmt.Sprintf("table %d, row %d", number, i+1)}
		absent := w.markedAbsent(tr.child("trPr"))
		// A merged cell outlives the row that holds its text, so such a row is read as it was.
		w.reject = w.reject != absent
		row.Cells = w.row(tr, row.Place, above)
		w.reject = w.reject != absent
		if above = row.Cells; !absent {
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

func (w *wordReader) row(tr *element, place string, above []Cell) []Cell {
	cells := make([]Cell, columns(tr.child("trPr").child("gridBefore"), 0))
	for _, tc := range tr.all("tc") {
		properties := tc.child("tcPr")
		cell := w.cell(tc, place)
		if w.markedAbsent(properties) || w.cells > maxCells {
			continue
		}
		continues := func(merge string) bool {
			e := properties.child(merge)
			return e != nil && e.attribute("val") != "restart"
		}
		if continues("vMerge") && len(cells) < len(above) {
			cell = Cell{Text: above[len(cells)].Text, Merged: true}
		} else if continues("hMerge") && len(cells) > 0 {
			cell = Cell{Text: cells[len(cells)-1].Text, Merged: true}
		}
		span := max(columns(properties.child("gridSpan"), 1), 1)
		cells = append(append(cells, cell), slices.Repeat([]Cell{{Text: cell.Text, Merged: true}}, span-1)...)
	}
	w.cells += len(cells)
	return cells
}

// wordColumns is the most that a Word table can have.
const wordColumns = 63

func columns(e *element, otherwise int) int {
	if n, err := strconv.Atoi(e.attribute("val")); err == nil && n >= 0 {
		return min(n, wordColumns)
	}
	return otherwise
}

func (w *wordReader) cell(tc *element, place string) (cell Cell) {
	var text strings.Builder
	for _, e := range tc.all("p", "tbl") {
		if e.name == "tbl" {
			cell.Inner = append(cell.Inner, w.table(e))
			continue
		}
		p := w.paragraph(e, place)
		if text.WriteString(p.text.String()); !p.joined {
			text.WriteByte('\n')
		}
		cell.Inner = append(cell.Inner, p.anchored...)
	}
	cell.Text = strings.TrimSpace(text.String())
	return cell
}
