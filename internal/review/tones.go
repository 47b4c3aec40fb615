package review

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/review/effect"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// adoptedList returns a band's list of the proposal's kind, or nil if the PHY has none.
func (r *Review) adoptedList(b reference.Band) (list []reference.Subcarrier) {
	if r.PHY != nil && r.Kind == proposal.DeltaTones {
		list, _ = r.PHY.DeltaTones(b)
	} else if r.PHY != nil {
		list, _ = r.PHY.Tones(b)
	}
	return list
}

func (r *Review) facts() rules.Facts {
	f, _ := rules.FactsOf(r.Channels(), r.Width, max(r.Spacing, 1))
	if r.Plan == nil {
		f = rules.FactsOfPHY(r.PHY, r.Width, max(r.Spacing, 1))
	}
	if r.Partial {
		f.Covers = covered(r.adoptedList(r.Band), r.Spacing)
	}
	if r.Plan != nil {
		if f.Nulls = r.Plan.Nulls; r.Plan.SkipPilots != nil {
			if f.Pilots = nil; *r.Plan.SkipPilots {
				f.Pilots = r.Plan.Channels[len(r.Plan.Channels)-1].Pilots
			}
		}
		return f
	}
	width := r.Width
	if f.PartWidth != "" {
		width = f.PartWidth
		if r.Kind != proposal.DeltaTones || r.Spacing == r.Ng*standard.DeltaFactor(r.PHY) {
			f.Part = r.adoptedList(standard.WholeBand(r.PHY, width, r.Ng))
		}
	}
	// Where feedback can be asked for by parts, a list ends on the edge of each.
	for _, b := range standard.PartialBands(r.PHY, width) {
		tones, _ := r.PHY.Tones(b)
		f.Edges = append(f.Edges, max(tones[0].Index, -tones[0].Index))
	}
	return f
}

// covered returns the ranges of the channel that a list for partial feedback stands for.
func covered(tones []reference.Subcarrier, ng int) (ranges [][2]reference.Subcarrier) {
	for i, s := range tones {
		if i == 0 || s.Segment != tones[i-1].Segment || s.Index-tones[i-1].Index > ng {
			ranges = append(ranges, [2]reference.Subcarrier{s, s})
		}
		ranges[len(ranges)-1][1] = s
	}
	return ranges
}

func (r *Review) reviewList() {
	r.Subject, r.ProposedTones, r.Proposed = standard.DescribeBand(r.PHY, r.Band)+": subcarriers", r.Tones, describeList(r.Tones)
	if r.Ng == reference.Dynamic {
		check := func(chosen []int) error { return r.PHY.Definition().CheckDynamic(r.Width, chosen) }
		r.Result = rules.DynamicTones(r.facts(), check, r.Tones, r.Count)
		return
	}
	facts := r.facts()
	r.Result = rules.Tones(facts, r.Tones, r.Count)
	r.CheckNote(facts, r.Note, r.Tones)
	op, tones, deltaTones := protocol.Tones, effect.Lists{r.Band: r.Tones}, effect.Lists(nil)
	if r.Kind == proposal.DeltaTones {
		r.Subject += fmt.Sprintf(" of the delta SNRs (Ng′ %d)", r.Spacing)
		op, tones, deltaTones = protocol.DeltaTones, nil, tones
	}
	if r.compareList(op) {
		r.effect = func() *effect.Effect { return effect.OfLists(r.PHY, tones, deltaTones) }
	}
}

func (r *Review) reviewShift() {
	r.Subject = standard.DescribeBand(r.PHY, r.Band) + ": tone shift"
	groupings := []int{r.Ng}
	if r.EveryNg {
		r.Subject, groupings = string(r.Width)+" MHz: tone shift", standard.Groupings(r.PHY)
		r.Assumed = append(r.Assumed, fmt.Sprintf("No Ng is given: the rules are shown for Ng %d, and the effect for every Ng.", r.Ng))
	}
	tones, deltaTones := effect.Lists{}, effect.Lists{}
	for _, ng := range groupings {
		from, to := standard.WholeBand(r.PHY, r.From, ng), standard.WholeBand(r.PHY, r.Width, ng)
		tones[to] = rules.Shifted(r.adoptedList(from), r.Shifts)
		if part, err := r.PHY.DeltaTones(from); err == nil {
			deltaTones[to] = rules.Shifted(part, r.Shifts)
		}
	}
	r.ProposedTones = tones[r.Band]
	var shifts []string
	for _, by := range r.Shifts {
		shifts = append(shifts, fmt.Sprintf("±%d", by))
	}
	r.Proposed = fmt.Sprintf("%s MHz shifted by %s, which gives %s", r.From, term.Join(shifts), describeList(r.ProposedTones))
	r.Result = rules.ToneShift(r.facts(), r.adoptedList(standard.WholeBand(r.PHY, r.From, r.Ng)), r.Shifts, r.Count)
	if r.compareList(protocol.Tones) {
		r.effect = func() *effect.Effect { return effect.OfLists(r.PHY, tones, deltaTones) }
	}
	// A shift is about the width, and not about what one Ng's row corrects.
	r.Basis = slices.DeleteFunc(r.Basis, func(q *vectors.Requirement) bool { return q.Standing == vectors.Corrected })
}

