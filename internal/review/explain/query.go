package explain

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// A Query is a configuration, as far as flags have given it.
type Query struct {
	flags           *pflag.FlagSet
	config          reference.Config
	width, feedback string
}

// NewQuery adds the flags of a configuration.
func NewQuery(flags *pflag.FlagSet) *Query {
	q := &Query{flags: pflag.NewFlagSet("configuration", pflag.ContinueOnError)}
	q.flags.SortFlags = false
	q.flags.StringVar(&q.width, "width", "", "the channel width in `MHz` (default the narrowest)")
	q.flags.IntVar(&q.config.Ng, "ng", 0, "the grouping `Ng`, or 0 for dynamic grouping (default the finest)")
	q.flags.IntVar(&q.config.Nr, "nr", 0, "the `rows` of V (default 2, or Nc)")
	q.flags.IntVar(&q.config.Nc, "nc", 1, "the `columns` of V")
	q.flags.StringVar(&q.feedback, "feedback", string(reference.SU), "the feedback `type`: su, mu or cqi")
	q.flags.IntVar(&q.config.Codebook, "codebook", 0, "the `value` of Codebook Information")
	q.flags.IntVar(&q.config.RUStart, "ru-start", 0, "the first `RU`")
	q.flags.IntVar(&q.config.RUEnd, "ru-end", 0, "the last `RU` (default the channel's last)")
	q.flags.IntVar(&q.config.PartialBW, "partial-bw", 0, "Partial BW Info, as a `number` (default the whole channel)")
	q.flags.IntVar(&q.config.Matrices, "matrices", 0, "under dynamic grouping, the `count` of subcarriers minus one")
	flags.AddFlagSet(q.flags)
	return q
}

// Given reports whether any flag of a configuration is set.
func (q *Query) Given() (given bool) {
	q.flags.VisitAll(func(f *pflag.Flag) { given = given || f.Changed })
	return given
}

// resolve fills in the defaults, and refuses a flag that the PHY would ignore.
func (q *Query) resolve(name string) (p *reference.PHY, c reference.Config, err error) {
	if name == "" {
		return nil, c, errors.New("a configuration needs its PHY; add --phy")
	}
	if p, err = standard.Lookup(name); err != nil {
		return nil, c, err
	}
	for _, m := range []reference.Member{reference.RUStart, reference.RUEnd, reference.PartialBW, reference.Matrices} {
		if flag := strings.ReplaceAll(string(m), "_", "-"); q.flags.Changed(flag) && !p.Has(m) {
			return nil, c, fmt.Errorf("%s has no %s; leave --%s out", name, m, flag)
		}
	}
	c = q.config
	c.Feedback, c.Width = reference.Feedback(pasted.Plain(q.feedback)), standard.Widths(p)[0]
	if q.flags.Changed("width") {
		if c.Width, err = pasted.Width(q.width); err != nil {
			return nil, c, fmt.Errorf("--width: %w", err)
		}
	}
	whole := standard.WholeBand(p, c.Width, standard.Groupings(p)[0])
	for flag, member := range map[string]struct {
		into  *int
		value int
	}{
		"ng": {&c.Ng, whole.Ng}, "nr": {&c.Nr, max(2, min(c.Nc, p.Definition().MaxNr))},
		"ru-end": {&c.RUEnd, whole.RUEnd}, "partial-bw": {&c.PartialBW, whole.PartialBW},
	} {
		if !q.flags.Changed(flag) {
			*member.into = member.value
		}
	}
	dynamic := c.Ng == reference.Dynamic && slices.Contains(p.Definition().Groupings, c.Ng)
	if dynamic != q.flags.Changed("matrices") {
		return nil, c, errors.New("--ng 0 and --matrices go together, since a dynamic report lists its own subcarriers; give both or neither")
	}
	return p, c, nil
}
