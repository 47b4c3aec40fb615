package survey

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

// A toneList is text that was read as a list of subcarriers.
type toneList struct {
	outline
	text, note string
	// inCell is set where a cell shows the two ends of the list, so that what is missing is missing.
	inCell bool
	table  *tally
}

// A tally counts the rows of a table by whether their step is Ng or more. One row cannot tell a
// misprint from a table of delta SNRs, but most rows together can.
type tally struct{ atNg, beyondNg int }

// sketch reads a list well enough to see what it is for. A "…" or a formula may need Ng.
func sketch(text string, s scope) (outline, error) {
	ng := 0
	if h := s.first(func(m mentions) bool { return len(m.ngs)+len(m.primes) > 0 }); h != nil {
		ng = slices.Concat(h.read().primes, h.read().ngs)[0]
	}
	tones, err := pasted.Tones(text, ng)
	if err != nil {
		if tones, _ = pasted.Tones(text, 0); tones == nil {
			return outline{}, err
		}
	}
	return outlineOf(tones), nil
}

// forEachNg returns a site for each Ng that a formula such as [-500:Ng:-4] holds for: those of its
// row or, if none is stated, those of its PHY.
func (s site) forEachNg(text string) (sites []site) {
	if !ngStep().MatchString(text) {
		return []site{s}
	}
	var ngs []int
	if h := s.scope.atLeast(near).first(func(m mentions) bool { return len(m.ngs) > 0 }); h != nil && h.trust == stated {
		ngs = h.read().ngs
	} else if named := s.scope.first(func(m mentions) bool { return len(m.phys) > 0 }); h == nil && named != nil {
		if p, err := standard.Lookup(named.read().phys[0]); err == nil {
			ngs = standard.Groupings(p)
		}
	}
	if len(ngs) < 2 {
		return []site{s}
	}
	for _, ng := range ngs {
		one := s
		one.scope = append(scope{fixedHint("its row", stated, mentions{ngs: []int{ng}})}, s.scope...)
		sites = append(sites, one)
	}
	return sites
}

func (f *finder) addTones(s site, list toneList) {
	if h := s.scope.atLeast(near).first(func(m mentions) bool { return len(m.ngs) > 0 }); h != nil && list.step > h.read().ngs[0] {
		list.table.beyondNg++
	} else if h != nil {
		list.table.atNg++
	}
	f.add(func() []Item {
		r := s.reading()
		if err := r.readTones(list); err != nil {
			return s.unread(list.text, err.Error())
		}
		return []Item{r.item()}
	})
}

var errExcerpt = errors.New("it covers only part of the channel, so it may be an excerpt or be cut short; give the whole list, or name its RUs")

func (r *reading) readTones(list toneList) error {
	c, err := r.chooseChannel(list)
	if err != nil {
		return err
	}
	r.set("width", c.width)
	if list.low < 0 && r.scope.first(func(m mentions) bool { return m.half }) != nil && list.mirrored().spans(c) {
		r.guess("Only the subcarriers above DC are listed, so those below are taken to mirror them.")
		list.outline = list.mirrored()
		list.text = term.Join(list.tones)
	}
	partial, count := r.chooseRange(c), r.chooseCount(len(list.tones), list.likeness(c) == 1)
	if h := r.scope.atLeast(near).first(func(m mentions) bool { return len(m.ngs) > 0 }); h != nil && !partial && !r.isDynamic(c.phy) &&
		2*len(list.tones)*slices.Max(h.read().ngs) < c.edge() {
		r.doubt = "it has under a quarter of the subcarriers that its Ng asks for, so it may be an excerpt or name those that are left out"
	}
	if !partial && !list.spans(c) && !r.isDynamic(c.phy) {
		// A row that is too short is misprinted, unless it breaks off or may be for a part of the channel.
		hasParts := c.phy.Has(reference.RUStart) || c.phy.Has(reference.PartialBW)
		claimsWhole := count > len(list.tones) || !hasParts && min(list.low, list.high) > 0
		isHalf := min(list.low, list.high) < 0 && count == 2*len(list.tones)
		if !list.inCell || !claimsWhole || isHalf || strings.HasSuffix(strings.TrimSpace(list.text), ",") {
			return errExcerpt
		}
	}
	if count != len(list.tones) && list.isAbridged() {
		r.doubt = "it is abridged, and does not show what is left out at DC or at the pilots; write the list out"
	}
	kind, err := r.chooseNg(list, c)
	r.set(kind, list.text+"\n"+list.note)
	return err
}

