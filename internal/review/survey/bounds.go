package survey

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// A boundsColumn is the start and end tones of one width and Ng, however the table lays them out.
type boundsColumn struct {
	site
	rows  []boundsRow
	lost  bool // a row of its table could not be read, and may have been its own
	loose bool // it has no borders, so the caption before it may be the last table's
}

// A boundsRow is an RU's. It has no tones where its cells are empty or cannot be read.
type boundsRow struct {
	place, text string
	ru          int
	tones       []reference.Subcarrier
}

// A band is one that has start and end tones, with how many rows of a column it explains.
type band struct {
	channel
	ng           int
	adopted      [][2]reference.Subcarrier
	same, nearby int
}

// ruTones is the size of an RU.
const ruTones = 26

// bands returns every adopted band with RUs, the one that is most like the column first.
func (c *boundsColumn) bands(first int) (list []band) {
	for _, ch := range channelsWhere(func(ch channel) bool { return ch.phy.Has(reference.RUStart) }) {
		for _, ng := range standard.Groupings(ch.phy) {
			b := band{channel: ch, ng: ng, adopted: standard.RUBounds(ch.phy, ch.width, ng)}
			for _, row := range c.rows {
				if ru := row.ru - first; row.tones != nil && ru >= 0 && ru < len(b.adopted) {
					off := row.tones[0].Index - b.adopted[ru][0].Index
					b.same += count(slices.Equal(row.tones, b.adopted[ru][:]))
					b.nearby += count(max(off, -off) < ruTones && row.tones[0].Segment == b.adopted[ru][0].Segment || row.tones[1] == b.adopted[ru][1])
				}
			}
			list = append(list, b)
		}
	}
	slices.SortStableFunc(list, func(a, b band) int { return cmp.Or(b.nearby-a.nearby, b.same-a.same) })
	return list
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// resolve returns the column as a proposal, and an item for each of its rows that cannot be read.
func (c *boundsColumn) resolve() []Item {
	read := slices.DeleteFunc(slices.Clone(c.rows), func(row boundsRow) bool { return row.tones == nil })
	if len(read) == 0 {
		i := slices.IndexFunc(c.rows, func(row boundsRow) bool { return row.text != "" })
		if i < 0 {
			return nil
		}
		return c.unread(c.rows[i].text, "no start and end tones could be read in this column")
	}
	r := c.reading()
	if r.place = read[0].place; len(read) > 1 {
		r.place = span(read[0].place, read[len(read)-1].place)
	}
	b, first, err := r.chooseBand(c, len(read))
	if err != nil {
		return r.unread(read[0].text, err.Error())
	}
	var lines []string
	var unread []Item
	for i, row := range c.rows {
		ru, s := row.ru-first, site{place: row.place, within: c.within}
		switch {
		case row.tones != nil:
			lines = append(lines, fmt.Sprintf("%d: %v, %v", ru, row.tones[0], row.tones[1]))
		case row.text != "" || ru < len(b.adopted):
			unread = append(unread, s.unread(row.text, fmt.Sprintf("RU %d has no start tone and end tone at %s MHz that can be read", row.ru, b.width))...)
		}
		// A table may show only the rows that change, but one that lacks a single row has lost it.
		if i > 0 && row.ru == c.rows[i-1].ru+2 && len(read) == len(b.adopted)-1 {
			unread = append(unread, s.unread(row.text, fmt.Sprintf("the row of RU %d is missing before this one", row.ru-1))...)
		}
	}
	r.set("ru_bounds", strings.Join(lines, "\n"))
	item := r.item()
	item.Incomplete = len(unread) > 0 || c.lost && len(read) < len(b.adopted)
	return append([]Item{item}, unread...)
}

// span joins two places, without the words that they begin with alike.
func span(from, to string) string {
	if shared := strings.LastIndex(from, " ") + 1; shared > 0 && strings.HasPrefix(to, from[:shared]) {
		from, to = from[:shared-1]+"s "+from[shared:], to[shared:]
	}
	return from + " to " + to
}

// chooseBand also returns the index of the first RU, since a table may count from 1.
func (r *reading) chooseBand(c *boundsColumn, rows int) (b band, first int, err error) {
	if r.scope.atLeast(near).first(func(m mentions) bool { return m.largeRUs }) != nil {
		r.doubt = "it seems to be for RUs of more than 26 tones, which feedback does not count in"
	}
	edges, unlike := 0, 0
	for _, row := range c.rows {
		if row.tones != nil { // no two subcarriers of a superset lie an odd number apart
			span := row.tones[1].Index - row.tones[0].Index
			edges, unlike = edges+count(span == ruTones-1), unlike+count(span < ruTones/2 || span > 3*ruTones)
		}
	}
	if 2*edges > max(rows, fewestWritten) {
		r.doubt = "these seem to be the edges of the RUs themselves, and not the start and end tones of feedback"
	} else if 2*unlike > max(rows, fewestWritten) {
		r.doubt = "most of these pairs do not span an RU, so they may not be a start tone and an end tone; check the columns"
	}
	bands := c.bands(0)
	if fromOne := c.bands(1); c.rows[0].ru == 1 && 2*fromOne[0].same > rows && fromOne[0].same > bands[0].same {
		bands, first = fromOne, 1
		r.guess("The table is taken to count its RUs from 1; the review counts from 0.")
	}
	bands = slices.DeleteFunc(bands, func(b band) bool { return 2*b.nearby < rows })
	width, err := choose(r.scope, "the width", func(m mentions) []reference.Width { return m.widths }, func(w reference.Width) bool {
		return slices.ContainsFunc(bands, func(b band) bool { return b.width == w })
	})
	if err != nil {
		return b, 0, err
	}
	if width.from != nil {
		bands = slices.DeleteFunc(bands, func(b band) bool { return b.width != width.value })
	}
	if len(bands) == 0 && width.from != nil && rows < fewestWritten { // too few to say that the columns have slipped
		bands = slices.DeleteFunc(c.bands(0), func(b band) bool { return b.width != width.value })
	}
	if len(bands) == 0 {
		return b, 0, errors.New("these do not lie where the RUs of any adopted channel of this width do; check the columns")
	}
	b = bands[0]
	// One Ng's rows under the other's name is a slip that has been made, so the rows do not overrule it.
	ng := b.ng
	if h := r.scope.first(func(m mentions) bool { return len(m.ngs) > 0 }); h != nil && (h.trust >= near || h == r.given) {
		if named := h.read().ngs; !slices.Contains(named, ng) {
			if ng = named[0]; c.loose && h.trust == near && b.same == rows {
				r.doubt = fmt.Sprintf("%s gives Ng as %d, but every row is that of Ng %d", h.from, ng, b.ng)
			}
		}
	} else if r.guess("No Ng is stated; most rows are those of Ng %d.", ng); 2*b.same <= rows {
		return b, 0, errors.New("no Ng is stated for these start and end tones, and they are like those of none")
	}
	if width.from == nil {
		r.guess("No width is stated; %s MHz is taken from where the RUs lie.", b.width)
	}
	r.set("width", b.width)
	r.set("ng", ng)
	_, err = r.choosePHY([]*reference.PHY{b.phy})
	return b, first, err
}
