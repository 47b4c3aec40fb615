package document

// This file reads the tables that are drawn with characters, as Markdown and pandoc write them.

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
)

var (
	border = text.Pattern(`^\s*(?:\|[^+]*)?\+[-=:]{2,}[-=:+| ]*[+|]\s*$`)
	// pipeRule parts the head of a pipe table from its body.
	pipeRule = text.Pattern(`^\s*\|?(?:\s*:?-+:?\s*[|+])+(?:\s*:?-+:?\s*)?$`)
	ruler    = text.Pattern(`^\s*[-=]{2,}(?: +[-=]{2,})+\s*$`)
	rule     = text.Pattern(`^\s*-{8,}\s*$`)
	dashes   = text.Pattern(`[-=]+`)
)

func pipeCells(line string) []string {
	line = strings.ReplaceAll(strings.TrimSpace(line), `\|`, "¦")
	return strings.Split(strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|"), "|")
}

// extend adds a line to each cell of a row.
func (r *Row) extend(texts []string) {
	for i, text := range texts {
		if i == len(r.Cells) {
			r.Cells = append(r.Cells, Cell{})
		}
		r.Cells[i].Text += "\n" + text
	}
}

// maxCellLines bounds the cost of joining the lines of a cell.
const maxCellLines = 1000

// gridTable reads cells that are boxed in by + - and |.
func gridTable(lines []string, at int) (rows []Row, next int) {
	if !strings.HasPrefix(strings.TrimSpace(lines[at]), "+") || !border().MatchString(lines[at]) {
		return nil, at
	}
	for first := at; at < len(lines); at++ {
		if border().MatchString(lines[at]) {
			first = at + 1
			continue
		}
		if !strings.HasPrefix(strings.TrimSpace(lines[at]), "|") || at-first > maxCellLines {
			break
		}
		if at == first {
			rows = append(rows, Row{Place: linePlace(at)})
		}
		rows[len(rows)-1].extend(pipeCells(lines[at]))
	}
	for _, row := range rows {
		for i := range row.Cells {
			row.Cells[i].Text = unchopped(row.Cells[i].Text)
		}
	}
	return rows, at
}

// unchopped joins the numbers that pandoc cuts where a list without spaces is longer than its cell
// is wide. It cuts from the end, so each piece but the first fills a line.
func unchopped(text string) string {
	var whole strings.Builder
	for line := range strings.SplitSeq(text, "\n") {
		piece := strings.TrimSpace(line)
		if len(piece) < len(line)-2 || strings.Contains(piece, " ") || !strings.Contains(piece, ",") {
			whole.WriteByte('\n')
		}
		whole.WriteString(piece)
	}
	return whole.String()
}

// pipeTable reads a row to a line, with | between the cells.
func pipeTable(lines []string, at int) (rows []Row, next int) {
	first := strings.TrimSpace(lines[at])
	boxed := strings.HasPrefix(first, "|") && strings.Count(first, "|") > 2
	if !boxed && (!strings.Contains(first, "|") || at+1 == len(lines) || !pipeRule().MatchString(lines[at+1])) {
		return nil, at
	}
	for ; at < len(lines) && strings.Contains(lines[at], "|"); at++ {
		if !pipeRule().MatchString(lines[at]) {
			row := Row{Place: linePlace(at)}
			row.extend(pipeCells(lines[at]))
			rows = append(rows, row)
		}
	}
	return rows, at
}

// maxHeadLines is how far below the top of a ruled table its ruler may stand.
const maxHeadLines = 10

// ruledTable reads columns that a ruler of dashes marks. A table that ends with dashes may have
// blank lines between its rows, which then run over several lines.
func ruledTable(lines []string, at int) (rows []Row, next int) {
	head, end := at, min(at+2, len(lines))
	if rule().MatchString(lines[at]) {
		head, end = at+1, min(at+maxHeadLines, len(lines))
	}
	offset := slices.IndexFunc(lines[head:end], ruler().MatchString)
	if offset < 0 || isBlank(lines[at]) {
		return nil, at
	}
	body := head + offset + 1
	starts := dashes().FindAllStringIndex(lines[body-1], -1)
	add := func(i int, continues bool) {
		if !continues {
			rows = append(rows, Row{Place: linePlace(i)})
		}
		rows[len(rows)-1].extend(cutAt(lines[i], starts))
	}
	for i := head; i < body-1; i++ {
		add(i, i > head)
	}
	end, closed := ruledEnd(lines, body, head > at || offset == 0)
	wrapped := head > at || slices.ContainsFunc(lines[body:end], isBlank)
	for i := body; i < end; i++ {
		if !isBlank(lines[i]) {
			add(i, wrapped && i > body && !isBlank(lines[i-1]) && len(rows[len(rows)-1].Cells[0].Text) < maxCellLines*len(lines[body-1]))
		}
	}
	if closed {
		end++
	}
	return rows, end
}

// ruledEnd returns the line after the last row, and whether dashes stand there.
func ruledEnd(lines []string, body int, mayClose bool) (end int, closed bool) {
	firstBlank := 0
	for end = body; end < len(lines); end++ {
		blank := isBlank(lines[end])
		if rule().MatchString(lines[end]) || ruler().MatchString(lines[end]) {
			if firstBlank == 0 || end+1 == len(lines) || isBlank(lines[end+1]) {
				return end, true
			}
			break // the top of another table
		}
		if blank && firstBlank == 0 {
			firstBlank = end
		}
		if blank && (!mayClose || end-body > maxCellLines*maxHeadLines) {
			break
		}
	}
	if firstBlank > 0 {
		return firstBlank, false
	}
	return end, false
}

// cutAt cuts a line where the columns start. A word that sticks out of its column stays whole.
func cutAt(line string, columns [][]int) []string {
	runes, texts, from := []rune(line), make([]string, len(columns)), 0
	for i := range columns {
		to := len(runes)
		if i+1 < len(columns) {
			to = max(min(columns[i+1][0], to), from)
		}
		for to > 0 && to < len(runes) && runes[to-1] != ' ' && runes[to] != ' ' {
			to++
		}
		texts[i], from = strings.TrimSpace(string(runes[from:to])), to
	}
	return texts
}
