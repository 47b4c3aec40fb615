package reference

import (
	"cmp"
	"math/cmplx"
	"slices"
	"sync"
)

// Decompress returns the nr×nc matrix that angle indices stand for: the product over the columns i
// of D(i) and then G(l,i)ᵀ for l = i+1 … Nr. phi and psi are ordered by column and then by row.
func (c Codebook) Decompress(nr, nc int, phi, psi []int) (Matrix, error) {
	if err := checkShape(nr, nc, maxNr); err != nil {
		return nil, err
	}
	k := pairs(nr, nc)
	if err := cmp.Or(checkLength("phi", len(phi), k), checkLength("psi", len(psi), k), c.checkIndices(phi, psi)); err != nil {
		return nil, err
	}
	entries := make([]complex128, nr*nc)
	c.decompress(entries, nr, nc, phi, psi)
	v := make(Matrix, nr)
	for l := range v {
		v[l] = entries[l*nc : (l+1)*nc : (l+1)*nc]
	}
	return v, nil
}

// V returns the i-th matrix of a report.
func (l *Layout) V(r *Report, i int) (Matrix, error) {
	if err := l.checkLengths(r); err != nil {
		return nil, err
	}
	if err := checkRange("the matrix", i, 0, l.matrices.count-1); err != nil {
		return nil, err
	}
	from, to := i*l.pairs, (i+1)*l.pairs
	return l.codebook.Decompress(l.config.Nr, l.config.Nc, r.Phi[from:to], r.Psi[from:to])
}

// AppendV appends the entries of every matrix of a report: by subcarrier, then by row, then by
// column. It reads only Phi and Psi, and allocates nothing if v has room.
func (l *Layout) AppendV(v []complex128, r *Report) ([]complex128, error) {
	if r == nil {
		return v, errNoReport
	}
	angles, entries := l.matrices.count*l.pairs, l.matrices.count*l.config.Nr*l.config.Nc
	if err := cmp.Or(checkLength("phi", len(r.Phi), angles), checkLength("psi", len(r.Psi), angles)); err != nil || entries == 0 {
		return v, err
	}
	if err := l.codebook.checkIndices(r.Phi, r.Psi); err != nil {
		return v, err
	}
	v = slices.Grow(v, entries)[:len(v)+entries]
	l.codebook.decompress(v[len(v)-entries:], l.config.Nr, l.config.Nc, r.Phi, r.Psi)
	return v, nil
}

func (c Codebook) checkIndices(phi, psi []int) error {
	if err := c.check(); err != nil {
		return err
	}
	return cmp.Or(checkAllFit("phi", phi, c.PhiBits), checkAllFit("psi", psi, c.PsiBits))
}

func checkAllFit(name string, indices []int, bits int) error {
	limit := uint(1) << bits
	for i, k := range indices {
		if uint(k) >= limit {
			return at(name, i, checkFits(name, k, bits))
		}
	}
	return nil
}

// circles has for each count of bits b, once it is needed, cos + j·sin of the middle of each of
// 2^b steps of the circle. The steps of ψ are the first quarter of the circle with two more bits.
var circles [maxValueBits + 3]struct {
	sync.Once
	turns []complex128
}

func circle(bits int) []complex128 {
	c := &circles[bits]
	c.Do(func() {
		c.turns = make([]complex128, 1<<bits)
		for k := range c.turns {
			c.turns[k] = cmplx.Rect(1, middle(k, phiSpan, bits))
		}
	})
	return c.turns
}

// decompress fills v with one matrix after another. It applies the factors to the first Nc columns
// of the identity, rightmost first, so that those of column i meet only rows and columns from i on.
func (c Codebook) decompress(v []complex128, nr, nc int, phi, psi []int) {
	s := stage{turns: circle(c.PhiBits), rotations: circle(c.PsiBits + 2), nc: nc, size: nr * nc, pairs: pairs(nr, nc)}
	if nr == nc {
		for last := s.size - 1; last < len(v); last += s.size {
			v[last] = 1
		}
	}
	k := s.pairs
	for i := min(nc, nr-1) - 1; i >= 0; i-- {
		s.below = nr - 1 - i
		k -= s.below
		s.startColumn(v[i*nc+i:], phi[k:], psi[k:])
		for j := i + 1; j < nc; j++ {
			s.mixColumn(v[i*nc+j:], phi[k:], psi[k:])
		}
	}
}

// A stage is the factors D(i)·G(i+1,i)ᵀ … G(Nr,i)ᵀ of one column i. Its methods apply them to one
// column of every matrix, which keeps their loops long where a matrix is small. They take v from
// that column's entry in row i, and the angles from those of column i.
type stage struct {
	turns, rotations []complex128 // by the index of φ and of ψ
	nc, size, pairs  int
	below            int // rows under row i
}

// startColumn makes column i, which until now is that of the identity.
func (s *stage) startColumn(v []complex128, phi, psi []int) {
	turns, rotations, nc, below := s.turns, s.rotations, s.nc, s.below
	for top, k := 0, 0; top < len(v); top, k = top+s.size, k+s.pairs {
		g := rotations[psi[k+below-1]]
		rest := real(g)
		v[top+below*nc] = complex(imag(g), 0)
		for l := below - 1; l > 0; l-- {
			g = rotations[psi[k+l-1]]
			v[top+l*nc] = scale(imag(g)*rest, turns[phi[k+l]])
			rest *= real(g)
		}
		v[top] = scale(rest, turns[phi[k]])
	}
}

// mixColumn works on a later column, whose entry in row i is until now 0.
func (s *stage) mixColumn(v []complex128, phi, psi []int) {
	turns, rotations, nc, below := s.turns, s.rotations, s.nc, s.below
	for top, k := 0, 0; top < len(v); top, k = top+s.size, k+s.pairs {
		g, entry := rotations[psi[k+below-1]], &v[top+below*nc]
		first := scale(-imag(g), *entry)
		*entry = scale(real(g), *entry)
		for l := below - 1; l > 0; l-- {
			g, entry = rotations[psi[k+l-1]], &v[top+l*nc]
			first, *entry = scale(real(g), first)-scale(imag(g), *entry), (scale(real(g), *entry)+scale(imag(g), first))*turns[phi[k+l]]
		}
		v[top] = first * turns[phi[k]]
	}
}
