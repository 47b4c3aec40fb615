package proposal

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

const maxRUs = 1000

func (p *Proposal) readBounds(o *object) {
	p.readChannel(o)
	p.readNg(o)
	if p.readWholeRange(o); o.failed() {
		return
	}
	var adopted [][2]reference.Subcarrier
	if p.PHY != nil {
		adopted = standard.RUBounds(p.PHY, p.Width, p.Ng)
	}
	if readList(o, "superset", &p.Superset, toneList(p.Ng, p.Ng)) {
		o.failAt(o.find("superset"), p.checkSegments(p.Superset))
	} else if adopted == nil {
		o.fail("superset", "missing; %s has no adopted start and end tones at %s MHz and Ng %d, so give the subcarriers that they are chosen from", p.PHYName, p.Width, p.Ng)
	}
	n := o.member("ru_bounds")
	if n == nil {
		return
	}
	text, err := boundsText(n)
	if o.failAt(n, err); err != nil {
		return
	}
	rows, indexed, err := pasted.Bounds(text)
	if err == nil && n.holds(sequence) && len(rows) != len(n.items) {
		err = errors.New("write a row as [start, end] for every RU from 0, or give its index, as RU: [start, end]")
	}
	if o.failAt(n, err); err == nil {
		o.failAt(n, p.setBounds(rows, indexed, adopted))
	}
}

// boundsText refuses uneven rows, whose numbers would slide into their neighbours.
func boundsText(n *node) (string, error) {
	for _, row := range n.items {
		if row.shape == mapping || row.shape == null || row.holds(null) || len(row.items) != len(n.items[0].items) {
			return "", fmt.Errorf("the row on line %d is not like the others; write each as [start, end], or as RU: [start, end]", row.line)
		}
	}
	return n.flat(), nil
}

// setBounds takes the rows that an indexed table leaves out from the adopted one.
func (p *Proposal) setBounds(rows map[int][2]reference.Subcarrier, indexed bool, adopted [][2]reference.Subcarrier) error {
	count := slices.Max(slices.Collect(maps.Keys(rows))) + 1
	if count > maxRUs {
		return fmt.Errorf("RU %d is beyond any channel", count-1)
	}
	if indexed {
		count = max(count, len(adopted))
	}
	var cells []reference.Subcarrier
	for ru := range count {
		row, given := rows[ru]
		if !given && ru >= len(adopted) {
			return fmt.Errorf("RU %d is missing, and there is no adopted row to take in its place", ru)
		} else if !given {
			row = adopted[ru]
		}
		cells = append(cells, row[:]...)
	}
	if count > len(rows) {
		p.Assumed = append(p.Assumed, fmt.Sprintf("The proposal gives %s; the other %d are taken as adopted.", term.Count(len(rows), "RU"), count-len(rows)))
	}
	err := p.checkSegments(cells)
	for row := range slices.Chunk(cells, 2) {
		p.Bounds = append(p.Bounds, [2]reference.Subcarrier(row))
	}
	return err
}
