package rules

import (
	"slices"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/reference"
)

// UncheckedNote is said of a note that could not be read in full.
const UncheckedNote = "The note under the list has numbers that were not checked."

// CheckNote holds the note under a list against the channel and the list. At 80+80 MHz, a
// subcarrier that it names without a frequency segment stands for one in each.
func (r *Result) CheckNote(f Facts, note pasted.Note, tones []reference.Subcarrier) {
	if note.Unread {
		r.Notes = append(r.Notes, UncheckedNote)
	}
	p := newPlan(f)
	pilots, nulls := p.place(note.Pilots), p.place(note.Nulls)
	named := newSet(slices.Concat(pilots, nulls, p.place(note.Others)))
	if len(named) == 0 {
		return
	}
	r.Checked = append(r.Checked, Note)
	report := func(wrong []position, message string) {
		if len(wrong) > 0 {
			r.add(Note, wrong, "", "the note %s: %s", message, brief(wrong))
		}
	}
	listed, truePilots := newSet(positions(tones)), p.aroundCentres(f.AllPilots)
	report(filter(named, listed.has), "says that these are skipped, but the list has them")
	if len(truePilots) > 0 {
		report(pilots.without(truePilots), "names as pilots what are none")
	}
	report(filter(nulls, p.inUse), "names as DC or nulls what are in use")
	// A grouped list passes over most subcarriers, so only at Ng 1 must a note name all of a kind.
	if len(pilots) > 0 && len(f.Covers) == 0 && !note.Unread {
		report(p.pilots.without(named), "leaves out pilots")
	}
	if len(nulls) > 0 && f.Ng == 1 && !note.Unread {
		report(p.aroundDC().without(named), "leaves out nulls around DC")
	}
}

func (p *plan) place(tones []reference.Subcarrier) set {
	var list []position
	for _, s := range tones {
		if k := positionOf(s); p.Segmented && s.Segment == 0 {
			list = append(list, k-segmentCentre, k+segmentCentre)
		} else {
			list = append(list, k)
		}
	}
	return newSet(list)
}

// aroundDC lists the nulls in the middle of the channel, or of each frequency segment.
func (p *plan) aroundDC() set {
	var offsets []reference.Subcarrier
	for k := 0; k < p.edge(); k++ {
		if p.inUse(p.place([]reference.Subcarrier{{Index: k}})[0]) {
			break
		}
		offsets = append(offsets, reference.Subcarrier{Index: -k}, reference.Subcarrier{Index: k})
	}
	return p.place(offsets)
}
