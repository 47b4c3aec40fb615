package cases

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// Claimed reports whether an adapter claims an operation with some members of a configuration.
type Claimed func(op string, in *protocol.Values) bool

// A Batch is many cases that are reported as one.
type Batch struct {
	// Head stands for the batch among the cases. It has an id and requirements, but no request.
	Head *vectors.Case
	// Cases yields those of the batch that keep to the claims.
	Cases func(Claimed) iter.Seq[*vectors.Case]
}

func newBatch(p *reference.PHY, op, name string, example *protocol.Values, requests func(Claimed) iter.Seq2[string, *protocol.Values]) Batch {
	head := &vectors.Case{ID: p.Name() + "/" + op + "/" + name, Op: op, Requirements: Requirements(p.Name(), op, &example.Settings)}
	head.DeriveStanding()
	return Batch{head, func(claimed Claimed) iter.Seq[*vectors.Case] {
		return func(yield func(*vectors.Case) bool) {
			for member, in := range requests(claimed) {
				if !yield(mustBuild(op, name+"/"+member, in)) {
					return
				}
			}
		}
	}}
}

// mustBuild is for requests that are valid by construction.
func mustBuild(op, name string, in *protocol.Values) *vectors.Case {
	c, err := Draft{Name: name, Op: op, In: in, Catches: "a mismatch found beyond the golden vectors"}.Build()
	if err != nil {
		panic("the reference refuses a request of its own making: " + err.Error())
	}
	return c
}

// Sweep returns, for each width and Ng, a batch of every band and one of every configuration's size.
func Sweep() (batches []Batch) {
	for _, p := range standard.PHYs() {
		def := p.Definition()
		for _, channel := range def.Channels {
			for _, ng := range def.Groupings {
				batches = append(batches, sweepOf(p, reference.Band{Width: channel.Width, Ng: ng})...)
			}
		}
	}
	return batches
}

func sweepOf(p *reference.PHY, of reference.Band) (batches []Batch) {
	name, example := fmt.Sprintf("sweep/%s-ng%d", of.Width, of.Ng), protocol.FromConfig(p, Books(p)[0].Config(of, Shapes(p)[0]))
	if of.Ng == reference.Dynamic {
		name = "sweep/" + BandName(p, of)
	}
	for _, op := range []string{protocol.Tones, protocol.DeltaTones} {
		if of.Ng == reference.Dynamic || !slices.Contains(protocol.OpsOf(p), op) {
			continue
		}
		batches = append(batches, newBatch(p, op, name, example, func(claimed Claimed) iter.Seq2[string, *protocol.Values] {
			return func(yield func(string, *protocol.Values) bool) {
				for _, band := range bandsOf(p, of) {
					if in := protocol.FromBand(p, band); claimed(op, in) && !yield(BandName(p, band), in) {
						return
					}
				}
			}
		}))
	}
	return append(batches, newBatch(p, protocol.Size, name, example, func(claimed Claimed) iter.Seq2[string, *protocol.Values] {
		return sizes(p, of, claimed)
	}))
}

func bandsOf(p *reference.PHY, of reference.Band) []reference.Band {
	if of.Ng == reference.Dynamic {
		return []reference.Band{of}
	}
	groups, listed := bandGroups.Load(p)
	if !listed {
		byWidthAndNg := map[reference.Band][]reference.Band{}
		for b := range p.Bands() {
			key := reference.Band{Width: b.Width, Ng: b.Ng}
			byWidthAndNg[key] = append(byWidthAndNg[key], b)
		}
		groups, _ = bandGroups.LoadOrStore(p, byWidthAndNg)
	}
	return groups.(map[reference.Band][]reference.Band)[of]
}

// bandGroups keeps each PHY's bands: listing them tries every range, and each batch needs them.
var bandGroups sync.Map

// claimedConfigs leaves the range out: claims, and what is settled, go by the width and Ng.
func claimedConfigs(p *reference.PHY, op string, of reference.Band, claimed Claimed) []reference.Config {
	return slices.DeleteFunc(slices.Collect(Configs(p, of)), func(c reference.Config) bool {
		return !claimed(op, protocol.FromConfig(p, c))
	})
}

func sizes(p *reference.PHY, of reference.Band, claimed Claimed) iter.Seq2[string, *protocol.Values] {
	configs := claimedConfigs(p, protocol.Size, of, claimed)
	fewest, most := 0, 0
	if of.Ng == reference.Dynamic {
		fewest, most = len(SparsestTones(p, of.Width))-1, len(Ng2Tones(p, of.Width))-1
	}
	return func(yield func(string, *protocol.Values) bool) {
		for _, band := range bandsOf(p, of) {
			for _, c := range configs {
				for c.Band, c.Matrices = band, fewest; c.Matrices <= most; c.Matrices++ {
					name := ConfigName(p, c)
					if of.Ng == reference.Dynamic {
						name += fmt.Sprint("-matrices", c.Matrices)
					}
					if !yield(name, protocol.FromConfig(p, c)) {
						return
					}
				}
			}
		}
	}
}
