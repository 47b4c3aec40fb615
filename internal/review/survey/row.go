package survey

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text"
)

// A tableRow is one whose cells are being read.
type tableRow struct {
	*table
	y     int
	cells []document.Cell

	own, inherited mentions // from its cells, and from those that its empty cells stand under
	garbled        string   // a cell that should say what the list is for, and cannot be read
}

// longestMerge is more rows than any channel has RUs.
const longestMerge = 200

// readCells reads those that say what the list in a column is for. An empty one stands for a merged
// cell, whose text is above it or, where it was centred, below.
func (r *tableRow) readCells(list int) {
	r.own, r.inherited, r.garbled = mentions{}, mentions{}, ""
	for x, role := range r.roles {
		text := cellText(r.rows[r.y], x)
		switch {
		case !role.describes() || !r.speaksOf(x, list) || text == "" && r.has(commentColumn):
		case text != "":
			if !r.own.mention(role, text, r.text(x)) && role != phyColumn && anyNumber().MatchString(text) {
				r.garbled = text
			}
		case role == phyColumn, role == nrColumn:
			r.own.mention(role, r.nearest(x, -1), r.text(x))
		case role == widthColumn, role == ncbColumn, role == ngColumn, role == primeColumn:
			r.inherited.mention(role, r.nearest(x, -1), r.text(x))
			r.inherited.mention(role, r.nearest(x, +1), r.text(x))
		}
	}
}

// nearest returns the first text in a column, upwards or downwards.
func (r *tableRow) nearest(x, direction int) string {
	for y, left := r.y, longestMerge; y >= 0 && y < len(r.rows) && left > 0; y, left = y+direction, left-1 {
		if text := cellText(r.rows[y], x); text != "" && !r.isTitle(r.rows[y]) {
			return text
		}
	}
	return ""
}

// sideways reads a table that has its heads down the first column, such as "Ng" beside "4".
func (r *tableRow) sideways(x int) (m mentions) {
	for y := r.y - 1; y >= 0 && r.y-y <= fewestTones && x > 0; y-- {
		name := cellText(r.rows[y], 0)
		if role := roleOf(name); !role.describes() || !m.mention(role, cellText(r.rows[y], x), name) {
			break
		}
	}
	return m
}

func (m mentions) describeAList() bool {
	return len(m.widths)+len(m.ngs)+len(m.primes)+len(m.shapes)+len(m.counts) > 0
}

// shortestList is the length of "φ11 ψ21" and of "±4:4:28".
const shortestList = 7

func (f *finder) row(t *table, y int) {
	r := &tableRow{table: t, y: y, cells: gathered(t.rows[y].Cells)}
	var prose []string
	cid := ""
	for x, cell := range r.cells {
		if r.role(x) == cidColumn {
			cid = anyNumber().FindString(cell.Text)
		} else if !r.role(x).describes() && !cell.Merged && strings.ContainsFunc(cell.Text, unicode.IsLetter) {
			prose = append(prose, cell.Text)
		}
	}
	rest := newHint("its row", near, strings.Join(prose, " … "))
	for x, cell := range r.cells {
		if r.role(x) == foreignColumn || !r.role(x).lists() && len(cell.Text) < shortestList && cell.Inner == nil {
			continue
		}
		r.readCells(x)
		own := fixedHint("its row", stated, r.own)
		own.cid = cid
		expected := r.role(x).lists() && (r.own.describeAList() || r.inherited.describeAList())
		repeated := cell.Merged && (x > 0 && r.cells[x-1].Text == cell.Text || !expected || cell.Text == "")
		if repeated || len(cell.Text) < shortestList && !expected && cell.Inner == nil {
			continue
		}
		inner := scope{own, {from: "its column", trust: stated, read: sync.OnceValue(func() mentions { return r.sideways(x) })}, newHint("the head of its column", firm, r.text(x))}
		if t.section != nil {
			inner = append(inner, t.section)
		}
		inner = slices.Concat(inner, scope{fixedHint("a merged cell", near, r.inherited), newHint("its cell", near, cell.Text), rest}, t.outer)
		s := f.site(cmp.Or(cell.Place, t.rows[y].Place), inner)
		if expected && r.garbled != "" {
			f.addUnread(s, r.garbled, "this cell of its row cannot be read")
		} else if found := len(f.found); !f.listCell(r, x, s, expected) {
			f.passage(splitLines([]document.Row{{Place: s.place, Cells: r.cells[x : x+1]}}), inner, false)
			if expected && len(f.found) == found && someList().MatchString(pasted.Fold(cell.Text)) && !s.scope.isOfOtherTones() {
				f.addUnread(s, cell.Text, "the list could not be told from the words around it")
			}
		}
		f.blocks(cell.Inner, inner)
	}
}

