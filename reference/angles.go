package reference

import (
	"fmt"
	"iter"
	"slices"
)

const (
	maxNr    = 8
	maxPairs = maxNr * (maxNr - 1) / 2
)

// An Angle names φ(Row,Column) or ψ(Row,Column). Rows and columns count from 1.
type Angle struct {
	Psi         bool
	Row, Column int
}

// String returns a name such as "φ11" or "ψ21", or from the tenth row on "ψ10,1".
func (a Angle) String() string {
	name, comma := "φ", ""
	if a.Psi {
		name = "ψ"
	}
	if a.Row > 9 {
		comma = ","
	}
	return fmt.Sprintf("%s%d%s%d", name, a.Row, comma, a.Column)
}

// AngleOrder lists the angles of an nr×nc matrix in the order in which they are sent.
func (p *PHY) AngleOrder(nr, nc int) ([]Angle, error) {
	if err := p.CheckShape(nr, nc); err != nil {
		return nil, err
	}
	return slices.Collect(angles(nr, nc)), nil
}

// angles yields, for each column i, φ(i,i) … φ(Nr−1,i) and then ψ(i+1,i) … ψ(Nr,i).
func angles(nr, nc int) iter.Seq[Angle] {
	return func(yield func(Angle) bool) {
		for i := 1; i <= min(nc, nr-1); i++ {
			for l := i; l <= nr-1; l++ {
				if !yield(Angle{Row: l, Column: i}) {
					return
				}
			}
			for l := i + 1; l <= nr; l++ {
				if !yield(Angle{Psi: true, Row: l, Column: i}) {
					return
				}
			}
		}
	}
}

// pairs is Na/2: a matrix has as many φ as ψ.
func pairs(nr, nc int) int {
	columns := min(nc, nr-1)
	return columns*nr - columns*(columns+1)/2
}
