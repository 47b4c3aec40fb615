package document

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
)

var (
	separatorLine = text.Pattern(`^"?sep=([^"\r\n])"?\n`)
	// textFormula keeps a spreadsheet from taking a leading minus for a formula.
	textFormula = text.Pattern(`(?s)^="(.*)"$`)
)

func parseCSV(text string) (*Document, error) {
	separator := sniff(text)
	if match := separatorLine().FindStringSubmatch(text); match != nil {
		separator, text = []rune(match[1])[0], text[len(match[0]):]
	}
	r := newCSVReader(text, separator)
	table, cells, number, nextLine := Block{Table: true}, 0, 0, 1
	for cells <= maxCells {
		texts, err := r.Read()
		if errors.Is(err, io.EOF) {
			return &Document{Blocks: []Block{table}}, nil
		} else if err != nil {
			return nil, fmt.Errorf("it is not CSV (%w); save it again from the spreadsheet", err)
		}
		// Rows are numbered as a spreadsheet shows them: an empty line is one, and a break in a cell is not.
		first, _ := r.FieldPos(0)
		number, nextLine = number+1+first-nextLine, first+1+strings.Count(strings.Join(texts, ""), "\n")
		if len(texts) > maxColumns {
			return nil, fmt.Errorf("row %d has over %d cells; check that it is the right file", number, maxColumns)
		}
		for i := range texts {
			texts[i] = textFormula().ReplaceAllString(texts[i], "$1")
		}
		table.Rows, cells = append(table.Rows, sheetRow("", number, texts)), cells+len(texts)
	}
	return nil, errTooManyCells
}

func newCSVReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = separator, -1, true, separator != '\t'
	return r
}

// sniffed is how many rows tell the separator.
const sniffed = 50

// sniff takes the separator that gives the most rows of one length. A comma comes last, since
// Excel does not quote the commas of a list where it separates cells by something else.
func sniff(text string) rune {
	best, most := ',', 0
	for _, separator := range "\t;|," {
		r, lengths := newCSVReader(text, separator), map[int]int{}
		for range sniffed {
			texts, err := r.Read()
			if err != nil {
				break
			}
			if lengths[len(texts)]++; len(texts) > 1 && lengths[len(texts)] > most {
				best, most = separator, lengths[len(texts)]
			}
		}
	}
	return best
}