// compareList reports whether there is an adopted list, and the proposed one is another whose
// effect can be told.
func (r *Review) compareList(op string) bool {
	if r.AdoptedTones = r.adoptedList(r.Band); r.AdoptedTones == nil {
		r.holdNewList()
		return false
	}
	r.Adopted, r.Basis = describeList(r.AdoptedTones), basisOf(op, &protocol.FromBand(r.PHY, r.Band).Settings)
	r.compareTones("", r.ProposedTones, r.AdoptedTones)
	return len(r.Differences) > 0 && r.couldBeSent()
}

// mostTones is the count of subcarriers in 320 MHz, the widest channel that has an adopted list.
const mostTones = 4096

func (r *Review) couldBeSent() bool {
	if len(r.ProposedTones) > mostTones {
		r.Notes = append(r.Notes, "No channel has so many subcarriers, so the effect is not worked out.")
	}
	return len(r.ProposedTones) <= mostTones
}

func (r *Review) compareTones(prefix string, proposed, adopted []reference.Subcarrier) {
	added, dropped := rules.Difference(proposed, adopted), rules.Difference(adopted, proposed)
	if len(added) > 0 {
		r.Differences = append(r.Differences, prefix+"adds "+standard.BriefTones(added))
	}
	if len(dropped) > 0 {
		r.Differences = append(r.Differences, prefix+"drops "+standard.BriefTones(dropped))
	}
	if len(added)+len(dropped) == 0 && !slices.Equal(proposed, adopted) {
		r.Differences = append(r.Differences, prefix+"has the same subcarriers, but in another order or more than once")
	}
}

func describeList(tones []reference.Subcarrier) string {
	return fmt.Sprintf("%s from %v to %v", term.Count(len(tones), "subcarrier"), tones[0], tones[len(tones)-1])
}

func (r *Review) reviewBounds() {
	r.Subject, r.Proposed = standard.DescribeBand(r.PHY, r.Band)+": start and end tones", describeBounds(r.Bounds)
	facts, rus := r.facts(), 0
	var part [][2]reference.Subcarrier
	if r.PHY != nil {
		channel, _ := standard.Channel(r.PHY, r.Width)
		rus, part = channel.RUs, standard.RUBounds(r.PHY, facts.PartWidth, r.Ng)
		r.AdoptedBounds, r.AdoptedTones = standard.RUBounds(r.PHY, r.Width, r.Ng), r.adoptedList(r.Band)
	}
	if r.ProposedTones = r.Superset; r.Superset == nil {
		r.ProposedTones = r.AdoptedTones
	}
	r.Result = rules.Bounds(facts, r.ProposedTones, rus, r.Bounds, part)
	if r.Superset != nil {
		for _, f := range rules.Tones(facts, r.Superset, nil).Findings {
			f.Rule, f.Message = rules.Superset, "in the superset itself, "+f.Message
			r.Findings = append(r.Findings, f)
		}
	}
	if r.AdoptedBounds == nil {
		r.holdNewList()
		return
	}
	r.Adopted, r.Basis = describeBounds(r.AdoptedBounds), basisOf(protocol.Tones, &protocol.FromBand(r.PHY, r.Band).Settings)
	r.compareTones("the superset ", r.ProposedTones, r.AdoptedTones)
	if len(r.Bounds) != len(r.AdoptedBounds) {
		r.Differences = append(r.Differences, fmt.Sprintf("has %s, not %d", term.Count(len(r.Bounds), "RU"), len(r.AdoptedBounds)))
		return
	}
	for ru, row := range r.Bounds {
		if adopted := r.AdoptedBounds[ru]; row != adopted {
			r.Differences = append(r.Differences, fmt.Sprintf("RU %d is (%v, %v), not (%v, %v)", ru, row[0], row[1], adopted[0], adopted[1]))
		}
	}
	if len(r.Differences) > 0 && r.couldBeSent() {
		r.effect = func() *effect.Effect { return effect.OfBounds(r.PHY, r.Band, r.ProposedTones, r.Bounds) }
	}
}

func describeBounds(rows [][2]reference.Subcarrier) string {
	return fmt.Sprintf("%s from %v to %v", term.Count(len(rows), "RU"), rows[0][0], rows[len(rows)-1][1])
}