var (
	ngStep     = text.Pattern(`(?i):\s*n[_({]*g[)}]?\s*:`)
	ellipsis   = text.Pattern(`…|\.\.|dots|\bto\b`)
	leapOverDC = text.Pattern(`-\d+[ ,]*(?:…|\.\.+|\\[lc]?dots|to)[ ,]*\+?\d`)
)

// isAbridged reports whether a "…" or a "to" runs over the places where a list is not regular.
func (l toneList) isAbridged() bool {
	text := pasted.Fold(l.text)
	return !strings.Contains(text, "exc") && (leapOverDC().MatchString(text) || l.gapless() && ellipsis().MatchString(text))
}

// chooseChannel goes by the text as far as it speaks, and then by where the list ends.
func (r *reading) chooseChannel(list toneList) (channel, error) {
	all, fitting := list.channels()
	width, err := choose(r.scope, "the width", func(m mentions) []reference.Width { return m.widths }, func(w reference.Width) bool {
		return len(fitting) == 0 || slices.ContainsFunc(fitting, func(c channel) bool { return c.width == w })
	})
	if err != nil {
		return channel{}, err
	}
	if len(fitting) > 0 && list.likeness(fitting[0]) == 1 && !slices.ContainsFunc(fitting, func(c channel) bool { return c.width == width.value }) {
		r.misfits(width.from, "the width", width.value)
		if h := r.scope.atLeast(near).first(func(m mentions) bool { return slices.Contains(m.widths, fitting[0].width) }); h != nil && width.from != nil {
			r.doubt = fmt.Sprintf("%s gives the width as %s, but %s also names %s, whose list this is", width.from.from, width.value, h.from, fitting[0].width)
		}
	}
	if width.from != nil && (width.from.trust >= near || len(fitting) > 0) {
		fitting = slices.DeleteFunc(all, func(c channel) bool { return c.width != width.value })
		if len(fitting) == 0 {
			fitting = channelsWhere(func(c channel) bool { return c.width == width.value })
		}
		if len(fitting) == 0 {
			return channel{}, fmt.Errorf("no PHY has %s MHz; review the list as a proposal with its own plan", width.value)
		}
	}
	if len(fitting) == 0 {
		return channel{}, errors.New("no width is stated for it, and it ends where no channel does; it may be an excerpt")
	}
	phy, err := r.choosePHY(physOf(fitting))
	if err != nil {
		return channel{}, err
	}
	i := slices.IndexFunc(fitting, func(c channel) bool { return c.phy == phy })
	if i < 0 && (width.from == nil || width.from.trust < firm || !slices.Contains(standard.Widths(phy), width.value)) {
		return channel{}, fmt.Errorf("it is said to be %s's, but is for no channel of that PHY", strings.ToUpper(phy.Name()))
	} else if i < 0 {
		return channel{phy, width.value}, nil
	}
	if width.from == nil {
		r.guess("No width is stated; %s MHz is taken from where the list ends.", fitting[i].width)
	}
	return fitting[i], nil
}

// chooseRange reports whether the list is said to be for a part of the channel.
func (r *reading) chooseRange(c channel) bool {
	h := r.scope.atLeast(near).first(func(m mentions) bool { return len(m.rus)+len(m.partialBW)+m.part[0] > 0 })
	switch p := c.phy; {
	case h != nil && h.read().part[0] > 0 && p.Has(reference.PartialBW):
		info, ok := c.partialBW(h.read().part[0], h.read().part[1])
		if ok {
			r.set("partial_bw", info)
		}
		return ok
	case h != nil && len(h.read().rus) == 1 && p.Has(reference.RUStart):
		r.set("ru_start", h.read().rus[0][0])
		r.set("ru_end", h.read().rus[0][1])
	case h != nil && len(h.read().partialBW) == 1 && p.Has(reference.PartialBW):
		r.set("partial_bw", h.read().partialBW[0])
	default:
		return false
	}
	return true
}

func (r *reading) isDynamic(p *reference.PHY) bool {
	return slices.Contains(p.Definition().Groupings, reference.Dynamic) && r.scope.atLeast(firm).first(func(m mentions) bool { return m.dynamic }) != nil
}
