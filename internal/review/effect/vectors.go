package effect

import (
	"reflect"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// reportOps carry a whole report.
var reportOps = []string{protocol.Encode, protocol.Decode, protocol.Sound, protocol.EncodeV, protocol.DecodeV}

// A request is a vector, and the adopted PHY's answer to it, which is nil for a refusal.
type request struct {
	*vectors.Case
	in     *protocol.Values
	answer func() *protocol.Values
}

var requestsByPHY sync.Map

// requests are kept, since proposals that are reviewed together are mostly about one PHY.
func requests(p *reference.PHY) []*request {
	if list, ok := requestsByPHY.Load(p); ok {
		return list.([]*request)
	}
	var list []*request
	for _, c := range vectors.Outline().Cases {
		if c.PHY() != p.Name() {
			continue
		}
		if in, err := protocol.Parse(c.In); err == nil {
			list = append(list, &request{c, in, sync.OnceValue(func() *protocol.Values {
				out, _ := oracle.Answer(p, c.Op, in)
				return out
			})})
		}
	}
	requestsByPHY.Store(p, list)
	return list
}

func vectorsWhere(p *reference.PHY, changes func(*request) bool) []string {
	ids := []string{}
	for _, r := range requests(p) {
		if changes(r) {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

// changedVectors asks both PHYs for the answer to a stored vector. A drawn one is not drawn: its
// values are random, so its answer changes just when their coding does. The same goes for a
// sounding, which has no one answer.
func changedVectors(before, after *reference.PHY) []string {
	return vectorsWhere(before, func(r *request) bool {
		if r.Drawn() || r.Op == protocol.Sound {
			return !reflect.DeepEqual(coding(before, r), coding(after, r))
		}
		out, _ := oracle.Answer(after, r.Op, r.in)
		return !reflect.DeepEqual(out, r.answer())
	})
}

// coding returns all of a PHY that decides the answer to a request with any values.
func coding(p *reference.PHY, r *request) (facts []any) {
	c := r.in.Config()
	add := func(fact any, _ error) { facts = append(facts, fact) } // a part that the PHY lacks is its zero value
	switch {
	case r.Op == protocol.ControlEncode, r.Op == protocol.ControlDecode:
		return []any{slices.DeleteFunc(p.Definition().Control, func(s reference.Subfield) bool { return s.Member == reference.Reserved })}
	case r.Op == protocol.SNREncode, r.Op == protocol.SNRDecode:
		add(p.SNR(reference.SNRKind(r.in.Kind)))
	case r.Op == protocol.Tones:
		add(p.Tones(c.Band))
	case r.Op == protocol.DeltaTones:
		add(p.DeltaTones(c.Band))
	case r.Op == protocol.Size:
		facts = append(facts, sizeOf(p, c))
	case !slices.Contains(reportOps, r.Op):
		add(p.Codebook(c.Feedback, c.Codebook))
	case c.Feedback == reference.CQI:
		add(p.SNR(reference.CQISNR))
	default:
		size := sizeOf(p, c)
		facts = append(facts, size)
		if add(p.Codebook(c.Feedback, c.Codebook)); r.Op == protocol.DecodeV { // which answers with the matrices alone
			return facts
		}
		if !p.Definition().MatricesOnly {
			add(p.SNR(reference.AverageSNR))
		}
		if size.MUExclusiveBits > 0 {
			add(p.SNR(reference.DeltaSNR))
		}
		if r.Op == protocol.Sound { // which picks its subcarriers out of a channel
			add(p.Tones(c.Band))
		}
		if r.Op == protocol.Sound && size.MUExclusiveBits > 0 {
			add(p.DeltaTones(c.Band))
		}
	}
	return facts
}
