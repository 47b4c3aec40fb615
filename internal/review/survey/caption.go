package survey

import (
	"slices"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/text"
)

// A caption is the last one that was passed.
type caption struct {
	place, name, text string
	linesSince        int  // of other text
	kept              bool // something was found under it
}

const (
	captionReach = 3 // lines of text between a caption and its table
	nameReach    = 8 // the same, where the head of the table has fallen apart into lines
	recentLines  = 8
	longestTitle = 250
)

var (
	captionPattern = text.Pattern(`^\s*(Table\s+(?:\w*\d[\w.]*?|[A-Z]+)(?:[-‑–.](?:\w*\d\w*|[xX]+\w?))*)\s*(?:[-–—:.]\s*\S|\s\p{Lu}|$)`)
	clausePattern  = text.Pattern(`^\s*\d{1,2}(?:\.\w{1,4}){2,}\.?\s+\p{Lu}`)
	contentsEntry  = text.Pattern(`(?:\.{4}|(?:\. ){4}|\t)\s*\d+\s*$`)
	promise        = text.Pattern(`order of (?:the )?angles|carriers? for which|(?:carrier|tone)s? (?:ind|map).*(?:feedback|beamforming|scidx|\bng\b|sent)|feedback (?:sub)?carrier|start and end`)
)

func isCaption(text string) bool {
	return len(text) <= longestTitle && captionPattern().MatchString(text)
}

// cutAtCaptions takes the captions out of a sheet, which holds them in the rows between its tables.
func cutAtCaptions(blocks []document.Block) (cut []document.Block) {
	add := func(rows []document.Row) {
		if slices.ContainsFunc(rows, func(row document.Row) bool { return len(ownCells(row)) > 0 }) {
			cut = append(cut, document.Block{Table: true, Rows: rows})
		}
	}
	for _, b := range blocks {
		from := 0
		for y, row := range b.Rows {
			if own := ownCells(row); b.Table && len(own) == 1 && own[0] == 0 && row.Cells[0].Inner == nil && isCaption(row.Cells[0].Text) {
				add(b.Rows[from:y])
				row.Cells, from = row.Cells[:1], y+1
				cut = append(cut, document.Block{Rows: []document.Row{row}})
			}
		}
		if from == 0 {
			cut = append(cut, b)
		} else {
			add(b.Rows[from:])
		}
	}
	return cut
}

// captionsFirst moves each caption before its table, in a document that puts them below. A caption
// between two tables could be either's, so those that touch only one table decide.
func captionsFirst(blocks []document.Block) []document.Block {
	isText := func(row document.Row) bool { return strings.TrimSpace(row.Cells[0].Text) != "" }
	below, votes := map[int]int{}, 0
	for i, b := range blocks {
		if b.Table {
			continue
		}
		first := slices.IndexFunc(b.Rows, isText)
		for y, row := range b.Rows {
			if !isCaption(row.Cells[0].Text) {
				continue
			}
			if y == first && i > 0 && blocks[i-1].Table {
				below[i], votes = y, votes+1
			}
			if i+1 < len(blocks) && blocks[i+1].Table && !slices.ContainsFunc(b.Rows[y+1:], isText) {
				votes--
			}
		}
	}
	if votes <= 0 {
		return blocks
	}
	var moved []document.Block
	for i, b := range blocks {
		if y, ok := below[i]; ok {
			moved = slices.Insert(moved, len(moved)-1, document.Block{Rows: b.Rows[y : y+1]})
			b.Rows = b.Rows[y+1:]
		}
		moved = append(moved, b)
	}
	return moved
}

// observe takes note of a line that holds no list.
func (f *finder) observe(row document.Row, text string) {
	if strings.TrimSpace(text) == "" {
		return
	}
	title := len(text) <= longestTitle && !contentsEntry().MatchString(text)
	if name := captionPattern().FindStringSubmatch(text[:min(len(text), longestTitle)]); name != nil && title {
		continued := name[1] == f.caption.name && f.caption.kept
		head := f.head
		f.closeCaption()
		if f.caption = (caption{place: row.Place, name: name[1], text: text, kept: continued}); continued {
			f.head = head
		}
	} else if row.Heading || title && clausePattern().MatchString(text) {
		f.closeCaption()
		f.heading, f.recent = newHint("the heading", far, text), nil
	} else {
		if f.caption.linesSince++; f.caption.linesSince > 2*nameReach {
			f.head = nil
		}
		if strings.ContainsFunc(text, unicode.IsLetter) { // and is not a cell with a number
			f.recent = append(scope{newHint("the text before it", remote, text)}, f.recent[:min(len(f.recent), recentLines-1)]...)
		}
	}
}

// closeCaption speaks up for a table that is a picture, or that fell apart when it was converted.
func (f *finder) closeCaption() {
	if c := f.caption; !c.kept && promise().MatchString(terms(c.text)) {
		f.addUnread(site{place: c.place}, c.text, "nothing could be read under this caption; if the table is a picture, type it in")
	}
	f.caption, f.head = caption{}, nil
}
