package survey

import (
	"regexp"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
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
		f.recent = append(scope{newHint("the text before it", remote, text)}, f.recent[:min(len(f.recent), recentLines-1)]...)
	}
}

// closeCaption speaks up for a table that is a picture, or that fell apart when it was converted.
func (f *finder) closeCaption() {
	if c := f.caption; !c.kept && promise.MatchString(terms(c.text)) {
		f.addUnread(site{place: c.place}, c.text, "nothing could be read under this caption; if the table is a picture, type it in")
	}
	f.caption, f.head = caption{}, nil
}
