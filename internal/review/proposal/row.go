package proposal

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// largestNg tells an Ng from the Ns beside it, where a row has only one of them.
const largestNg = 16

// takeRow leaves a pasted row's member with the list alone, and makes members of its other cells.
// It returns the row's note.
func (p *Proposal) takeRow(o *object) (note string) {
	n := o.member(string(p.Kind))
	if n == nil || n.shape != scalar {
		return ""
	}
	row, err := pasted.CutRow(n.text)
	o.failAt(n, err)
	n.text = row.List
	names := p.cellNames(o, row)
	if len(names) != len(row.Cells) {
		o.failAt(n, fmt.Errorf("it is not clear what the cells %s beside the list are; paste the list alone", strings.Join(row.Cells, " and ")))
		return ""
	}
	for i, cell := range row.Cells {
		if nr, nc, ok := strings.Cut(strings.ReplaceAll(pasted.Plain(cell), "×", "x"), "x"); ok && names[i] == "nr" {
			o.supply(n, "nr", strings.TrimSpace(nr))
			o.supply(n, "nc", strings.TrimSpace(nc))
		} else {
			o.supply(n, names[i], p.cellValue(names[i], cell))
		}
	}
	return row.Note
}

// cellNames names the cells of a row, which come in the order of the standard's tables. It returns
// too few where that does not settle them.
func (p *Proposal) cellNames(o *object, row pasted.Row) (names []string) {
	cells := row.Cells
	if len(cells) == 0 {
		return nil
	}
	if p.Kind == Angles {
		if strings.ContainsAny(cells[0], "×xX") {
			names, cells = append(names, "nr"), cells[1:]
		}
		if len(cells) > 0 {
			names = append(names, "count")
		}
		return names
	}
	if width, err := pasted.Width(cells[0]); len(cells) == 3 || err == nil && (string(width) != cells[0] || len(cells) == 2 && p.isWidth(o, width)) {
		names, cells = append(names, "width"), cells[1:]
	}
	if len(cells) == 0 {
		return names
	}
	first, err := strconv.Atoi(cells[0])
	listed, _ := pasted.Tones(row.List, o.number("ng"))
	switch {
	case err != nil:
		return nil
	case len(cells) == 2:
		return append(names, p.ngName(o, first, row.List), "count")
	case first != o.number("ng") && (first == len(listed) || first > largestNg):
		return append(names, "count")
	}
	return append(names, p.ngName(o, first, row.List))
}

func (p *Proposal) isWidth(o *object, width reference.Width) bool {
	return p.PHY != nil && slices.Contains(standard.Widths(p.PHY), width) || string(width) == strconv.Itoa(o.number("width"))
}

// ngName tells Ng′ from Ng: the tables of delta SNRs have been printed with either.
func (p *Proposal) ngName(o *object, cell int, list string) string {
	if p.Kind != DeltaTones || cell == o.number("ng") {
		return "ng"
	}
	if tones, _ := pasted.Tones(list, 0); cell != o.number("ng_prime") && pasted.UsualStep(tones) > cell {
		return "ng"
	}
	return "ng_prime"
}

// cellValue reads a width that is given as a count of bonded channels, as EDMG's table has it.
func (p *Proposal) cellValue(name, cell string) string {
	if channels, err := strconv.Atoi(cell); err == nil && name == "width" && p.PHY != nil {
		if width, ok := pasted.BondedWidth(p.PHY, channels); ok {
			return string(width)
		}
	}
	return cell
}

// number returns a member's value, or 0 if it has none that is a number.
func (o *object) number(name string) int {
	if n := o.find(name); n != nil {
		value, _ := pasted.Integer(n.text, "mhz")
		return value
	}
	return 0
}

// supply adds a member that the text of another states, unless it is given and says the same.
func (o *object) supply(from *node, name, text string) {
	given := o.find(name)
	if given == nil {
		o.items = append(o.items, &node{shape: scalar, key: name, text: text, line: from.line, flag: from.flag})
		return
	}
	if given.shape == null {
		given.shape, given.text = scalar, text
	}
	stated, _ := pasted.Width(text) // any whole number is read as one
	if value, _ := pasted.Width(given.text); value != stated {
		o.failAt(from, fmt.Errorf("the pasted row has %s %s, but %.20s is given; correct one of them", name, text, given.text))
	}
}
