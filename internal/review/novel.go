package review

// What is new has nothing adopted to be compared with. This file holds it against the requirements
// that reach beyond the adopted values, so that it is not called sound for want of a comparison.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// requirement returns the PHY's requirement on a topic, or nil.
func (r *Review) requirement(topic string) *vectors.Requirement {
	return vectors.LookupRequirement(r.PHYName + "-" + topic)
}

// hold records a requirement that reaches the proposal, and the breach of it unless that is empty.
// The breach of a provisional one is only noted.
func (r *Review) hold(q *vectors.Requirement, breach string) {
	if q == nil {
		return
	}
	if r.Basis = append(r.Basis, q); !slices.Contains(r.Checked, rules.Requirement) {
		r.Checked = append(r.Checked, rules.Requirement)
	}
	message := fmt.Sprintf("%s, against %s (%s): %s", breach, q.ID, q.Standing, q.Rule)
	if breach != "" && q.Standing == vectors.Provisional {
		r.Notes = append(r.Notes, "In this proposal "+message)
	} else if breach != "" {
		r.Findings = append(r.Findings, rules.Finding{Rule: rules.Requirement, Message: message})
	}
}

func (r *Review) adoptedWidth() bool {
	return r.PHY != nil && slices.Contains(standard.Widths(r.PHY), r.Width)
}

// noteRoom says that something is new, and whether the control field could announce it.
func (r *Review) noteRoom(what string, m reference.Member, fits func(room, taken int) bool) {
	note := what + " would be new."
	if !fits(rules.Room(r.PHY.Definition(), m)) {
		note = what + " would be new, and the control field has no code for it, so that must change too."
	}
	r.Notes = append(r.Notes, note)
}

func hasFreeCode(room, taken int) bool { return taken < room }

// holdNewList is for a list, or a superset, at a width or an Ng that the PHY does not have.
func (r *Review) holdNewList() {
	if r.PHY == nil {
		return
	}
	if !r.adoptedWidth() {
		r.noteRoom(string(r.Width)+" MHz", reference.ChannelWidth, hasFreeCode)
	}
	if !slices.Contains(standard.Groupings(r.PHY), r.Ng) {
		r.noteRoom(fmt.Sprintf("Ng %d, beside %s,", r.Ng, term.Join(standard.Groupings(r.PHY))), reference.Grouping, hasFreeCode)
	}
	r.hold(r.requirement(fmt.Sprint("no-ng", r.Ng)), fmt.Sprintf("the list is for Ng %d", r.Ng))
	if factor := standard.DeltaFactor(r.PHY); r.Kind == proposal.DeltaTones && factor > 0 && r.Spacing != factor*r.Ng {
		r.hold(cmp.Or(r.requirement("delta-tones"), r.requirement("mu-exclusive")), fmt.Sprintf("Ng′ is %d at Ng %d", r.Spacing, r.Ng))
	}
	if len(r.Findings) > 0 {
		return
	}
	facts, _ := rules.FactsOf(r.Channels(), r.Width, r.Spacing)
	if stepsOutward(r.PHY) {
		r.hold(r.requirement("tones"), lacking(r.ProposedTones, rules.Outward(facts)))
	}
	facts.Edges = []int{facts.Inner}
	r.hold(r.requirement("tones-dc"), lacking(r.ProposedTones, rules.Outward(facts)))
}

func lacking(list, needed []reference.Subcarrier) string {
	if missing := rules.Difference(needed, list); len(missing) > 0 {
		return "the list lacks " + standard.BriefTones(missing)
	}
	return ""
}

// stepsOutward reports whether one rule gives all of a PHY's lists, and so binds a new one.
func stepsOutward(p *reference.PHY) bool {
	for _, width := range standard.Widths(p) {
		for _, ng := range standard.Groupings(p) {
			facts, _ := rules.FactsOf(p.Definition().Channels, width, ng)
			if tones, _ := p.Tones(standard.WholeBand(p, width, ng)); !slices.Equal(tones, rules.Outward(facts)) {
				return false
			}
		}
	}
	return true
}

// holdNewShape is for a matrix of more rows than the PHY has.
func (r *Review) holdNewShape() {
	breach, order := "", rules.Order(r.Nr, r.Nc)
	for i := 0; i < len(order) && breach == "" && len(r.Findings) == 0; i++ {
		if r.Angles[i] != order[i] {
			breach = fmt.Sprintf("place %d has %v and not %v", i+1, r.Angles[i], order[i])
		}
	}
	if r.PHY != nil {
		r.noteRoom(fmt.Sprintf("Nr %d, above %d,", r.Nr, r.PHY.Definition().MaxNr), reference.NrIndex, func(room, _ int) bool { return r.Nr <= room })
		r.hold(r.requirement("angle-order"), breach)
	} else if breach != "" {
		r.Notes = append(r.Notes, "Every adopted PHY has another order: here "+breach+".")
	}
}

// holdNewCodebook is for a codebook that the PHY does not have.
func (r *Review) holdNewCodebook() {
	d := r.PHY.Definition()
	if !slices.Contains(d.Feedbacks, r.Feedback) {
		r.noteRoom("This type of feedback", reference.FeedbackType, hasFreeCode)
	}
	r.Checked = append(r.Checked, rules.Subfields)
	if room, _ := rules.Room(d, reference.CodebookInformation); r.Codebook >= room {
		r.Findings = append(r.Findings, rules.Finding{Rule: rules.Subfields,
			Message: fmt.Sprintf("codebook %d does not fit the Codebook Information subfield, which holds 0 to %d", r.Codebook, room-1)})
	}
}
