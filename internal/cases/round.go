package cases

import (
	"bytes"
	"math"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// Round cuts a number to a count of decimals, so that files stay small and do not depend on the
// last bit of a platform's sine.
func Round(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale)/scale + 0 // adding 0 turns −0 into 0
}

// RoundMatrix rounds every entry of `v` in place.
func RoundMatrix(v [][][2]float64, decimals int) {
	for _, row := range v {
		for i, entry := range row {
			row[i] = [2]float64{Round(entry[0], decimals), Round(entry[1], decimals)}
		}
	}
}

// answerDecimals is far finer than the 1e-3 within which answers are judged.
const answerDecimals = 6

func roundForFile(out *protocol.Values) {
	RoundMatrix(out.V.One, answerDecimals)
	for _, list := range [][]float64{out.Phi.List, out.Psi.List} {
		for i := range list {
			list[i] = Round(list[i], answerDecimals)
		}
	}
}

// agree allows for an answer that was worked to five decimals.
func agree(givenText []byte, given *protocol.Values, computedText []byte, computed *protocol.Values) bool {
	return bytes.Equal(givenText, computedText) || cmp.Equal(given, computed, cmpopts.EquateApprox(0, 2e-5))
}
