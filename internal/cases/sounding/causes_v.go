package sounding

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// nearSingular reports whether every first column is near the strongest singular vector.
func (r *Request) nearSingular(f Feedback) bool {
	return r.everywhere(f, func(m *modes, v reference.Matrix) float64 { return 1 - squared(m.along(0, v, 0)) })
}

// everywhere reports whether some loss is allowed for each matrix, at a subcarrier of its group.
func (r *Request) everywhere(f Feedback, loss func(*modes, reference.Matrix) float64) bool {
	for t, v := range f.V {
		if !slices.ContainsFunc(shifts(r.config.Ng), func(shift int) bool {
			m := r.modesAt(f.at[t] + shift)
			return loss(m, v) <= r.allowedLoss(m)
		}) {
			return false
		}
	}
	return true
}

// reading is a cause that can be undone.
func reading(fault, how string, undo func(*Request, Feedback) Feedback) cause {
	return cause{fault, protocol.SteersAtChannel, func(r *Request, f Feedback) string {
		f = undo(r, f)
		if r.square() {
			return when(r.nearSingular(f) || r.Keeps(f, ""), "read %s, V fits the channel and the SNRs", how)
		}
		worst, ok := r.steers(f)
		return when(ok, "read %s, they are within %.1f dB", how, math.Ceil(worst*10)/10)
	}}
}

func eachMatrix(entry func(v reference.Matrix, l, i int) complex128) func(*Request, Feedback) Feedback {
	return func(_ *Request, f Feedback) Feedback {
		f.V = remade(f.V, func(list []reference.Matrix, t int) reference.Matrix {
			return remade(list[t], func(v [][]complex128, l int) []complex128 {
				return remade(v[l], func(_ []complex128, i int) complex128 { return entry(v, l, i) })
			})
		})
		return f
	}
}

func sameIndex(k, _ int) int { return k }

func eachAngle(phi, psi func(k, codes int) int) func(*Request, Feedback) Feedback {
	return func(r *Request, f Feedback) Feedback {
		f.V = remade(f.V, func(_ []reference.Matrix, t int) reference.Matrix {
			v, _ := r.codebook.Decompress(r.config.Nr, r.config.Nc, // the indices stay in range
				remade(f.phi[t], func(list []int, i int) int { return phi(list[i], 1<<r.codebook.PhiBits) }),
				remade(f.psi[t], func(list []int, i int) int { return psi(list[i], 1<<r.codebook.PsiBits) }))
			return v
		})
		return f
	}
}

// moved takes each matrix for another place among the channel's n subcarriers.
func moved(place func(n int, at []int, t int) int) func(*Request, Feedback) Feedback {
	return func(r *Request, f Feedback) Feedback {
		f.at = remade(f.at, func(at []int, t int) int { return place(len(r.h), at, t) })
		return f
	}
}

func (r *Request) oneMatrix(f Feedback) string {
	differs := func(v reference.Matrix) bool { return !slices.EqualFunc(v, f.V[0], slices.Equal) }
	return when(len(f.V) > 1 && !slices.ContainsFunc(f.V, differs), "every subcarrier has the same matrix")
}

func (r *Request) weakest(f Feedback) string {
	return when(r.everywhere(f, func(m *modes, v reference.Matrix) (strongest float64) {
		for i := range v[0] {
			strongest += squared(m.along(0, v, i))
		}
		return strongest
	}), "V avoids the strongest singular vector on every subcarrier")
}

func (r *Request) clamped(f Feedback) string {
	atEnd := func(k int) bool { return k == 0 || k == 1<<r.codebook.PhiBits-1 }
	list, _ := r.astray(f)
	if len(list) == 0 || len(list) == len(f.V) {
		return ""
	}
	// A φ that only ever takes the codes about 0 and π is of a real V, and not clamped.
	const realCodes = 4
	moves := make([]bool, len(f.phi[0]))
	for i := range moves {
		codes := map[int]bool{}
		for _, phi := range f.phi {
			codes[phi[i]] = true
		}
		moves[i] = len(codes) > realCodes
	}
	// In a large matrix some φ is at an end by chance, but not the same one on two subcarriers running.
	stuck := func(t, neighbour int) bool {
		for i, k := range f.phi[t] {
			if neighbour >= 0 && neighbour < len(f.phi) && moves[i] && atEnd(k) && f.phi[neighbour][i] == k {
				return true
			}
		}
		return false
	}
	free := func(t int) bool { return !stuck(t, t-1) && !stuck(t, t+1) }
	return when(!slices.ContainsFunc(list, free),
		"on each of them a φ stays at the end of its range, where it should wrap")
}

// unturned frees the phase of the last row against the others. With two rows that would excuse any
// wrong φ, and a phase that is the same across the band is an offset of φ.
func (r *Request) unturned(f Feedback) string {
	last, nc := r.config.Nr-1, r.config.Nc
	// cross is the product of the first column's last entry and the rest, within the strongest modes.
	parts := func(m *modes, v reference.Matrix) (kept float64, cross complex128) {
		for j := range nc {
			entry := m.rows[j][last] * v[last][0]
			rest := m.along(j, v, 0) - entry
			kept, cross = kept+squared(rest)+squared(entry), cross+rest*cmplx.Conj(entry)
		}
		return kept, cross
	}
	if last < 2 || r.square() || !r.everywhere(f, func(m *modes, v reference.Matrix) float64 {
		kept, cross := parts(m, v)
		return 1 - kept - 2*cmplx.Abs(cross)
	}) {
		return ""
	}
	var turn complex128
	for t, v := range f.V {
		_, cross := parts(r.modesAt(f.at[t]), v)
		turn += cmplx.Rect(1, cmplx.Phase(cross))
	}
	const steady = 0.98
	return when(cmplx.Abs(turn) < steady*float64(len(f.V)), "the first column is right but for the phase of its last row, as when columns are not turned before compression")
}

// noise holds that no channel of the suite turns V this far from one group to the next.
func (r *Request) noise(f Feedback) string {
	alike := 0.0
	for t := 1; t < len(f.V); t++ {
		var product complex128
		for l := range f.V[t] {
			product += f.V[t][l][0] * cmplx.Conj(f.V[t-1][l][0])
		}
		alike += squared(product) / float64(len(f.V)-1)
	}
	return when(len(f.V) > 1 && alike < 0.9-2*r.codebookLoss(), "V jumps from one subcarrier to the next although the channel does not, as when angles are packed wrongly")
}
