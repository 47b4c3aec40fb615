package proposal

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

const maxShifts = 8

func (p *Proposal) segmented() bool { return strings.Contains(string(p.Width), "+") }

func (p *Proposal) readShift(o *object) {
	if p.PHY == nil {
		o.fail("phy", "a new PHY has no list to shift; give the whole list as tones")
	}
	if p.readChannel(o); p.segmented() {
		o.fail("width", "at %s MHz each frequency segment counts from its own DC, so nothing is shifted; give the list as tones", p.Width)
	}
	if o.failed() {
		return
	}
	groupings := standard.Groupings(p.PHY)
	if p.EveryNg = !o.has("ng"); p.EveryNg {
		p.Ng, p.Spacing = groupings[0], groupings[0]
	} else if p.readNg(o); !slices.Contains(groupings, p.Ng) {
		o.fail("ng", "%s has no list at Ng %d to shift; use %s", p.PHYName, p.Ng, term.Join(groupings))
	}
	p.readWholeRange(o)
	p.readCount(o)

	if n := o.member("tone_shift"); n != nil && n.shape != mapping { // the shift alone
		by := *n
		by.key, n.shape, n.items = "by", mapping, []*node{&by}
	}
	channel, _ := standard.Channel(p.PHY, p.Width)
	shift := o.object("tone_shift")
	if p.From = channel.Part; p.From == "" {
		shift.require("from", "the width whose list is shifted")
	}
	read(shift, "from", &p.From, pasted.Width)
	if _, ok := standard.Channel(p.PHY, p.From); !ok || p.From == p.Width || strings.Contains(string(p.From), "+") {
		shift.fail("from", "give another contiguous width of %s, out of %s", p.PHYName, term.Join(standard.Widths(p.PHY)))
	}
	shift.require("by", `the shift, such as "±128"`)
	if readList(shift, "by", &p.Shifts, magnitudes); len(p.Shifts) == 0 || len(p.Shifts) > maxShifts {
		shift.fail("by", "give one shift for each pair of copies, and at most %d", maxShifts)
	}
	shift.finish()
}

func (p *Proposal) readTones(o *object) {
	p.Note = pasted.ReadNote(p.takeRow(o))
	if p.readChannel(o); p.Kind == DeltaTones {
		p.readDeltaNg(o)
	} else {
		p.readNg(o)
	}
	p.readRange(o)
	p.readCount(o)
	name := string(p.Kind)
	if !readList(o, name, &p.Tones, toneList(p.Ng, p.Spacing)) {
		return
	}
	if p.segmented() {
		var labels []string
		if readList(o, "segments", &labels, segmentLabels) {
			o.failAt(o.find("segments"), label(p.Tones, labels))
		}
	}
	o.failAt(o.find(name), p.checkSegments(p.Tones))
}

// readDeltaNg takes Ng, as the protocol does, or Ng′, as the table of delta SNRs does.
func (p *Proposal) readDeltaNg(o *object) {
	if o.failed() {
		return
	}
	factor := 0
	if p.PHY != nil {
		factor = standard.DeltaFactor(p.PHY)
	}
	if factor == 0 && p.PHY != nil && p.Plan == nil {
		o.fail("delta_tones", "%s has no MU Exclusive report", p.PHYName)
	} else if factor == 0 {
		o.require("ng_prime", "the spacing of the delta SNRs")
	}
	prime := 0
	if read(o, "ng_prime", &prime, integer(1, maxNg, "")) && !o.has("ng") {
		if p.Ng = prime; factor > 0 && prime%factor != 0 {
			o.fail("ng_prime", "in %s Ng′ is %d·Ng; give ng as well", p.PHYName, factor)
		} else if factor > 0 {
			p.Ng /= factor
		}
	} else if p.readNg(o); prime == 0 && factor > 1 && !slices.Contains(standard.Groupings(p.PHY), p.Ng) {
		o.fail("ng", "%s has no Ng %d; if that is Ng′, give it as ng_prime", p.PHYName, p.Ng)
	}
	if p.Spacing = prime; prime == 0 {
		p.Spacing = factor * p.Ng
	}
}

func segmentLabels(text string) ([]string, error) {
	return strings.FieldsFunc(strings.ToUpper(pasted.Plain(text)), func(r rune) bool { return r == ',' || r == ' ' }), nil
}

func label(tones []reference.Subcarrier, labels []string) error {
	if len(labels) != len(tones) {
		return fmt.Errorf("%d labels for %d subcarriers; give one for each", len(labels), len(tones))
	}
	for i, text := range labels {
		segment := reference.FrequencySegment(text[0])
		if text != "L" && text != "H" || tones[i].Segment != 0 && tones[i].Segment != segment {
			return fmt.Errorf("%.10q cannot be the segment of %v", text, tones[i])
		}
		tones[i].Segment = segment
	}
	return nil
}

// checkSegments wants (L) and (H) exactly where the channel has segments. It adds them to a list
// without any that starts over in one place.
func (p *Proposal) checkSegments(tones []reference.Subcarrier) error {
	labelled := slices.IndexFunc(tones, func(s reference.Subcarrier) bool { return s.Segment != 0 })
	bare := slices.IndexFunc(tones, func(s reference.Subcarrier) bool { return s.Segment == 0 })
	switch {
	case !p.segmented() && labelled >= 0:
		return fmt.Errorf("%v names a frequency segment, but %s MHz is contiguous; check the width", tones[labelled], p.Width)
	case !p.segmented() || bare < 0:
		return nil
	case labelled >= 0:
		return fmt.Errorf("%v, entry %d, could be in either frequency segment; add (L) or (H)", tones[bare], bare+1)
	}
	var restarts []int
	for i := 1; i < len(tones); i++ {
		if tones[i-1].Index > 0 && tones[i].Index < 0 {
			restarts = append(restarts, i)
		}
	}
	if len(restarts) != 1 {
		return errors.New("it is not clear where the lower frequency segment ends; add (L) and (H) to the subcarriers")
	}
	for i := range tones {
		if tones[i].Segment = reference.Lower; i >= restarts[0] {
			tones[i].Segment = reference.Higher
		}
	}
	return nil
}
