package pasted

import (
	"errors"
	"fmt"
	"slices"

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
