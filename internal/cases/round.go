package cases

import (
	"bytes"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

func roundForFile(out *protocol.Values) {
	protocol.RoundMatrix(out.V.One, protocol.AnswerDecimals)
	for _, list := range [][]float64{out.Phi.List, out.Psi.List} {
		for i := range list {
			list[i] = protocol.Round(list[i], protocol.AnswerDecimals)
		}
	}
}

// agree allows for an answer that was worked to five decimals.
func agree(givenText []byte, given *protocol.Values, computedText []byte, computed *protocol.Values) bool {
	return bytes.Equal(givenText, computedText) || cmp.Equal(given, computed, cmpopts.EquateApprox(0, 2e-5))
}
