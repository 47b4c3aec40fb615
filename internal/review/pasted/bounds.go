package pasted

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

// Bounds reads start and end tones by RU: either a pair for every RU from 0, or rows of an RU
// index and its pair. RU 0 starts below DC, so the sign of the first number tells which.
func Bounds(text string) (rows map[int][2]reference.Subcarrier, indexed bool, err error) {
	s := newScanner(text)
	cells, err := s.cells()
	if err != nil {
		return nil, false, err
	}
	if len(cells) == 0 {
		return nil, false, errors.New("the table is empty")
	}
	columns, shape := 2, "a start tone and an end tone"
	if indexed = cells[0].value >= 0; indexed {
		columns, shape = 3, "an RU index, a start tone and an end tone"
	}
	if len(cells)%columns != 0 {
		return nil, false, fmt.Errorf("%d numbers do not make rows of %s; check that none was lost", len(cells), shape)
	}
	if at, found := s.brokenRow(cells, columns); found {
		return nil, false, s.errorAt(at, "this row has an empty cell, or one too many; each row is %s", shape)
	}
	rows = map[int][2]reference.Subcarrier{}
	for row := range slices.Chunk(cells, columns) {
		ru := len(rows)
		if indexed {
			ru = row[0].value
			if _, twice := rows[ru]; twice || ru < 0 || row[0].segment != 0 {
				return nil, false, s.errorAt(row[0].at, "expected the index of another RU; each row is %s", shape)
			}
		}
		rows[ru] = [2]reference.Subcarrier{row[columns-2].subcarrier(), row[columns-1].subcarrier()}
	}
	return rows, indexed, nil
}

// emptyCell lies between two numbers where a cell is empty, whether a line holds a row or a cell.
var emptyCell = text.Pattern(`\t *\t|, *,|\n *\t *\n *\t`)

// brokenRow finds a row that the count of numbers would make up from two written ones. Where a cell
// has a line to itself, a blank line ends a row.
func (s *scanner) brokenRow(cells []entry, columns int) (at int, found bool) {
	gap := func(i int) string { return string(s.text[cells[i-1].at:cells[i].at]) }
	rowEnd := "\n\n"
	for i := 1; i < len(cells); i++ {
		if !strings.Contains(gap(i), "\n") {
			rowEnd = "\n"
		}
	}
	if len(cells) > columns && strings.Count(string(s.text), rowEnd) >= len(cells)-1 {
		rowEnd = "\x00" // every cell stands apart, so nothing shows the rows
	}
	for i := 1; i < len(cells); i++ {
		between := strings.NewReplacer("(l)", "", "(h)", "").Replace(gap(i))
		if i%columns != 0 && (strings.Contains(between, rowEnd) || strings.ContainsAny(between, ")]") && i%columns == columns-1 || emptyCell().MatchString(between)) {
			return cells[i-1].at, true
		}
	}
	return 0, false
}

// cells returns the numbers of a table, without its punctuation and its headings.
func (s *scanner) cells() (cells []entry, err error) {
	for previous := end; len(cells) <= MaxTones; {
		t, err := s.scan()
		switch {
		case err != nil:
			return nil, err
		case t.kind == end:
			return cells, nil
		case t.kind == word && slices.Contains([]string{"ru", "index", "s", "e", "start", "end"}, t.text):
		case t.kind == word, t.kind == ellipsis, t.kind == plusMinus:
			return nil, s.errorAt(t.at, "cannot read %.20q in a table of start and end tones; write each number out", t.text)
		case t.kind == number, t.kind == minus, t.kind == plus:
			if t, err = s.signed(t, previous == number); err != nil {
				return nil, err
			}
			cells = append(cells, entry{token: t})
		}
		previous = t.kind
	}
	return nil, errors.New("the table holds over 100,000 numbers")
}
