package cases

import (
	"context"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// Shrink looks for a smaller report that still fails: fewer subcarriers and antennas, and values
// that are mostly zero. fails is asked about each candidate until ctx ends, and the last one for
// which it says true is the smallest. Cases that are not reports have nothing to shrink.
func Shrink(ctx context.Context, c *vectors.Case, claimed Claimed, fails func(*vectors.Case) bool) {
	if c.Op != protocol.Encode && c.Op != protocol.Decode {
		return
	}
	s := shrinker{ctx: ctx, op: c.Op, fails: fails}
	s.best.phy, _ = standard.Lookup(c.PHY())
	// One of the two sides holds the values, and the request holds the configuration.
	in, _ := protocol.Parse(c.In)
	values := in
	if c.Op == protocol.Decode {
		values, _ = protocol.Parse(c.Out)
	}
	s.best.layout, _ = s.best.phy.Layout(in.Config())
	s.best.values, _ = values.Report(s.best.layout)
	groups := claimedGroups(s.best.phy, c.Op, claimed)
	// Once the values that matter stand alone, they can be carried into a smaller report.
	for range 2 {
		s.shrinkConfig(groups)
		s.clearValues()
	}
}

type shrinker struct {
	ctx   context.Context
	op    string
	fails func(*vectors.Case) bool
	best  report
}

func (s *shrinker) try(r report) bool {
	if s.ctx.Err() != nil {
		return false
	}
	name := "random/shrunk-" + ConfigName(r.phy, r.layout.Config())
	if !s.fails(mustBuild(s.op, name, r.request(s.op))) {
		return false
	}
	s.best = r
	return true
}

// shrinkConfig changes the shape and the band in turn, each time to the smallest that still fails.
func (s *shrinker) shrinkConfig(groups []group) {
	var shapes, bands []reference.Config
	now := s.best.layout.Config()
	for _, g := range groups {
		for _, c := range g.configs {
			if c.Feedback == now.Feedback && c.Codebook == now.Codebook && c.Width == now.Width && c.Ng == now.Ng {
				c.Band, c.Matrices = now.Band, now.Matrices
				shapes = append(shapes, c)
			}
		}
	}
	s.trySmallest(shapes)
	now = s.best.layout.Config()
	for _, g := range groups {
		if !slices.ContainsFunc(g.configs, func(c reference.Config) bool { c.Band, c.Matrices = now.Band, now.Matrices; return c == now }) {
			continue
		}
		for i, band := range g.bands {
			// Of the ranges, the first of each width and Ng, and those that keep an end of the present one.
			here := band.Width == now.Width && band.Ng == now.Ng
			if c := now; i == 0 || here && band.RUStart == band.RUEnd && (band.RUStart == now.RUStart || band.RUEnd == now.RUEnd) {
				c.Band = band
				bands = append(bands, c)
			}
		}
	}
	s.trySmallest(bands)
}

func (s *shrinker) trySmallest(configs []reference.Config) {
	var smaller []report
	for _, c := range configs {
		var tones []int
		if c.Ng == reference.Dynamic {
			tones = SparsestTones(s.best.phy, c.Width)
		}
		c.Matrices = max(len(tones)-1, 0)
		if l, err := s.best.phy.Layout(c); err == nil && l.Size().Octets < s.best.layout.Size().Octets {
			smaller = append(smaller, report{s.best.phy, l, &reference.Report{Tones: tones}})
		}
	}
	slices.SortStableFunc(smaller, func(a, b report) int { return a.layout.Size().Octets - b.layout.Size().Octets })
	for _, r := range smaller {
		count, old := draw.CountFields(r.layout), s.best.values
		r.values.SNR, r.values.CQI = tile(old.SNR, count[reference.SNRField]), tile(old.CQI, count[reference.CQIField])
		r.values.Phi, r.values.Psi = tile(old.Phi, count[reference.PhiField]), tile(old.Psi, count[reference.PsiField])
		r.values.DeltaSNR = tile(old.DeltaSNR, count[reference.DeltaSNRField])
		if s.try(r) {
			return
		}
	}
}

// tile repeats the values that are not zero.
func tile[T int | float64](values []T, n int) []T {
	values = slices.DeleteFunc(slices.Clone(values), func(v T) bool { return v == 0 })
	list := make([]T, n)
	for i := 0; i < n && len(values) > 0; i++ {
		list[i] = values[i%len(values)]
	}
	return list
}

func (s *shrinker) clearValues() {
	clearList(s, func(r *reference.Report) *[]int { return &r.Phi })
	clearList(s, func(r *reference.Report) *[]int { return &r.Psi })
	clearList(s, func(r *reference.Report) *[]float64 { return &r.SNR })
	clearList(s, func(r *reference.Report) *[]float64 { return &r.DeltaSNR })
	clearList(s, func(r *reference.Report) *[]float64 { return &r.CQI })
}

// clearList sets a list to zero, or else each half of it, and so on, wherever the failure stays.
func clearList[T int | float64](s *shrinker, of func(*reference.Report) *[]T) {
	var clearRange func(from, to int)
	clearRange = func(from, to int) {
		if s.ctx.Err() != nil || !slices.ContainsFunc((*of(s.best.values))[from:to], func(v T) bool { return v != 0 }) {
			return
		}
		candidate := s.best
		candidate.values = new(*s.best.values)
		list := of(candidate.values)
		*list = slices.Clone(*list)
		clear((*list)[from:to])
		if !s.try(candidate) && to-from > 1 {
			clearRange(from, (from+to)/2)
			clearRange((from+to)/2, to)
		}
	}
	clearRange(0, len(*of(s.best.values)))
}
