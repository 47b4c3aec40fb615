// Package survey finds the lists of subcarriers, the start and end tones and the orders of angles in
// a document, and what each is for. It judges nothing. What it cannot read with confidence it
// returns with the cause, so that neither a misreading nor silence becomes a verdict.
package survey

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text/term"
)

// An Item is one thing that was found. It has either Members or a Problem.
type Item struct {
	Place  string
	Within string // the table's name or the comment's, such as "Table 9-76g" or "CID 884"
	// Members are those of the proposal that the item makes, as text.
	Members map[string]string
	Guesses []string // what the document does not say
	// Incomplete is set where some rows of a table could not be read, so that the rest can be found
	// wrong but not right.
	Incomplete bool
	// Doubt is set where the item may mean something else than was read, so that it can be found
	// right but not wrong.
	Doubt string

	Problem string
	Excerpt string
}

// A finder walks through a document, and remembers what stands above the place that it has reached.
type finder struct {
	// found is resolved only at the end, since a row is read in the light of its whole table.
	found []func() []Item

	limit int

	given, whole *hint
	heading      *hint
	caption      caption
	head         *head // of the last table, while another could be its rest
	recent       scope // the last lines of text, the latest first
}

// Given is what the user says, for where a document is silent. Either may be zero.
type Given struct {
	PHY string
	Ng  int
}

// Find returns what the blocks hold, in their order. It fails if there are more things than limit.
func Find(blocks []document.Block, given Given, limit int) (items []Item, ok bool) {
	m := mentions{phys: strings.Fields(given.PHY)}
	if given.Ng > 0 {
		m.ngs = []int{given.Ng}
	}
	f := &finder{limit: limit, whole: mostNamed(blocks), given: fixedHint("the command line", far, m)}
	f.blocks(captionsFirst(cutAtCaptions(blocks)), nil)
	if f.closeCaption(); f.full() {
		return nil, false
	}
	for _, resolve := range f.found {
		items = append(items, resolve()...)
	}
	return items, true
}

func (f *finder) full() bool { return len(f.found) > f.limit }

// blocks reads a document or, with what its cell says as outer, the inside of a cell.
func (f *finder) blocks(blocks []document.Block, outer scope) {
	for _, b := range blocks {
		if b.Table {
			f.table(b.Rows, outer)
		} else {
			f.lines(b.Rows, outer)
		}
	}
}

// A site is where something was found, and all that speaks of it, the nearest first.
type site struct {
	place, within string
	scope         scope
	given         *hint // one of scope
}

func (f *finder) site(place string, inner scope) site {
	s := site{place: place, given: f.given, scope: slices.Clone(inner)}
	if f.caption.linesSince <= nameReach {
		s.within = f.caption.name
	}
	for _, h := range inner {
		if h.cid != "" {
			s.within = "CID " + h.cid
		}
	}
	if f.caption.text != "" {
		trust := near
		if f.caption.linesSince > captionReach {
			trust = far
		}
		s.scope = append(s.scope, newHint("the caption", trust, f.caption.text))
	}
	if f.heading != nil {
		s.scope = append(s.scope, f.heading)
	}
	s.scope = append(append(s.scope, f.recent...), f.given, f.whole)
	return s
}

func (f *finder) add(resolve func() []Item) {
	f.found, f.caption.kept = append(f.found, resolve), true
}

// excerptLength is enough to search a document for.
const excerptLength = 48

func (s site) unread(text, problem string) []Item {
	excerpt := strings.Join(strings.Fields(pasted.Fold(term.Shorten(text, 8*excerptLength))), " ")
	return []Item{{Place: s.place, Within: s.within, Problem: problem, Excerpt: term.Shorten(excerpt, excerptLength)}}
}

func (f *finder) addUnread(s site, text, problem string) {
	f.add(func() []Item { return s.unread(text, problem) })
}
