package document

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A workbookReader reads the sheets of an .xlsx, hidden ones too.
type workbookReader struct {
	*excelize.File
	cells int
}

func parseWorkbook(raw []byte) (*Document, error) {
	// Numbers are read as they are stored, since a format could write -1012 as -1,012.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked}
	f, err := excelize.OpenReader(bytes.NewReader(raw), options)
	if err != nil {
		return nil, damaged(err)
	}
	defer f.Close()
	w, d := &workbookReader{File: f}, new(Document)
	for _, name := range f.GetSheetList() {
		table, err := w.sheet(name)
		if w.cells > maxCells {
			return nil, errTooManyCells
		} else if err != nil {
			return nil, damaged(err)
		}
		title := line("sheet "+name, name)
		title.Heading = true
		d.Blocks = append(d.Blocks, Block{Rows: []Row{title}}, table)
		pictures, _ := f.GetPictureCells(name) // a chart sheet has none
		d.Objects += len(pictures)
	}
	return d, nil
}

func (w *workbookReader) sheet(name string) (Block, error) {
	table := Block{Table: true}
	rows, err := w.Rows(name)
	if err != nil {
		return table, err
	}
	defer rows.Close()
	for w.cells <= maxCells && rows.Next() {
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return table, err
		}
		w.cells += len(texts) + 1
		table.Rows = append(table.Rows, sheetRow("sheet "+name+", ", len(table.Rows)+1, texts))
	}
	if w.cells > maxCells || len(table.Rows) == 0 {
		return table, rows.Error()
	}
	for y, row := range table.Rows {
		for x := range row.Cells {
			if cell := &row.Cells[x]; strings.Contains(cell.Text, ",") { // only a list is worth the cost
				cell.Text = w.unstruck(name, cellName(x, y), cell.Text)
			}
		}
	}
	if err := w.addComments(name, table.Rows); err != nil {
		return table, err
	}
	return table, w.merge(name, table.Rows)
}

func cellName(x, y int) string {
	name, _ := excelize.CoordinatesToCellName(x+1, y+1) // both come from a sheet
	return name
}

// sheetRow names cells as a spreadsheet does.
func sheetRow(sheet string, number int, texts []string) Row {
	row := Row{Place: fmt.Sprint(sheet, "row ", number), Cells: make([]Cell, len(texts))}
	for x, text := range texts {
		if text = strings.TrimSpace(strings.NewReplacer("_x000D_", "", "\r", "").Replace(text)); text != "" {
			if whole, _ := strings.CutSuffix(text, ".0"); strings.Trim(whole, "-0123456789") == "" && whole != "" { // as scripts write integers
				text = whole
			}
			row.Cells[x] = Cell{Text: text, Place: sheet + "cell " + cellName(x, number-1)}
		}
	}
	return row
}

// unstruck returns a cell's text without what is struck through or raised.
func (w *workbookReader) unstruck(sheet, cell, text string) string {
	var font *excelize.Font
	if id, err := w.GetCellStyle(sheet, cell); err == nil {
		if style, err := w.GetStyle(id); err == nil {
			font = style.Font
		}
	}
	runs, err := w.GetCellRichText(sheet, cell)
	if err != nil || len(runs) < 2 {
		runs = []excelize.RichTextRun{{Text: text}}
	}
	var kept strings.Builder
	for _, run := range runs {
		if run.Font == nil {
			run.Font = font
		}
		if f := run.Font; f == nil {
			kept.WriteString(run.Text)
		} else if !f.Strike {
			kept.WriteString(shown(run.Text, isSymbol(f.Family), f.VertAlign == "superscript"))
		}
	}
	return kept.String()
}

// at returns a cell, lengthening its row if need be.
func (w *workbookReader) at(row *Row, x int) *Cell {
	if missing := x + 1 - len(row.Cells); missing > 0 {
		row.Cells, w.cells = append(row.Cells, make([]Cell, missing)...), w.cells+missing
	}
	return &row.Cells[x]
}

func (w *workbookReader) addComments(sheet string, rows []Row) error {
	comments, err := w.GetComments(sheet)
	for _, comment := range comments {
		x, y, err := excelize.CellNameToCoordinates(comment.Cell)
		if err != nil || w.cells > maxCells {
			return err
		}
		text := comment.Text
		for _, run := range comment.Paragraph {
			text += run.Text
		}
		cell := w.at(&rows[min(y, len(rows))-1], x-1)
		cell.Inner = addLine(cell.Inner, line(fmt.Sprintf("sheet %s, the note at cell %s", sheet, comment.Cell), text))
	}
	return err
}

func (w *workbookReader) merge(sheet string, rows []Row) error {
	ranges, err := w.GetMergeCells(sheet, true)
	for _, r := range ranges {
		left, top, startErr := excelize.CellNameToCoordinates(r.GetStartAxis())
		right, bottom, endErr := excelize.CellNameToCoordinates(r.GetEndAxis())
		if startErr != nil || endErr != nil || top > len(rows) {
			continue
		}
		first := *w.at(&rows[top-1], left-1)
		for y := top - 1; y < min(bottom, len(rows)); y++ {
			for x := left - 1; x < right && w.cells <= maxCells; x++ {
				*w.at(&rows[y], x) = Cell{Text: first.Text, Merged: true}
				w.cells++
			}
		}
		rows[top-1].Cells[left-1] = first
	}
	return err
}
