package cases

import (
	"fmt"
	"hash/fnv"
	"iter"
	"math/rand/v2"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// Random returns a batch that encodes n reports of a PHY, and one that decodes them. The same
// seed and claims give the same reports, and a larger n adds to them.
func Random(p *reference.PHY, n int, seed int64) (batches []Batch) {
	h := fnv.New64a()
	fmt.Fprint(h, p.Name(), seed)
	example := protocol.FromConfig(p, Books(p)[0].Config(reference.Band{Ng: -1}, Shapes(p)[0]))
	for _, op := range []string{protocol.Encode, protocol.Decode} {
		batches = append(batches, newBatch(p, op, "random", example, func(claimed Claimed) iter.Seq2[string, *protocol.Values] {
			groups := claimedGroups(p, op, claimed)
			return func(yield func(string, *protocol.Values) bool) {
				for i := 0; i < n && len(groups) > 0; i++ {
					r := drawSmall(rand.New(rand.NewPCG(h.Sum64(), uint64(i))), p, groups)
					if !yield(fmt.Sprintf("seed%d-%d", seed, i+1), r.request(op)) {
						return
					}
				}
			}
		}))
	}
	return batches
}

// A group is the claimed bands and configurations of one width and Ng.
type group struct {
	bands   []reference.Band
	configs []reference.Config // without their ranges
}

func claimedGroups(p *reference.PHY, op string, claimed Claimed) (groups []group) {
	def := p.Definition()
	for _, channel := range def.Channels {
		for _, ng := range def.Groupings {
			of := reference.Band{Width: channel.Width, Ng: ng}
			if configs := claimedConfigs(p, op, of, claimed); len(configs) > 0 {
				groups = append(groups, group{claimedBands(p, op, of, claimed), configs})
			}
		}
	}
	return groups
}

// A report is a configuration with values.
type report struct {
	phy    *reference.PHY
	layout *reference.Layout
	values *reference.Report
}

// drawSmall takes the smallest of three reports: small ones find as much, and many more fit into a minute.
func drawSmall(rng *rand.Rand, p *reference.PHY, groups []group) report {
	var layout *reference.Layout
	var tones []int
	for range 3 {
		g := Pick[group](rng)(groups)
		c := Pick[reference.Config](rng)(g.configs)
		c.Band = Pick[reference.Band](rng)(g.bands)
		var dynamic []int
		if c.Ng == reference.Dynamic {
			dynamic = DynamicTones(p, c.Width, Pick[int](rng))
			c.Matrices = len(dynamic) - 1
		}
		if l, err := p.Layout(c); err == nil && (layout == nil || l.Size().Octets < layout.Size().Octets) {
			layout, tones = l, dynamic
		}
	}
	return report{p, layout, draw.Report(rng, p, layout, tones)}
}

func (r report) request(op string) *protocol.Values {
	if op == protocol.Encode {
		return EncodeIn(r.phy, r.layout, r.values)
	}
	octets, _ := r.layout.Encode(r.values) // the values were drawn for the layout
	return DecodeIn(r.phy, r.layout.Config(), octets)
}
