package survey

import (
	"slices"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text"
)

// A flow is lines of text in which a table may have lost its borders, as it does in a PDF. The cells
// that begin a line are taken off it, so that a list runs on from line to line.
type flow struct {
	text   string
	starts []int      // of each line in text
	cells  [][]string // of each line
}

var (
	cellPattern = text.Pattern(`(?i)^[\s|&]*(\d{1,4}(?:\.\d+)?(?: ?(?:mhz ?)?\+ ?\d+)? ?[mg]hz|\d+\+\d+|\d+ ?[×x] ?\d+|\d{1,4}|mhz)(\s*$|\s*[\t|&]\s*|\s\s+| )`)
	listStart   = text.Pattern(`(?i)^\s*(?:[-±] ?\d|[\[{φϕфψ]|\\(?:var)?p[hsm]|p[hs]i|all\b|note\b)`)
	openEnd     = text.Pattern(`(?:^|[\s,\[{("])([-±]? ?\d+)(?:\([LH]\))?,\s*([-±]?)\s*$`)
	listPiece   = text.Pattern(`^\s*([-±]? ?\d+)(?:\([LH]\))?\s*(?:,|\.?$)`)
	noComma     = text.Pattern(`[\d)] +-?\d|,   +-?\d`)
	someList    = text.Pattern(`\d\)?, ?[-±]?\d+(?:\([LH]\))?, ?[-±]?\d`)
)

func newFlow(lines []string) *flow {
	fl := &flow{starts: make([]int, len(lines)), cells: make([][]string, len(lines))}
	rests := make([]string, len(lines))
	open := -1 // the last line with more than cells
	for i, line := range lines {
		before := ""
		if open >= 0 {
			before = strings.TrimSpace(rests[open])
		}
		if fl.cells[i], rests[i] = peeled(pasted.Fold(line), before); strings.TrimSpace(rests[i]) != "" {
			open = i
		}
	}
	var text strings.Builder
	for i := range rests {
		fl.bridge(rests, i)
		fl.starts[i] = text.Len()
		text.WriteString(rests[i] + "\n")
	}
	fl.text = text.String()
	return fl
}

// peeled takes the cells off a line. One space sets a cell apart only before a list, after another
// cell, or where the number does not fit into the list that the line before has left open.
func peeled(line, before string) (cells []string, rest string) {
	end := openEnd().FindStringSubmatch(before[max(len(before)-20, 0):])
	rest, sure, sureRest := line, 0, line
	for match := cellPattern().FindStringSubmatch(rest); match != nil; match = cellPattern().FindStringSubmatch(rest) {
		cells, rest = append(cells, match[1]), rest[len(match[0]):]
		apart := match[2] != " " && (rest != "" || sure == len(cells)-1 || len(cells) <= mostCells+count(end != nil))
		if piece := listPiece().FindStringSubmatch(rest); piece != nil && strings.HasSuffix(piece[0], ",") {
			n := valueOf(match[1])
			apart = apart || len(cells) > 1 || end != nil && (end[2] != "" || n <= valueOf(end[1]) || n >= valueOf(piece[1]))
		}
		if apart || listStart().MatchString(rest) {
			sure, sureRest = len(cells), rest
		}
	}
	return cells[:sure], sureRest
}

// pageBreak is the most lines that a foot, a head and a repeated caption take.
const pageBreak = 40

// bridge finds where a list goes on that breaks off at a line, and clears what stands between. A
// sign that ends the line goes to its number.
func (fl *flow) bridge(rests []string, at int) {
	line := strings.TrimSpace(rests[at])
	end := openEnd().FindStringSubmatch(line[max(len(line)-20, 0):])
	if end == nil {
		return
	}
	last, sign, lone := valueOf(end[1]), end[2], -1
	best, crossed, far := last, false, false // crossed is set by some other text, and far if that is before lone
	for i := at + 1; i < min(at+pageBreak, len(rests)); i++ {
		piece := listPiece().FindStringSubmatch(sign + strings.TrimSpace(rests[i]))
		if piece != nil && (i == at+1 && sign != "" || follows(last, valueOf(piece[1])) || strings.Contains(end[0], "(L)") && strings.Contains(piece[0], "(H)")) {
			if clear(rests[at+1 : i]); crossed { // a page's number is no cell
				clear(fl.cells[at+1 : i])
			}
			rests[at], rests[i] = strings.TrimSuffix(line, sign), sign+strings.TrimSpace(rests[i])
			return
		}
		text := strings.TrimSpace(rests[i])
		if piece != nil || someList().MatchString(text) || !crossed && listPiece().MatchString(strings.TrimRightFunc(firstField(text), unicode.IsPunct)) {
			break
		}
		crossed = crossed || text != ""
		cells := fl.cells[i]
		if len(cells) == 0 || !oneNumber().MatchString(cells[len(cells)-1]) {
			continue
		}
		n := valueOf(cells[len(cells)-1])
		switch {
		case text == "" && n > best && n-last <= lastStep(line): // it outranks a page's number
			lone, best, far = i, n, crossed
		case lone < 0 && !crossed && (i == at+1 && len(cells) == 1 || follows(last, n)):
			lone = i
		}
	}
	if lone >= 0 && sign == "" { // the last number has a line to itself, and looked like a cell
		if far {
			clear(rests[at+1 : lone])
			clear(fl.cells[at+1 : lone])
		}
		n := len(fl.cells[lone]) - 1
		rests[lone], fl.cells[lone] = fl.cells[lone][n], fl.cells[lone][:n]
	}
}

// lastStep is that between the last two numbers of a line.
func lastStep(line string) int {
	numbers := numbersIn(line[max(len(line)-20, 0):])
	if len(numbers) < 2 {
		return 0
	}
	return numbers[len(numbers)-1] - numbers[len(numbers)-2]
}

func firstField(text string) string {
	field, _, _ := strings.Cut(text, " ")
	return field
}

func valueOf(text string) int {
	numbers := numbersIn(text)
	if len(numbers) == 0 {
		return 0
	} else if strings.HasPrefix(strings.TrimSpace(text), "-") {
		return -numbers[0]
	}
	return numbers[0]
}

// follows allows either direction, since a list of ± may run towards DC.
func follows(last, next int) bool { return next != last && max(next-last, last-next) <= widestStep }

// lineOf returns the line that a place in the text lies on.
func (fl *flow) lineOf(at int) int {
	i, _ := slices.BinarySearch(fl.starts, at+1)
	return i - 1
}

// tangled reports whether a run over several lines has numbers of another column in it: two without
// a comma between them, or a step back that is no single misprint.
func (fl *flow) tangled(r run, o outline) bool {
	text := fl.text[r.from:r.to]
	if !strings.Contains(text, "\n") {
		return false
	}
	// A last number on a line of its own may be a cell or a page's, unless it mirrors the first.
	if first, last := o.tones[0].Index, o.tones[len(o.tones)-1].Index; first < 0 && last != -first && strings.Contains(text, ",") &&
		!strings.Contains(text[strings.LastIndex(text, "\n"):], ",") {
		return true
	}
	for i := 2; i+1 < len(o.tones) && !o.segmented; i++ {
		if max(o.tones[i].Index, o.tones[i+1].Index) < min(o.tones[i-2].Index, o.tones[i-1].Index) {
			return true
		}
	}
	return strings.Contains(text, ",") && noComma().MatchString(text)
}
