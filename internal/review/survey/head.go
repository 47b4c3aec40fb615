package survey

import (
	"regexp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text"
)

// A role is what the cells of a column hold.
type role int

const (
	otherColumn role = iota
	cidColumn
	commentColumn
	foreignColumn // subcarriers that are not fed back, or their count
	phyColumn
	widthColumn
	ncbColumn
	ngColumn
	primeColumn
	countColumn
	shapeColumn
	nrColumn
	ncColumn
	firstRUColumn
	lastRUColumn
	ruRangeColumn
	partColumn
	partialBWColumn
	ruColumn
	boundColumn // a start tone, an end tone or both
	tonesColumn
	anglesColumn
	labelledColumn // its head gives a width or an Ng
)

// roles are tried in order on the text of a head.
var roles = []struct {
	role    role
	pattern func() *regexp.Regexp
}{
	{cidColumn, text.Pattern(`^(?:cids?|comment (?:id|#|no\.?|number)|identifiers?)$`)},
	{commentColumn, text.Pattern(`^(?:comments?|proposed (?:change|resolution)|suggested ?remedy|resolution)\b`)},
	{foreignColumn, text.Pattern(`^(?:(?:number|no\.|#) ?of (?:data|total)\b|(?:(?:number|no\.|#) ?of )?(?:pilots?|nulls?|dc|guard|unused|skipped|excluded|omitted|fft)\b)`)},
	{phyColumn, text.Pattern(`^(?:phy|amendment|standard)(?: type)?$`)},
	{ncbColumn, text.Pattern(`^[^=]{0,40}\bncb\b\)?$|^(?:number of |bonded )+(?:2\.16 ghz )?channels$`)},
	{countColumn, text.Pattern(`^[^\d]{0,16}\b(?:nsc?|na)\b[^\d]{0,24}$|\((?:nsc?|na)'?\)$|^(?:number|no\.|#) ?of (?:\w+ )?(?:(?:sub)?carriers|tones|angles)|^(?:\w+ )?count$`)},
	{primeColumn, text.Pattern(`^[^=\d]{0,24}\bng'\)?$`)},
	{ngColumn, text.Pattern(`^[^=\d]{0,24}\bng\)?$|^ng\b[^=\d]{0,16}$|^(?:\w+ )?grouping(?: \w{4,8})?$`)},
	{shapeColumn, text.Pattern(`size of v|\bn[rc] ?[×x] ?n[rc]\b|^(?:matrix )?(?:size|shape|dimensions?)$`)},
	{nrColumn, text.Pattern(`^(?:rows \()?nr\)?$`)},
	{ncColumn, text.Pattern(`^(?:columns \()?nc\)?$`)},
	{firstRUColumn, text.Pattern(`^(?:ru[ _]start|(?:start|first) ru)(?: index)?$`)},
	{lastRUColumn, text.Pattern(`^(?:ru[ _]end|(?:end|last) ru)(?: index)?$`)},
	{ruRangeColumn, text.Pattern(`^(?:ru(?: index)? range|range of rus|rus)$`)},
	{partColumn, text.Pattern(`^(?:242|484|996)[- ]tone ru(?: index)?$`)},
	{partialBWColumn, text.Pattern(`^partial[ _]bw(?: info)?$`)},
	{widthColumn, text.Pattern(`^\D{0,12}(?:width|\bc?bw|^[mg]hz|^channel)(?:\W+(?:in )?(?:[mg]hz|c?bw)\W?| (?:sub)?field)?$`)},
	{ruColumn, text.Pattern(`^(?:26[- ]tone )?ru(?: ?(?:index|idx|number|no\.?|#))?$`)},
	{boundColumn, text.Pattern(`^\(?(?:[se]|start|end|first|last)(?:[- ](?:tone|(?:sub)?carrier)(?: index)?)?(?: ?(?:,|/|and) ?(?:e|end)(?: tones?)?)?\)?(?: \([se]\))?$|^scidx\((?:0|ns ?- ?1)\)$`)},
	{anglesColumn, text.Pattern(`^(?:the )?(?:order\b|angles?\b)|order of (?:the )?angles`)},
	{tonesColumn, text.Pattern(`carriers?\b|\btones?\b|scidx|^indices|^list$`)},
}

// longestHead is more than any head, and less than most comments.
const longestHead = 240

func roleOf(text string) role {
	if len(text) > longestHead || text == "" {
		return otherColumn
	}
	text = terms(text)
	for _, r := range roles {
		if r.pattern().MatchString(text) {
			return r.role
		}
	}
	if len(text) < longestHead/6 && (len(widthsIn(text)) == 1 || ngName().MatchString(text)) {
		return labelledColumn
	}
	return otherColumn
}

// A head is the rows above the data of a table.
type head struct {
	rows  [][]document.Cell
	roles []role
}

var dataCell = text.Pattern(`^[-±(\[]* ?\d[\d.]*(?:$|[,:(])`)

func holdsData(cells []document.Cell) bool {
	return slices.ContainsFunc(cells, func(c document.Cell) bool {
		return dataCell().MatchString(pasted.Fold(c.Text[:min(len(c.Text), 20)])) || someList().MatchString(c.Text) || angleName().MatchString(pasted.Fold(c.Text))
	})
}

// headOf returns nil unless a row names at least two kinds of column.
func headOf(cells []document.Cell) *head {
	if holdsData(cells) {
		return nil
	}
	h := new(head)
	h.extend(cells)
	kinds := slices.Compact(slices.Sorted(slices.Values(append(slices.Clone(h.roles), otherColumn, foreignColumn))))
	if len(kinds) < 4 {
		return nil
	}
	return h
}

// extend adds a row. Under a width or an Ng, it says what a column holds.
func (h *head) extend(cells []document.Cell) {
	h.rows = append(h.rows, cells)
	for x, cell := range cells {
		if x == len(h.roles) {
			h.roles = append(h.roles, otherColumn)
		}
		if r := roleOf(cell.Text); r != otherColumn && !h.roles[x].describes() {
			h.roles[x] = r
		}
	}
}

func (h *head) role(x int) role {
	if x < len(h.roles) {
		return h.roles[x]
	}
	return otherColumn
}

func (h *head) has(r role) bool { return slices.Contains(h.roles, r) }

func (h *head) text(x int) string {
	var texts []string
	for _, cells := range h.rows {
		if x < len(cells) {
			texts = append(texts, cells[x].Text)
		}
	}
	return strings.Join(texts, "; ")
}

// speaksOf reports whether a column that describes lists is about the one in another column. Where
// a row has several lists, a count is its neighbour's alone, and so is whatever each has of its own.
func (h *head) speaksOf(x, list int) bool {
	first := slices.IndexFunc(h.roles, role.lists)
	if first < 0 || !h.role(list).lists() {
		return true
	}
	direction := -1 // from a list to what describes it
	if slices.Index(h.roles, h.roles[x]) > first {
		direction = 1
	}
	hasOwn := false
	for at := list + direction; at >= 0 && at < len(h.roles) && !h.roles[at].lists(); at += direction {
		if hasOwn = hasOwn || h.roles[at] == h.roles[x]; at == x {
			return true
		}
	}
	return !hasOwn && h.roles[x] != countColumn
}

// describes reports whether the cells say what a list is for, and are no list themselves.
func (r role) describes() bool { return r >= phyColumn && r <= ruColumn }

func (r role) choosesRUs() bool { return r >= firstRUColumn && r <= ruColumn }

func (r role) lists() bool { return r == tonesColumn || r == anglesColumn }
