package proposal

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

const (
	maxNg     = 1024
	maxPilots = 512
	maxEdge   = 1 << 14 // eight times the edge of 320 MHz
)

// readChannel reads the width, and the plan that stands in for the PHY's own.
func (p *Proposal) readChannel(o *object) {
	o.require("width", "the channel width in MHz")
	if read(o, "width", &p.Width, pasted.Width); o.has("plan") {
		p.readPlan(o.object("plan"))
	} else if p.PHY == nil {
		o.fail("plan", "missing; a new PHY must state its edges, DC and pilots")
	} else if _, ok := standard.Channel(p.PHY, p.Width); !ok {
		o.fail("width", "%s has no width of %s MHz; use %s, or state the edges, DC and pilots of a new one", p.PHYName, p.Width, term.Join(standard.Widths(p.PHY)))
	}
}

func (p *Proposal) readNg(o *object) {
	o.require("ng", "the grouping Ng")
	read(o, "ng", &p.Ng, func(text string) (int, error) {
		if plain := pasted.Plain(text); p.Kind == Tones && (plain == "0" || plain == "dynamic") {
			if p.PHY == nil || p.Plan != nil || !slices.Contains(p.PHY.Definition().Groupings, reference.Dynamic) {
				return 0, errors.New("this channel has no dynamic grouping; give Ng itself, not the code of its subfield")
			}
			return reference.Dynamic, nil
		}
		return integer(1, maxNg, "")(text)
	})
	p.Spacing = p.Ng
}

// readRange reads the members that choose part of the channel. Without them the band is all of it.
func (p *Proposal) readRange(o *object) {
	if p.PHY == nil || o.failed() {
		return
	}
	whole := standard.WholeBand(p.PHY, p.Width, p.Ng)
	p.Band = whole
	blamed := ""
	for _, m := range []struct {
		member reference.Member
		into   *int
	}{{reference.RUStart, &p.RUStart}, {reference.RUEnd, &p.RUEnd}, {reference.PartialBW, &p.PartialBW}} {
		if p.PHY.Has(m.member) && read(o, string(m.member), m.into, integer(0, pasted.MaxTones, "")) {
			blamed = string(m.member)
		}
	}
	if p.Partial = p.Band != whole; p.Partial {
		if _, err := p.PHY.Tones(p.Band); err != nil {
			o.fail(blamed, "%w", err)
		}
	}
}

// readWholeRange admits those members where they only spell out the whole channel, as a request does.
func (p *Proposal) readWholeRange(o *object) {
	if p.readRange(o); p.Partial {
		o.fail(string(p.Kind), "this is about the whole channel; leave out the range of RUs or parts")
	}
}

func (p *Proposal) readPlan(o *object) {
	o.require("edges", `the outermost subcarrier, such as "±122"`)
	o.require("dc", `the unused subcarriers in the middle, such as "0, ±1"`)
	var dc, centres []int
	part := reference.Channel{Width: p.Width}
	p.Plan = new(Plan)
	readList(o, "edges", &part.Edges, magnitudes)
	readList(o, "dc", &dc, magnitudes)
	readList(o, "pilots", &part.Pilots, magnitudes)
	readList(o, "nulls", &p.Plan.Nulls, magnitudes)
	readList(o, "centres", &centres, magnitudes)
	if skip := false; read(o, "skip_pilots", &skip, boolean) {
		p.Plan.SkipPilots = &skip
	}
	if o.finish(); o.failed() {
		return
	}
	if len(part.Pilots) > maxPilots {
		o.fail("pilots", "give at most %d on each side of DC", maxPilots)
	}
	if len(centres) > maxShifts {
		o.fail("centres", "give at most %d on each side of DC", maxShifts)
	}
	if part.Inner = len(dc); part.Inner == 0 || dc[part.Inner-1] != part.Inner-1 {
		o.fail("dc", `list every unused subcarrier around 0, such as "0, ±1" or "-2:2", and not how many there are`)
	}
	if len(part.Edges) == 0 || part.Edges[0] <= part.Inner {
		o.fail("edges", "an edge must lie beyond DC")
		return
	}
	edge := slices.Max(part.Edges)
	for _, name := range []string{"pilots", "nulls"} {
		if list := map[string][]int{"pilots": part.Pilots, "nulls": p.Plan.Nulls}[name]; len(list) > 0 && slices.Max(list) > edge {
			o.fail(name, "%d lies beyond the edge, %d", slices.Max(list), edge)
		}
	}
	p.Plan.Channels = []reference.Channel{part}
	if segmented := strings.Contains(string(p.Width), "+"); segmented && len(centres) > 0 {
		o.fail("centres", "each frequency segment counts from its own DC; leave the centres out")
	} else if segmented || len(centres) > 0 {
		whole := reference.Channel{Width: p.Width, Part: "part", Centres: mirrored(centres)}
		for i := 1; i < len(whole.Centres); i++ {
			if whole.Centres[i]-whole.Centres[i-1] <= 2*edge {
				o.fail("centres", "the parts would overlap; with centres, the edges, DC and pilots are those of one part")
			}
		}
		part.Width = whole.Part
		p.Plan.Channels = []reference.Channel{whole, part}
	}
}

var thousands = text.Pattern(`^\D*\d,\d\d\d\D*$`)

// magnitudes reads a list that is mirrored about DC, of which either half or both may be given.
func magnitudes(text string) (list []int, err error) {
	if plain := pasted.Plain(text); plain == "" || plain == "none" {
		return nil, nil
	}
	if thousands().MatchString(text) {
		return nil, fmt.Errorf("%q could be one number or two; write it without the comma, or with a space after it", text)
	}
	tones, err := pasted.Tones(text, 1)
	var lower []int
	for _, s := range tones {
		if s.Segment != 0 || max(s.Index, -s.Index) > maxEdge {
			return nil, fmt.Errorf("%v cannot stand here; give plain indices of at most %d", s, maxEdge)
		}
		if s.Index < 0 {
			lower = append(lower, -s.Index)
		} else {
			list = append(list, s.Index)
		}
	}
	ascending := func(list []int) []int { return slices.Compact(slices.Sorted(slices.Values(list))) }
	upper := slices.DeleteFunc(ascending(list), func(k int) bool { return k == 0 })
	if len(lower) > 0 && len(upper) > 0 && !slices.Equal(ascending(lower), upper) {
		return nil, errors.New("the two halves differ, but they must mirror each other about DC")
	}
	return ascending(append(list, lower...)), err
}

func mirrored(upper []int) []int {
	list := slices.Clone(upper)
	for _, k := range upper {
		list = append(list, -k)
	}
	slices.Sort(list)
	return slices.Compact(list)
}
