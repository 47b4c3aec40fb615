// Package survey finds the lists of subcarriers, the start and end tones and the orders of angles in
// a document, and what each is for. It judges nothing. What it cannot read with confidence it
// returns with the cause, so that neither a misreading nor silence becomes a verdict.
package survey

import (
	"regexp"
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

	Problem string
	Excerpt string
}

// A finder walks through a document, and remembers what stands above the place that it has reached.
type finder struct {
	// found is resolved only at the end, since a row is read in the light of its whole table.
	found []func() []Item

	flag, whole *hint
	heading     *hint
	caption     caption
	head        *head    // of the last table, while another could be its rest
	recent      []string // the last lines of text
}

// Find returns what the blocks hold, in their order. phy is taken where they name none, and may be
// empty. It fails if there are more things than limit.
func Find(blocks []document.Block, phy string, limit int) (items []Item, ok bool) {
	f := &finder{whole: mostNamed(blocks), flag: &hint{from: "--phy", trust: near, read: func() mentions {
		return mentions{phys: strings.Fields(phy)}
	}}}
	f.blocks(blocks, nil)
	if f.closeCaption(); len(f.found) > limit {
		return nil, false
	}
	for _, resolve := range f.found {
		items = append(items, resolve()...)
	}
	return items, true
}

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
}

func (f *finder) site(place string, inner scope) site {
	s := site{place: place, scope: slices.Clone(inner)}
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
	s.scope = append(s.scope, f.flag)
	for _, line := range slices.Backward(f.recent) {
		s.scope = append(s.scope, newHint("the text before it", remote, line))
	}
	s.scope = append(s.scope, f.whole)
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
	captionPattern = regexp.MustCompile(`^\s*(Table\s+(?:\w*\d[\w.]*?|[A-Z]+)(?:[-‑–.](?:\w*\d\w*|[xX]+\w?))*)\s*(?:[-–—:.]\s*\S|\s\p{Lu}|$)`)
	clausePattern  = regexp.MustCompile(`^\s*\d{1,2}(?:\.\w{1,4}){2,}\.?\s+\p{Lu}`)
	contentsEntry  = regexp.MustCompile(`(?:\.{4}|(?:\. ){4}|\t)\s*\d+\s*$`)
	promise        = regexp.MustCompile(`order of (?:the )?angles|carriers? for which|(?:carrier|tone)s? (?:ind|map).*(?:feedback|beamforming|scidx|\bng\b|sent)|feedback (?:sub)?carrier|start and end`)
)

// observe takes note of a line that holds no list.
func (f *finder) observe(row document.Row, text string) {
	if strings.TrimSpace(text) == "" {
		return
	}
	title := len(text) <= longestTitle && !contentsEntry.MatchString(text)
	if name := captionPattern.FindStringSubmatch(text[:min(len(text), longestTitle)]); name != nil && title {
		continued := name[1] == f.caption.name && f.caption.kept
		head := f.head
		f.closeCaption()
		if f.caption = (caption{place: row.Place, name: name[1], text: text, kept: continued}); continued {
			f.head = head
		}
	} else if row.Heading || title && clausePattern.MatchString(text) {
		f.closeCaption()
		f.heading, f.recent = newHint("the heading", far, text), nil
	} else {
		if f.caption.linesSince++; f.caption.linesSince > 2*nameReach {
			f.head = nil
		}
		f.recent = append(f.recent[max(len(f.recent)-recentLines+1, 0):], text)
	}
}

// closeCaption speaks up for a table that is a picture, or that fell apart when it was converted.
func (f *finder) closeCaption() {
	if c := f.caption; !c.kept && promise.MatchString(terms(c.text)) {
		f.addUnread(site{place: c.place}, c.text, "nothing could be read under this caption; if the table is a picture, type it in")
	}
	f.caption, f.head = caption{}, nil
}
