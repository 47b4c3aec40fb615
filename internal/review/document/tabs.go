package document

import (
	"strings"

	"github.com/bfconform/bfconform/internal/text"
)

// hasCells reports whether tabs part a line into cells, and do not only indent it.
func hasCells(line string) bool { return len(line) > 1 && strings.Contains(line[1:], "\t") }

// lookAhead bounds the lines that a cell may run on for before its table must show itself again.
const lookAhead = 50

// tabbedTable reads a row to a line, as a spreadsheet or a word processor puts it on the clipboard.
// A cell of several lines is in quotes, or its list or its note simply runs on.
func tabbedTable(lines []string, at int) (rows []Row, next int) {
	for ; at < len(lines) && (hasCells(lines[at]) || len(rows) > 0 && strings.HasPrefix(lines[at], "\t")); at++ {
		row, text := Row{Place: linePlace(at)}, lines[at]
		if strings.Count(text, `"`)%2 == 1 && strings.Contains("\t"+text, "\t\"") {
			for end := at + 1; end < min(at+lookAhead, len(lines)); end++ {
				if strings.Count(lines[end], `"`)%2 == 1 {
					text, at = strings.Join(lines[at:end+1], "\n"), end
					break
				}
			}
		}
		for end := min(at+lookAhead, len(lines)); at+1 < end && !strings.Contains(lines[at+1], "\t") && runsOn(lines[at], lines[at+1]); at++ {
			text += "\n" + lines[at+1]
		}
		for cell := range strings.SplitSeq(text, "\t") {
			if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
				cell = strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
			}
			row.Cells = append(row.Cells, Cell{Text: cell})
		}
		rows = append(rows, row)
	}
	return rows, at
}

var (
	noteLine  = text.Pattern(`^\s*NOTE\b`)
	titleLine = text.Pattern(`^(?:(?:Table|Figure) \S*\d|\d+(?:\.\w+)+ \pL)`)
)

func runsOn(line, next string) bool {
	return noteLine().MatchString(next) || strings.HasSuffix(strings.TrimSpace(line), ",") && !isBlank(next)
}

// cellPerLineTable reads what text extractors make of a Word table: a tab begins each cell on a line
// of its own, the cell's further paragraphs follow without one, and a blank line ends the row.
func cellPerLineTable(lines []string, at int) (rows []Row, next int) {
	startsCell := func(i int) bool { return i < len(lines) && strings.HasPrefix(lines[i], "\t") && !hasCells(lines[i]) }
	for startsCell(at) {
		row := Row{Place: linePlace(at)}
		for startsCell(at) {
			end := cellEnd(lines, at, startsCell)
			row.Cells, at = append(row.Cells, Cell{Text: strings.Join(lines[at:end], "\n"), Place: linePlace(at)}), end
		}
		rows, next = append(rows, row), at
		for blanks := 0; blanks < 2 && at < len(lines) && lines[at] == ""; blanks++ {
			at++
		}
	}
	return rows, next
}

// cellEnd returns the line after the cell that begins at a line. What follows a blank line is still
// the cell's if its list or its note runs on, or if the table goes on right after it.
func cellEnd(lines []string, at int, startsCell func(int) bool) int {
	paragraphEnd := func(i int) int {
		for i < len(lines) && lines[i] != "" && !strings.Contains(lines[i], "\t") && !titleLine().MatchString(lines[i]) {
			i++
		}
		return i
	}
	end := paragraphEnd(at + 1)
	for end+1 < len(lines) && lines[end] == "" {
		after := paragraphEnd(end + 1)
		goesOn := startsCell(after) || startsCell(after+1) && lines[after] == ""
		if after == end+1 || !goesOn && !runsOn(lines[end-1], lines[end+1]) {
			break
		}
		end = after
	}
	return end
}
