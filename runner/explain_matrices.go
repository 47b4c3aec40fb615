package runner

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// entryTolerance is how far the real or the imaginary part of an entry of V may be off: a quarter of
// the codebook's step of ψ, or angleTolerance if that is more.
func entryTolerance(c *vectors.Case) float64 {
	in, _ := protocol.Parse(c.In) // without a codebook, the least tolerance holds
	p, err := standard.Lookup(in.PHY)
	if err != nil {
		return angleTolerance
	}
	codebook, err := p.Codebook(in.Config().Feedback, in.Config().Codebook)
	if err != nil {
		return angleTolerance
	}
	return protocol.EntryTolerance(codebook)
}

// regularMatrices reads `v` of either operation as a list, or gives nil.
func regularMatrices(text json.RawMessage) protocol.MatrixList {
	values, err := protocol.Parse(append(append([]byte(`{"v":`), text...), '}'))
	if err != nil {
		return nil
	} else if values.V.One != nil {
		return protocol.MatrixList{values.V.One}
	}
	return values.V.Each
}

// closeMatrices passes a long list of right matrices far sooner than the general comparison would.
func closeMatrices(c *vectors.Case, wantText, gotText json.RawMessage) bool {
	// Decoding takes an entry of any length for [re, im], and null for 0.
	for _, mark := range []string{"[", ",", "null"} {
		if bytes.Count(wantText, []byte(mark)) != bytes.Count(gotText, []byte(mark)) {
			return false
		}
	}
	want := regularMatrices(wantText)
	miss, ok := largestMiss(want, regularMatrices(gotText))
	return ok && want != nil && miss <= entryTolerance(c)
}

// largestMiss compares two lists of matrices, which must be of one shape.
func largestMiss(want, got protocol.MatrixList) (miss float64, sameShape bool) {
	if len(want) != len(got) {
		return 0, false
	}
	for t, v := range want {
		if len(v) != len(got[t]) {
			return 0, false
		}
		for l, row := range v {
			if len(row) != len(got[t][l]) {
				return 0, false
			}
			for i, entry := range row {
				miss = max(miss, math.Abs(entry[0]-got[t][l][i][0]), math.Abs(entry[1]-got[t][l][i][1]))
			}
		}
	}
	return miss, true
}

// imprecise is how far off, in tolerances and at most, entries can be from coarse arithmetic. A wrong
// formula, such as a missing half step, is off by twice the tolerance somewhere, or by far more.
const (
	impreciseTolerances = 8
	impreciseMiss       = 0.03
)

func explainMatrices(m mismatch) explanation {
	d, where := m.differences[0], ""
	path := d.path
	if m.want.V.Each != nil {
		layout, err := m.phy.Layout(m.in.Config())
		if err != nil || len(path) == 0 || path[0] >= len(layout.Tones()) {
			return explanation{}
		}
		where, path = fmt.Sprintf("subcarrier %v, ", layout.Tones()[path[0]]), path[1:]
	}
	if len(path) != 3 {
		return explanation{}
	}
	e := said("%sV row %d, column %d, %s part: %s", where, path[0]+1, path[1]+1, [...]string{"real", "imaginary"}[path[2]%2], d.contrast())
	want, tolerance := m.want.V.Each, entryTolerance(m.vector)
	if want == nil {
		want = protocol.MatrixList{m.want.V.One}
	}
	if miss, ok := largestMiss(want, regularMatrices(m.got["v"])); ok && miss <= min(impreciseTolerances*tolerance, impreciseMiss) {
		e.text += fmt.Sprintf("; V is right but for its precision: no entry is off by more than %.2g, and %.2g is allowed", miss, tolerance)
		e.topic = "matrix"
	}
	return e
}
