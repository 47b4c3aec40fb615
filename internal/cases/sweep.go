package cases

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/cases/draw"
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

func batchHead(p *reference.PHY, op, name string, example *protocol.Values) *vectors.Case {
	head := &vectors.Case{ID: p.Name() + "/" + op + "/" + name, Op: op, Requirements: Requirements(p.Name(), op, &example.Settings, mainTopics[op]...)}
	head.DeriveStanding()
	return head
}

func newBatch(p *reference.PHY, op, name string, example *protocol.Values, requests func(Claimed) iter.Seq2[string, *protocol.Values]) Batch {
	return Batch{batchHead(p, op, name, example), func(claimed Claimed) iter.Seq[*vectors.Case] {
		return func(yield func(*vectors.Case) bool) {
			for member, in := range requests(claimed) {
				if !yield(mustBuild(op, name+"/"+member, in)) {
					return
				}
			}
		}
	}}
}

func mustBuild(op, name string, in *protocol.Values) *vectors.Case {
	return must(Draft{Name: name, Op: op, In: in, Catches: groupCatches[string(draw.Sweep)]}.Build())
}

// must is for requests that are valid by construction.
func must(c *vectors.Case, err error) *vectors.Case {
	if err != nil {
		panic("the reference refuses a request of its own making: " + err.Error())
	}
	return c
}

// Sweep returns, for each width and Ng, a batch of every band, one of every configuration's size, and
// those of the reports that the default run leaves out.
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
				for _, band := range claimedBands(p, op, of, claimed) {
					if !yield(BandName(p, band), protocol.FromBand(p, band)) {
						return
					}
				}
			}
		}))
	}
	if of.Ng != reference.Dynamic {
		batches = append(batches, reportSweeps(p, name, standard.WholeBand(p, of.Width, of.Ng))...)
	}
	return append(batches, newBatch(p, protocol.Size, name, example, func(claimed Claimed) iter.Seq2[string, *protocol.Values] {
		return sizes(p, of, claimed)
	}))
}

// reportSweeps has the shapes that products do not have, and for whole devices those that they have.
func reportSweeps(p *reference.PHY, name string, whole reference.Band) (batches []Batch) {
	for _, op := range []string{protocol.Encode, protocol.Decode, protocol.Sound, protocol.EncodeV, protocol.DecodeV} {
		configs := slices.DeleteFunc(slices.Collect(Configs(p, whole)), func(c reference.Config) bool {
			if protocol.IsWholeDevice(op) {
				return !InProducts(c) || !SuitsDevice(p, op, c)
			}
			return InProducts(c) || c.Feedback == reference.CQI
		})
		if len(configs) == 0 {
			continue
		}
		batches = append(batches, Batch{batchHead(p, op, name, protocol.FromConfig(p, configs[0])), func(claimed Claimed) iter.Seq[*vectors.Case] {
			return func(yield func(*vectors.Case) bool) {
				for _, c := range configs {
					if claimed(op, protocol.FromConfig(p, c)) && !yield(must(Drawn(p, op, string(draw.Sweep), c))) {
						return
					}
				}
			}
		}})
	}
	return batches
}

// claimedBands lists the ranges of a width and Ng that an adapter claims.
func claimedBands(p *reference.PHY, op string, of reference.Band, claimed Claimed) []reference.Band {
	return slices.DeleteFunc(slices.Clone(bandsOf(p, of)), func(b reference.Band) bool { return !claimed(op, protocol.FromBand(p, b)) })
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

// claimedConfigs has the whole band in each: a range is claimed or not whatever the rest.
func claimedConfigs(p *reference.PHY, op string, of reference.Band, claimed Claimed) []reference.Config {
	return slices.DeleteFunc(slices.Collect(Configs(p, standard.WholeBand(p, of.Width, of.Ng))), func(c reference.Config) bool {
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
		for _, band := range claimedBands(p, protocol.Size, of, claimed) {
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
