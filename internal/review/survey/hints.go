package survey

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/bfconform/bfconform/internal/review/document"
)

// trust is how surely a text speaks of a list. It decides what happens when the list looks otherwise.
type trust int

const (
	remote trust = iota // any text before it, and the whole document
	far                 // its heading, or a caption some way up: the list's own look wins
	near                // its caption or its row: the list is not judged
	firm                // its own sentence, or the head of its column: the list is held to it
	stated              // a cell in the column for it
)

// A hint is a text that may say what a list is for.
type hint struct {
	from  string
	trust trust
	cid   string
	// unsure is set for a sentence, which may name a value only to compare with it, and for numbers
	// that no head explains.
	unsure bool
	read   func() mentions
}

// A scope is the hints for one list, the nearest first.
type scope []*hint

func newHint(from string, trust trust, text string) *hint {
	return &hint{from: from, trust: trust, read: sync.OnceValue(func() mentions { return mentionsIn(text) })}
}

func fixedHint(from string, trust trust, m mentions) *hint {
	return &hint{from: from, trust: trust, read: func() mentions { return m }}
}

// mostNamed is the hint of a whole document: its PHYs, the one that it names most often first.
func mostNamed(blocks []document.Block) *hint {
	return &hint{from: "the document as a whole", trust: remote, read: sync.OnceValue(func() mentions {
		words := map[string]int{} // so that the pattern meets each word once
		for _, b := range blocks {
			for _, row := range b.Rows {
				for _, cell := range row.Cells {
					for word := range strings.FieldsSeq(strings.ReplaceAll(cell.Text, "Fi ", "Fi")) {
						words[word]++
					}
				}
			}
		}
		times := map[string]int{}
		for word, n := range words {
			for _, name := range physIn(word) {
				times[name] += n
			}
		}
		return mentions{phys: slices.SortedFunc(maps.Keys(times), func(a, b string) int { return cmp.Or(times[b]-times[a], cmp.Compare(a, b)) })}
	})}
}
