package survey

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

// This file finds start and end tones in lines that have lost their borders.

var (
	boundsLine  = text.Pattern(`(?i)^(?:(\d+(?:\+\d+)? ?mhz) )?(?:ru ?)?((?:-?\d+(?:\([lh]\))? ?){2,})$`)
	punctuation = text.Pattern(`\(([^lh]|$)|([^lh])\)|[\[\],:|&;]`)
)

// boundsFields splits a line that holds only numbers, with or without a width before them.
func boundsFields(line string) (width string, fields []string) {
	if !strings.ContainsAny(line, "0123456789") {
		return "", nil
	}
	if match := boundsLine().FindStringSubmatch(pasted.Plain(punctuation().ReplaceAllString(pasted.Plain(line), "$2 $1"))); match != nil {
		return match[1], strings.Fields(match[2])
	}
	return "", nil
}

// isBoundsLine reports whether a line is an RU index, with or without Ng, and pairs that each span an RU.
func isBoundsLine(line string) bool {
	if trimmed := strings.TrimLeft(line, " \t|"); trimmed == "" || !strings.ContainsAny(trimmed[:1], "0123456789R") {
		return false
	}
	_, fields := boundsFields(line)
	spanning, pairs := 0, (len(fields)-1)/2
	for i := range pairs {
		span := valueOf(fields[len(fields)-1-2*i]) - valueOf(fields[len(fields)-2-2*i])
		spanning += count(span >= ruTones-2 && span < ruTones+widestStep)
	}
	return pairs > 0 && 2*spanning > pairs && valueOf(fields[len(fields)-1-2*pairs]) >= 0
}

// looseBounds returns the first lines that are a table of start and end tones, or the end of all.
func looseBounds(rows []document.Row) (from, to int) {
	found, signed := 0, false
	for i, row := range rows {
		text := row.Cells[0].Text
		if found > 0 && (i-to > pageBreak || row.Heading || someList().MatchString(text) && !isBoundsLine(text) ||
			captionPattern().MatchString(text) && !strings.Contains(strings.ToLower(text), "cont")) {
			if found > 1 && signed {
				break
			}
			found, signed = 0, false
		}
		if isBoundsLine(text) {
			if found == 0 {
				from = i
			}
			_, fields := boundsFields(text)
			found, to, signed = found+(len(fields)-1)/2, i+1, signed || strings.Contains(pasted.Fold(text), "-")
		}
	}
	if found < 2 || !signed {
		return len(rows), len(rows)
	}
	// A damaged first or last row is still the table's.
	for isNumbers := func(i int) bool { _, fields := boundsFields(rows[i].Cells[0].Text); return fields != nil }; ; {
		switch {
		case from > 0 && isNumbers(from-1):
			from--
		case to < len(rows) && isNumbers(to):
			to++
		default:
			return from, to
		}
	}
}

// addLooseBounds reads lines without borders. The narrower channels, which come first, run out of
// RUs first, so a shorter line lacks its first pairs.
func (f *finder) addLooseBounds(rows []document.Row, outer scope) {
	most, leads := 0, map[string]bool{}
	for _, row := range rows {
		if _, fields := boundsFields(row.Cells[0].Text); isBoundsLine(row.Cells[0].Text) {
			if most = max(most, (len(fields)-1)/2); len(fields)%2 == 0 {
				leads[fields[0]] = true
			}
		}
	}
	var widths []reference.Width
	if h := f.recent.first(func(m mentions) bool { return len(m.widths) >= most }); h != nil {
		widths = h.read().widths[len(h.read().widths)-most:]
	}
	b, pairsBefore := &boundsTable{loose: true}, 0
	for _, row := range rows {
		text := row.Cells[0].Text
		width, fields := boundsFields(text)
		if !isBoundsLine(text) && (len(fields) != fewestWritten || most != 1) {
			if len(fields) > 1 || startsWithIndex(text, b.lastRU+1) {
				f.addUnread(f.site(row.Place, outer), text, "this row of start and end tones has a cell that is empty or cannot be read")
				b.lost = true
			}
			continue
		}
		n := (len(fields) - 1) / 2
		lead := numbersIn(strings.Join(fields[:len(fields)-2*n], " "))
		ru, m := lead[len(lead)-1], mentions{widths: widthsIn(width), ngs: lead[:len(lead)-1]}
		if len(leads) > fewestWritten { // they number the lines of the page
			m.ngs = nil
		}
		if ru == b.lastRU+1 && n < pairsBefore && !isChannelEnd(ru) {
			f.addUnread(f.site(row.Place, outer), text, fmt.Sprintf("the row of RU %d has fewer cells than the one before it", ru))
			b.lost = true
			continue
		}
		pairs := make([]string, most)
		for i := range n {
			pairs[most-n+i] = strings.Join(fields[len(lead)+2*i:][:2], ", ")
		}
		pairsBefore = n
		b.addRow(row.Place, ru, m, pairs, func(column int, rows *hint) site {
			inner := scope{rows}
			if len(widths) > 1 {
				inner = append(inner, fixedHint("the head of its column", stated, mentions{widths: widths[column : column+1]}))
			}
			return f.site(row.Place, append(inner, outer...))
		})
	}
	f.addColumns(b)
}

func startsWithIndex(line string, ru int) bool {
	fields := strings.Fields(line)
	return len(fields) > 1 && fields[0] == strconv.Itoa(ru)
}

// isChannelEnd reports whether some channel has just so many RUs.
func isChannelEnd(rus int) bool {
	return len(channelsWhere(func(c channel) bool {
		plan, _ := standard.Channel(c.phy, c.width)
		return plan.RUs == rus
	})) > 0
}

// regrouped joins the lines of a table of start and end tones that has a line for each cell. A row
// begins only where the next RU index stands after whole pairs, so an empty cell spoils its row and
// shifts nothing.
func regrouped(rows []document.Row) (lines []document.Row) {
	for len(rows) > 0 {
		var cells []document.Row
		end := 0
		for ; end < len(rows); end++ {
			if text := strings.TrimSpace(rows[end].Cells[0].Text); len(text) < longestHead/10 && oneNumber().MatchString(pasted.Fold(text)) && !strings.HasSuffix(text, ",") {
				cells = append(cells, document.Row{Place: rows[end].Place, Cells: []document.Cell{{Text: pasted.Fold(text)}}})
			} else if text != "" {
				break
			}
		}
		end = max(end, 1)
		if table := rowsOfCells(cells); len(table) > 1 && isBoundsLine(table[0].Cells[0].Text) {
			lines = append(lines, table...)
		} else {
			lines = append(lines, rows[:end]...)
		}
		rows = rows[end:]
	}
	return lines
}

func rowsOfCells(cells []document.Row) (rows []document.Row) {
	text := func(i int) string { return cells[min(i, len(cells)-1)].Cells[0].Text }
	for from, ru := 0, 0; from < len(cells); ru++ {
		to := from + 1
		if text(to) == "0" { // after its Ng
			to, ru = to+1, 0
		} else if text(from) == "0" {
			ru = 0
		}
		for to < len(cells) && text(to) != strconv.Itoa(ru+1) && text(to) != "0" && text(to+1) != "0" {
			to += 2
		}
		var texts []string
		for i := from; i < min(to, len(cells)); i++ {
			texts = append(texts, text(i))
		}
		rows, from = append(rows, document.Row{Place: cells[from].Place, Cells: []document.Cell{{Text: strings.Join(texts, " ")}}}), to
	}
	return rows
}
