package survey

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text"
)

// This file is for lists that are spread over many cells.

var (
	oneNumber    = text.Pattern(`^(?:[-+±]? ?\d+(?:\([LH]\))?|…|\.\.\.),?$`)
	namedCarrier = text.Pattern(`(?i)carrier (?:k ?= ?)?-?\d`)
)

// gathered joins a list that has a cell for each number or for each line into its first cell.
func gathered(cells []document.Cell) []document.Cell {
	cells = slices.Clone(cells)
	for x := 0; x < len(cells); x++ {
		if first := pasted.Fold(cells[x].Text[:min(len(cells[x].Text), 6)]); !strings.HasPrefix(first, "-") && !strings.HasPrefix(first, "±") {
			continue
		}
		texts := []string{pasted.Fold(cells[x].Text)}
		for _, cell := range cells[x+1:] {
			next, last := pasted.Fold(cell.Text), texts[len(texts)-1]
			joins := oneNumber().MatchString(last) && oneNumber().MatchString(next) || strings.HasSuffix(last, ",") && listPiece().MatchString(next)
			if cell.Merged || !joins {
				break
			}
			texts = append(texts, next)
		}
		if len(texts) >= fewestTones || len(texts) > 1 && strings.HasSuffix(texts[0], ",") {
			for i := range texts {
				texts[i], cells[x+i].Text = strings.TrimSuffix(texts[i], ","), ""
			}
			cells[x].Text = strings.Join(texts, ", ")
		}
		x += len(texts) - 1
	}
	return cells
}

// noteColumnLists speaks up for a table that has a row for each subcarrier.
func (f *finder) noteColumnLists(t *table) {
	type column struct {
		first document.Row
		named int
		texts []string
	}
	var columns []column
	for _, row := range t.rows {
		for x, cell := range row.Cells {
			if x == len(columns) {
				columns = append(columns, column{})
			}
			text, c := pasted.Fold(cell.Text[:min(len(cell.Text), longestHead/2)]), &columns[x]
			if c.named+len(c.texts) == 0 {
				c.first = row
			}
			if oneNumber().MatchString(text) {
				c.texts = append(c.texts, text)
			} else if len(text) < longestHead/3 && !t.has(commentColumn) && namedCarrier().MatchString(text) {
				c.named++
			}
		}
	}
	for x, c := range columns {
		tones, err := pasted.Tones(strings.Join(c.texts, ", "), 0)
		if c.named >= fewestTones || err == nil && tones[0].Index < 0 && outlineOf(tones).regular() && len(channelsWhere(outlineOf(tones).fits)) > 0 {
			f.addUnread(f.site(c.first.Place, nil), c.first.Cells[x].Text, "it has a row for each subcarrier; write them as one list, with its width and Ng")
		}
	}
}
