package draw

import (
	"fmt"
	"math/rand/v2"
	"sync"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A pool is matrices of one shape and codebook, from which a report's are dealt: finding one for
// each subcarrier would take longer than the run.
type pool []pooled

type pooled struct {
	v        protocol.Matrix
	phi, psi []int
}

type poolKey struct {
	use      use
	codebook reference.Codebook
	nr, nc   int
}

// A use is what the matrices of a pool must be good for.
type use int

const (
	compressible use = iota
	anyAngles
)

const (
	poolSize = 32
	// poolDraws are tried for each matrix that must be well conditioned.
	poolDraws = 6
)

var pools sync.Map

func poolOf(key poolKey) pool {
	p, _ := pools.LoadOrStore(key, sync.OnceValue(key.fill))
	return p.(func() pool)()
}

func (key poolKey) fill() (p pool) {
	c, pairs := key.codebook, Pairs(key.nr, key.nc)
	rng := Seeded(fmt.Sprint("pool ", key.use, c.PhiBits, c.PsiBits, key.nr, key.nc))
	add := func(m Matrix) {
		p = append(p, pooled{protocol.RoundMatrix(protocol.FromMatrix(m.V), protocol.AnswerDecimals), m.Phi, m.Psi})
	}
	if key.use == compressible {
		for len(p) < poolSize {
			if m, err := WellConditioned(rng, c, key.nr, key.nc, poolDraws); err == nil {
				add(m)
			}
		}
		return p
	}
	// Every index of φ is in the pool.
	n := max(poolSize, 1<<c.PhiBits/pairs+1) * pairs
	phi, psi := Deal(rng, n, 1<<c.PhiBits), Deal(rng, n, 1<<c.PsiBits)
	for i := 0; i < n; i += pairs {
		m := Matrix{Phi: phi[i : i+pairs], Psi: psi[i : i+pairs]}
		m.V, _ = c.Decompress(key.nr, key.nc, m.Phi, m.Psi) // the indices were dealt for it
		add(m)
	}
	return p
}

// withMatrices draws a report, and returns its matrices too. Callers must not change them.
func withMatrices(rng *rand.Rand, p *reference.PHY, l *reference.Layout, u use) (*reference.Report, protocol.MatrixList) {
	c := l.Config()
	codebook, _ := p.Codebook(c.Feedback, c.Codebook) // the layout has it
	from, report := poolOf(poolKey{u, codebook, c.Nr, c.Nc}), Report(rng, p, l, nil)
	matrices := make(protocol.MatrixList, len(report.Phi)/l.Pairs())
	for t, i := range Deal(rng, len(matrices), len(from)) {
		matrices[t] = from[i].v
		copy(report.Phi[t*l.Pairs():], from[i].phi)
		copy(report.Psi[t*l.Pairs():], from[i].psi)
	}
	return report, matrices
}