var (
	startsWithWords = text.Pattern(`^\W*\pL{2}`)
	// belowDC spares most comments of a ballot the search for an Ng.
	belowDC = text.Pattern(`(?:^|\W)(?:-|±|pm)\s*[\d\[(]`)
)

// listCell reads a cell that holds a list and nothing else, and reports whether it has dealt with it.
// expected is set where the head and the row say that it must hold one.
func (f *finder) listCell(r *tableRow, x int, s site, expected bool) bool {
	text, note := pasted.CutNote(r.cells[x].Text)
	if strings.TrimSpace(text) == "" && (note != "" || r.cells[x].Inner != nil) {
		return false
	}
	angles, err := pasted.Angles(text)
	if err == nil && r.runsOn(x) {
		f.addUnread(s, text, "the order runs on into the next cell; join the two")
		r.cells[x+1].Text = ""
		return true
	}
	if err == nil && (expected || len(angles) >= fewestAngles || len(r.head.rows) == 0 && len(angles) > 1) {
		f.addAngles(r.withLooseCells(s, x, 0, len(angles)), text, angles, expected)
		return true
	}
	if r.role(x) != anglesColumn && (expected || r.isPart() || belowDC().MatchString(pasted.Fold(text))) {
		var taken bool
		if taken, err = f.tonesCell(r, x, s, toneList{text: text, note: note, inCell: expected, table: &r.tally}); taken {
			return true
		}
	}
	if !expected || s.scope.isOfOtherTones() || startsWithWords().MatchString(text) && someList().MatchString(pasted.Fold(text)) {
		return false
	}
	f.addUnread(s, text, cmp.Or(err, errors.New("it is no list")).Error())
	return true
}

// tonesCell reports whether a cell is a list of subcarriers, and otherwise why it could not be read as one.
func (f *finder) tonesCell(r *tableRow, x int, s site, list toneList) (taken bool, err error) {
	for _, s := range s.forEachNg(list.text) {
		list.outline, err = sketch(list.text, s.scope)
		if err != nil && taken {
			f.addUnread(s, list.text, err.Error())
		}
		if isList := err == nil && (list.inCell && len(list.tones) > 1 || list.regular() && (list.low > 0 || r.isPart())); !isList {
			break
		}
		if s, taken = r.withLooseCells(s, x, list.step, len(list.tones)), true; !s.scope.isOfOtherTones() {
			f.addTones(s, list)
		}
	}
	return taken, err
}

func (r *tableRow) isPart() bool { return r.own.part != [2]int{} }

// runsOn reports whether an order of angles is cut in two by a border that a scan has made up.
func (r *tableRow) runsOn(x int) bool {
	if x+1 == len(r.cells) || r.cells[x+1].Merged || r.text(x+1) != "" {
		return false
	}
	return angleName().MatchString(pasted.Fold(r.cells[x+1].Text))
}

// withLooseCells adds what the cells before a list seem to say, for a head that is lost or unusual.
func (r *tableRow) withLooseCells(s site, x, step, length int) site {
	if r.has(commentColumn) || r.has(cidColumn) {
		return s
	}
	var before []string
	head := ""
	for at, cell := range r.cells[:x] {
		if role := r.role(at); role != foreignColumn && !role.choosesRUs() && cell.Text != "" && len(cell.Text) < longestHead/10 {
			before, head = append(before, cell.Text), r.text(at)
		}
	}
	h := looseCells(before, false, step, length)
	m := h.read()
	m.vagueCount, h.read = isVague(head), func() mentions { return m }
	s.scope = slices.Insert(slices.Clone(s.scope), 1, h)
	return s
}
