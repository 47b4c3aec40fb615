package survey

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
)

// A boundsTable gathers rows into columns. The RU index starts over for each Ng, or each width.
type boundsTable struct {
	columns []*boundsColumn
	group   []*boundsColumn // those that are being filled
	stated  *mentions       // what the rows of the group say, wherever its merged cell has its text
	lastRU  int
	loose   bool
	lost    bool // a row could not be given to its columns
}

// addRow takes the text of each pair of tones in a row. open makes the site of a new column.
func (b *boundsTable) addRow(place string, ru int, m mentions, pairs []string, open func(column int, rows *hint) site) {
	differs := func() bool {
		return len(m.ngs) > 0 && len(b.stated.ngs) > 0 && m.ngs[0] != b.stated.ngs[0] || len(m.widths) > 0 && len(b.stated.widths) > 0 && m.widths[0] != b.stated.widths[0]
	}
	if b.stated == nil || ru <= b.lastRU || differs() {
		b.group, b.stated = nil, new(mentions)
	}
	group := b.stated
	group.ngs, group.widths, b.lastRU = append(group.ngs, m.ngs...), append(group.widths, m.widths...), ru
	for x, text := range pairs {
		if x == len(b.group) {
			c := &boundsColumn{site: open(x, &hint{from: "its row", trust: stated, read: func() mentions { return *group }})}
			b.group, b.columns = append(b.group, c), append(b.columns, c)
		}
		row := boundsRow{place: place, ru: ru}
		if strings.Trim(pasted.Plain(text), "-,/na ") != "" { // a dash or N/A marks an RU that the channel lacks
			row.text = text
		}
		if tones, err := pasted.Tones(text, 0); err == nil && len(tones) == 2 {
			row.tones = tones
		}
		b.group[x].rows = append(b.group[x].rows, row)
	}
}

func (f *finder) addColumns(b *boundsTable) {
	for _, c := range b.columns {
		c.lost, c.loose = b.lost, b.loose
		f.add(c.resolve)
	}
}

// addBounds reports whether a table with a column of RUs was one of start and end tones.
func (f *finder) addBounds(t *table) bool {
	ruAt, width := slices.Index(t.roles, ruColumn), 0
	var rows []document.Row
	for _, row := range t.rows {
		if ruAt < len(row.Cells) && len(ownCells(row)) > 1 && oneNumber().MatchString(row.Cells[ruAt].Text) {
			rows, width = append(rows, row), max(width, slices.Max(ownCells(row))+1)
		}
	}
	var values []int
	for x := range width {
		if r := t.role(x); r == boundColumn || r == labelledColumn || r == otherColumn && t.text(x) == strings.Repeat("; ", strings.Count(t.text(x), ";")) {
			values = append(values, x)
		}
	}
	// A cell holds a tone or a pair of them.
	perPair, singles, cells := 1, 0, 0
	for _, row := range rows {
		for _, x := range values {
			if text := cellText(row, x); text != "" {
				singles, cells = singles+count(oneNumber().MatchString(pasted.Fold(text))), cells+1
			}
		}
	}
	if 2*singles > cells {
		perPair = 2
	}
	if len(values)%perPair != 0 { // a column only sets two others apart
		values = slices.DeleteFunc(values, func(x int) bool {
			return t.role(x) == otherColumn && !slices.ContainsFunc(rows, func(row document.Row) bool { return cellText(row, x) != "" })
		})
	}
	if cells == 0 || len(values)%perPair != 0 || f.site("", scope{newHint("", firm, t.allText())}).scope.isOfOtherTones() {
		return false
	}
	b, labels := new(boundsTable), t.labels(values, len(values)/perPair)
	for _, row := range t.rows {
		if text := joined(row); len(ownCells(row)) == 1 && roleOf(text) == labelledColumn {
			t.section = newHint("the row above", firm, text)
		} else if len(rows) == 0 || rows[0].Place != row.Place {
			b.lost = f.strayRow(t, row) || b.lost
		} else {
			rows = rows[1:]
			var m mentions
			for x, r := range t.roles {
				if r == ngColumn || r == widthColumn {
					m.mention(r, cellText(row, x), t.text(x))
				}
			}
			var pairs []string
			for pair := range slices.Chunk(values, perPair) {
				pairs = append(pairs, strings.TrimSuffix(cellText(row, pair[0])+", "+strings.Repeat(cellText(row, pair[perPair-1]), perPair-1), ", "))
			}
			b.addRow(row.Place, valueOf(cellText(row, ruAt)), m, pairs, func(column int, rows *hint) site {
				inner := scope{newHint("the head of its column", stated, labels[column]), rows}
				if t.section != nil {
					inner = append(inner, t.section)
				}
				return f.site(row.Place, append(inner, t.outer...))
			})
		}
	}
	f.addColumns(b)
	return true
}

// strayRow takes a row without an RU index: a note, a title, or one whose index is lost.
func (f *finder) strayRow(t *table, row document.Row) (lost bool) {
	if lost = len(ownCells(row)) > 1 && holdsData(row.Cells); lost {
		f.addUnread(f.site(row.Place, t.outer), joined(row), "this row of start and end tones has no RU index")
	} else {
		f.lines([]document.Row{{Place: row.Place, Cells: []document.Cell{{Text: joined(row)}}}}, t.outer)
	}
	return lost
}

func cellText(row document.Row, x int) string {
	if x < len(row.Cells) {
		return row.Cells[x].Text
	}
	return ""
}

func (h *head) allText() (text string) {
	for x := range h.roles {
		text += h.text(x) + "; "
	}
	return text
}

// labels returns the width and the Ng that the head gives each pair of tones. Where it has lost its
// merged cells, its labels share the pairs evenly.
func (h *head) labels(columns []int, pairs int) []string {
	labels := make([]string, pairs)
	for _, cells := range h.rows {
		var own []string
		for x, cell := range cells {
			if x >= columns[0] && !cell.Merged && roleOf(cell.Text) == labelledColumn {
				own = append(own, cell.Text)
			}
		}
		for i := range labels {
			if x := columns[i*len(columns)/pairs]; len(cells) > columns[len(columns)-1] && cells[x].Text != "" && cells[columns[len(columns)-1]].Text != "" {
				labels[i] += cells[x].Text + "; "
			} else if len(own) > 0 && pairs%len(own) == 0 {
				labels[i] += own[i/(pairs/len(own))] + "; "
			}
		}
	}
	return labels
}
