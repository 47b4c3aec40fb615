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
	partial, count := r.chooseRange(c.phy), r.chooseCount(len(list.tones))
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
	ellipsis   = text.Pattern(`…|\.\.|dots|\bto\b`)
	leapOverDC = text.Pattern(`-\d+[ ,]*(?:…|\.\.+|\\[lc]?dots|to)[ ,]*\+?\d`)
)

// isAbridged reports whether a "…" or a "to" runs over the places where a list is not regular.
func (l toneList) isAbridged() bool {
	text := pasted.Fold(l.text)
	gapless := l.step == 1 && len(l.tones) >= 2*(l.high-l.tones[len(l.tones)/2].Index+1)
	return !strings.Contains(text, "exc") && (leapOverDC().MatchString(text) || gapless && ellipsis().MatchString(text))
}

// compares doubts a sentence that names a value which a list does not fit.
func (r *reading) compares(h *hint, what string, value any) {
	if h != nil && h.prose {
		r.doubt = fmt.Sprintf("%s gives %s as %v, which this does not look like", h.from, what, value)
	}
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
		r.compares(width.from, "the width", width.value)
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
func (r *reading) chooseRange(p *reference.PHY) bool {
	h := r.scope.atLeast(near).first(func(m mentions) bool { return len(m.rus)+len(m.partialBW) > 0 })
	switch {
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

// A spacing is an Ng, or an Ng′.
type spacing struct {
	value int
	prime bool
}

func (s spacing) String() string { return fmt.Sprint(s.value) }

func spacings(m mentions) (list []spacing) {
	for i, value := range slices.Concat(m.primes, m.ngs) {
		list = append(list, spacing{value, i < len(m.primes)})
	}
	return list
}

// leastLikeness is how much a list without a stated Ng must have in common with an adopted one.
const leastLikeness = 0.75

// chooseNg also tells the kind of the list: for the matrices, or for the delta SNRs.
func (r *reading) chooseNg(list toneList, c channel) (kind string, err error) {
	if r.isDynamic(c.phy) {
		r.set("ng", "dynamic")
		return "tones", nil
	}
	factor := standard.DeltaFactor(c.phy)
	about := r.scope.atLeast(far).first(func(m mentions) bool { return m.delta || m.matrices })
	delta := factor > 0 && about != nil && about.read().delta
	isDeltaStep := func(s spacing) bool { return delta && !s.prime && s.value*factor == list.step }
	ng, err := choose(r.scope, "Ng", spacings, func(s spacing) bool { return s.value == list.step || isDeltaStep(s) })
	if err != nil {
		return "", err
	}
	if ng.value.value != list.step && !isDeltaStep(ng.value) {
		r.compares(ng.from, "Ng", ng.value)
	}
	if ng.from == nil || ng.from.trust < near {
		if list.likeness(c) < leastLikeness {
			return "", errors.New("no Ng is stated for it, and it is like no adopted list")
		}
		if ng.from == nil {
			ng.value = spacing{list.step, delta || factor > 1 && !slices.Contains(standard.Groupings(c.phy), list.step)}
			r.guess("No Ng is stated; the list's own step, %d, is taken.", list.step)
		}
	}
	// A table of both kinds of list has no majority, and a sentence no table.
	ownWords := isDeltaStep(ng.value) && about.trust >= firm
	mostlyBeyond := ownWords || list.table.beyondNg > list.table.atNg || ng.from != nil && ng.from.trust < firm && list.step > ng.value.value
	switch {
	case ng.value.prime && factor > 0:
		r.set("ng_prime", ng.value)
		return "delta_tones", nil
	case delta && (about.trust >= near || !slices.Contains(standard.Groupings(c.phy), ng.value.value)) && !mostlyBeyond && factor > 1 && ng.value.value%factor == 0:
		r.guess("It is for delta SNRs but steps by Ng, so that is taken for Ng′.")
		r.set("ng_prime", ng.value)
		return "delta_tones", nil
	case !delta && factor > 1 && list.table.beyondNg > 2 && list.table.atNg == 0:
		r.guess("Every row steps by more than its Ng, so the table is taken for that of the delta SNRs.")
		delta = true
	}
	if r.set("ng", ng.value); delta && (mostlyBeyond || about.trust >= near) {
		return "delta_tones", nil
	}
	return "tones", nil
}
