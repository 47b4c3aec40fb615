package faults

import (
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// indexRows returns φ or ψ as rows of indices, whatever the operation.
func indexRows(v *values, psi bool) [][]int {
	a := anglesOf(v, psi)
	if indices, _ := a.Indices(); len(indices) > 0 {
		return [][]int{indices}
	}
	return a.Rows
}

// eachIndex visits the predicted and the received index of every angle of an answer.
func (g *guesser) eachIndex(c Clue, visit func(s site, predicted, got int)) {
	at, predicted, got := sitesOf(g.p, c.In), g.report(c, c.Predicted), g.report(c, c.Got)
	for _, psi := range []bool{false, true} {
		a, b := indexRows(predicted, psi), indexRows(got, psi)
		for m := range min(len(a), len(b)) {
			for i := range min(len(a[m]), len(b[m])) {
				visit(at(psi, i), a[m][i], b[m][i])
			}
		}
	}
}

// indexMaps offers maps for each selection that holds all the seed's wrong angles of one kind.
func (g *guesser) indexMaps(offer func(which selection, m valueMap)) {
	wrong := map[site]bool{}
	g.eachIndex(g.Clue, func(s site, predicted, got int) { wrong[s] = wrong[s] || predicted != got })
	for _, which := range g.selections() {
		widest, kinds, spared := 0, [2]bool{}, [2]bool{}
		for s, is := range wrong {
			if is && which.holds(s) {
				widest, kinds[bit(s.Psi)] = max(widest, s.bits), true
			} else if is {
				spared[bit(s.Psi)] = true
			}
		}
		if widest == 0 || kinds[0] && spared[0] || kinds[1] && spared[1] {
			continue
		}
		s := newSample("", 0)
		for _, c := range g.others {
			if c.In.Feedback == g.In.Feedback && protocol.Or(c.In.Codebook) == protocol.Or(g.In.Codebook) {
				g.eachIndex(c, func(at site, predicted, got int) {
					if which.holds(at) {
						s.add(float64(predicted), float64(got), predicted != got && !g.mayRound(c))
					}
				})
			}
		}
		for _, m := range slices.Concat(bitMaps(widest), s.maps(0)) {
			offer(which, m)
		}
	}
}

// mayRound reports whether an index may differ from the prediction without being wrong.
func (g *guesser) mayRound(c Clue) bool {
	at := sitesOf(g.p, c.In)(false, 0)
	return c.Op == protocol.AngleQuantize && slices.ContainsFunc(c.In.Phi.List, func(x float64) bool {
		return math.Abs(math.Remainder(x/at.step()-0.5, 1)) > 0.25
	})
}

// indexValues looks for a map of the indices in a report.
func (g *guesser) indexValues() {
	g.indexMaps(func(which selection, m valueMap) {
		g.offerBothWays(reportOps, "the index of "+which.words+" in a report", m, func(sending bool, apply mapping) change {
			edit := func(p *reference.PHY, in, v *values) {
				at := sitesOf(p, in)
				for _, psi := range []bool{false, true} {
					a := anglesOf(v, psi)
					a.Rows = mapped(a.Rows, func(row []int) []int {
						row = slices.Clone(row)
						for i, k := range row {
							if s := at(psi, i); which.holds(s) {
								row[i] = int(apply(float64(k), s.bits))
							}
						}
						return row
					})
				}
			}
			if sending {
				return before(func(p *reference.PHY, in *values) { edit(p, in, in) }, protocol.Encode)
			}
			return after(edit, protocol.Decode)
		})
	})
}

// quantizers looks for a map of the angles before they are quantised, or of the indices after.
func (g *guesser) quantizers() {
	for _, which := range g.selections() {
		for _, t := range turns() {
			edit := t.apply.where(which.holds)
			g.offer(sendingAngles, together(onQuantize(edit), inCompress(edit)), "when quantised, %s %s", which.words, t.words)
		}
	}
	g.endsOfRange()
	g.indexMaps(func(which selection, m valueMap) {
		g.offer(sendingAngles, onIndices(func(s site, _ float64, k int) int {
			if which.holds(s) {
				return int(m.apply(float64(k), s.bits))
			}
			return k
		}), "when quantised, the index of %s %s", which.words, m.words)
	})
}

// endsOfRange looks at what becomes of an angle that has to be wrapped or held within its range.
func (g *guesser) endsOfRange() {
	type region struct {
		words string
		holds func(s site, x float64) bool
	}
	type effect struct {
		words string
		index indexEdit
	}
	above := func(turns float64) func(site, float64) bool {
		return func(s site, x float64) bool { return !s.Psi && x >= turns*s.span()-tie }
	}
	unwrapped := func(s site, x float64, _ int) int { return int(math.Floor(x/s.step() + tie)) }
	for _, r := range []region{
		{"a negative φ", func(s site, x float64) bool { return !s.Psi && x < 0 }},
		{"a φ of 4π or more", above(2)},
		{"a φ of 2π or more", above(1)},
		{"a φ outside 0 to 2π", func(s site, x float64) bool { return !s.Psi && x < 0 || above(1)(s, x) }},
		{"ψ = π/2", func(s site, x float64) bool { return s.Psi && x >= s.span()-tie }},
	} {
		for _, e := range []effect{
			{"gets index 0", func(site, float64, int) int { return 0 }},
			{"gets the highest index", func(s site, _ float64, _ int) int { return 1<<s.bits - 1 }},
			{"gets an index beyond the codebook, being neither wrapped nor clamped", unwrapped},
			{"gets an index beyond the codebook, rounded towards 0", func(s site, x float64, _ int) int { return int(x / s.step()) }},
			{"has 2π taken off only once", func(s site, x float64, k int) int { return unwrapped(s, x-s.span(), k) }},
			{"gets an index that is 1 too high", func(s site, _ float64, k int) int { return (k + 1) & (1<<s.bits - 1) }},
			{"gets an index that is 1 too low", func(s site, _ float64, k int) int { return (k - 1) & (1<<s.bits - 1) }},
			{"loses its sign", func(s site, x float64, k int) int { return unwrapped(s, -x, k) & (1<<s.bits - 1) }},
			{"is moved by π, not by 2π", func(s site, _ float64, k int) int { return k ^ 1<<(s.bits-1) }},
		} {
			g.offer(sendingAngles, onIndices(func(s site, x float64, k int) int {
				if r.holds(s, x) {
					return e.index(s, x, k)
				}
				return k
			}), "when quantised, %s %s", r.words, e.words)
		}
	}
}
