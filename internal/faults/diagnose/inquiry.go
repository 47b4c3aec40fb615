package diagnose

import (
	"context"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
)

// An inquiry is the search in one PHY.
type inquiry struct {
	ctx   context.Context
	phy   *reference.PHY
	hello runner.Hello
	seen  []*Observation

	hearings  []*hearing // in the order of the search
	catalogue []*suspect
	known     []*suspect // that stand in some operation

	suspects    int
	listsNeeded map[*suspect]bool
	models      map[string]oracle.Handler
	// work is the weight of all predictions so far, and wasted that of the searches that found
	// nothing. They bound the search in place of a clock, so that every machine finds the same.
	work, wasted int
}

// searchOrder has each operation after those that show its parts more plainly.
var searchOrder = []string{
	protocol.Tones, protocol.DeltaTones, protocol.AngleOrder, protocol.SNRDecode, protocol.SNREncode,
	protocol.AngleDequantize, protocol.AngleQuantize, protocol.Decompress, protocol.Compress,
	protocol.ControlEncode, protocol.ControlDecode, protocol.Segment, protocol.Reassemble, protocol.Groupings,
	protocol.Decode, protocol.Encode, protocol.Size, protocol.DecodeV, protocol.EncodeV, protocol.Sound,
}

func newInquiry(ctx context.Context, p *reference.PHY, hello runner.Hello, seen []Observation) *inquiry {
	v := &inquiry{ctx: ctx, phy: p, hello: hello, models: map[string]oracle.Handler{}, listsNeeded: map[*suspect]bool{}}
	for i := range seen {
		if seen[i].Case.PHY() == p.Name() {
			v.seen = append(v.seen, &seen[i])
		}
	}
	return v
}

// witnesses returns them all, by operation and then lightest first.
func (v *inquiry) witnesses() (all []*witness) {
	if v.hearings == nil {
		for _, op := range searchOrder {
			h := &hearing{inquiry: v, op: op, scopes: map[*suspect]scope{}}
			for _, o := range where(v.seen, func(o *Observation) bool { return o.Case.Op == op }) {
				h.all = append(h.all, newWitness(v.phy, o))
			}
			slices.SortStableFunc(h.all, func(a, b *witness) int { return a.weight - b.weight })
			h.passes = where(h.all, func(w *witness) bool { return w.passed() && !w.negative() })
			v.hearings = append(v.hearings, h)
		}
	}
	for _, h := range v.hearings {
		all = append(all, h.all...)
	}
	return all
}

func (v *inquiry) run() {
	v.witnesses()
	for _, f := range faults.All() {
		for _, form := range f.Forms() {
			if f.AppliesTo(v.phy.Name()) {
				v.catalogue = append(v.catalogue, v.suspect(form))
			}
		}
	}
	steps, sound := v.hearings[:len(v.hearings)-1], v.hearings[len(v.hearings)-1]
	for _, h := range steps {
		h.search()
		h.rest()
	}
	for _, h := range steps {
		h.reconsider()
		h.rest()
	}
	sound.explainSound()
	v.explainRefusals()
	v.explainAcceptances()
}
