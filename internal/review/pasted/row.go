package pasted

import (
	"errors"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
)

// A Row is a row of a table as it is pasted: a list, the cells beside it, and its note.
type Row struct {
	// Cells are the width, Ng and Ns, or the shape and Na: as many of them as were pasted.
	Cells []string
	List  string
	Note  string
}

// mostCells is the width, Ng and Ns.
const mostCells = 3

var (
	leadingCell  = text.Pattern(`(?i)^[\s|&]*(\d+(?:\.\d+)?(?: ?(?:mhz ?)?\+ ?\d+)? ?[mg]hz|\d+\+\d+|\d+ ?[×x] ?\d+|\d+)(?::? *[\t\n|&]|:? )`)
	trailingCell = text.Pattern(`[\d)\]] *\t\s*(\d+)\s*$`)
	startsList   = text.Pattern(`(?i)^[\s|&]*(?:[-±\[{(\\φϕфψ]|\+/?-|all\b|p[hs]i)`)
	// nextRow is the Ng, the Ns and the first subcarrier of another row.
	nextRow = text.Pattern(`[\d)](?:[,.]? *\n\s*(?:\d+\s+){1,3}|\s+(?:\d+\s+){2,3})[-±] ?\d`)
	// midCell is a cell that a PDF has put at the start of one of the list's own lines.
	midCell = text.Pattern(`,[ -]*\n\s*\d+\s+[-±]?\d`)
	blanks  = text.Pattern(`[^\n]`)
)

// CutRow finds the cells around a list. They are numbers without a sign and without a comma after
// them, which no whole list begins with. The list keeps its place in the text, for errors to name.
func CutRow(text string) (Row, error) {
	var r Row
	r.List, r.Note = CutNote(unquoted(text))
	r.List = strings.TrimRight(r.List, " \t\n|")
	commas, rest := strings.Contains(r.List, ","), r.List
	for len(r.Cells) < mostCells {
		match := leadingCell().FindStringSubmatch(rest)
		if match == nil || goesOn(match[0], rest[len(match[0]):]) {
			break
		}
		r.Cells, rest = append(r.Cells, match[1]), rest[len(match[0]):]
	}
	// In a list without commas, only a sign tells where the cells end. One number that the list also
	// ends on has lost its minus.
	fields := strings.Fields(rest)
	lostMinus := !commas && len(fields) > 0 && slices.Equal(r.Cells, fields[len(fields)-1:])
	if lostMinus || !startsList().MatchString(rest) && (!commas || !strings.ContainsAny(r.List[:len(r.List)-len(rest)], "\t\n|&")) {
		r.Cells, rest = nil, r.List
	}
	rest = strings.TrimLeft(rest, " \t\n|&")
	if at := trailingCell().FindStringSubmatchIndex(rest); at != nil && commas && strings.Count(rest, "\t") == 1 {
		r.Cells, r.List, rest = append(r.Cells, rest[at[2]:at[3]]), r.List[:len(r.List)-len(rest)+at[2]], rest[:at[2]]
	}
	if commas && nextRow().MatchString(rest) {
		return Row{}, errors.New("this holds several rows of a table; save them as a file, and give that to 'bfconform review'")
	}
	if strings.Count(rest, ",") > len(strings.Fields(rest))*2/3 && midCell().MatchString(rest) {
		return Row{}, errors.New("a line begins with a number that has no comma after it, and may be the Ng or the Ns; remove it, or add the comma")
	}
	r.List = blanks().ReplaceAllString(strings.TrimSuffix(r.List, rest), " ") + rest
	return r, nil
}

// goesOn reports whether what looked like a cell is the start of the list or of a range in it.
func goesOn(cell, rest string) bool {
	return strings.IndexAny(strings.TrimSpace(rest), ",;:…") == 0 || strings.Contains(cell, ":") && strings.Contains(rest, ":")
}
