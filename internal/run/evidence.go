package run

import (
	"cmp"
	"encoding/hex"
	"encoding/json"
	"math"

	"github.com/bfconform/bfconform/internal/cases/sounding"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/vectors"
)

const (
	// casesWithEvidence, for each requirement and operation, keeps a report of a thousand failures small.
	casesWithEvidence = 3
	// contextOctets are shown on each side of a difference.
	contextOctets = 16
	// maxEvidenceTones is twice the longest list of any PHY.
	maxEvidenceTones = 2000
	// maxDecibels stands for the infinities of a null, which JSON cannot hold.
	maxDecibels = 200
)

// evidence returns the subcarriers, octets or curves of a wrong answer, or nil if it has none.
func (r *record) evidence(vector *vectors.Case) *reports.Evidence {
	in, inErr := protocol.Parse(vector.In)
	want, wantErr := protocol.Parse(vector.Out)
	var got struct {
		Tones    []float64
		Segments []string
		Hex      protocol.Hex
	}
	if cmp.Or(inErr, wantErr) != nil || r.reply.Out == nil || json.Unmarshal(r.reply.Out, &got) != nil {
		return nil
	}
	e := &reports.Evidence{Width: in.Width, Offset: r.Offset, Bits: r.Bits}
	switch op := vector.Op; {
	case op == protocol.Tones || op == protocol.DeltaTones:
		tones, err := protocol.Angles{List: got.Tones}.Indices()
		if err != nil || len(tones) > maxEvidenceTones || len(got.Segments) > maxEvidenceTones {
			return nil
		}
		e.ExpectedTones, e.ExpectedSegments, e.ReceivedTones, e.ReceivedSegments = want.Tones, want.Segments.Labels, tones, got.Segments
	case op == protocol.Sound:
		if e.Curves = curves(in, got.Hex); e.Curves == nil {
			return nil
		}
	case want.Hex != nil && got.Hex != nil:
		at := r.Offset / 8
		if r.Bits == 0 { // one is the beginning of the other
			at = min(len(want.Hex), len(got.Hex))
		}
		e.FirstOctet = max(at-contextOctets, 0)
		e.ExpectedHex, e.ReceivedHex = window(want.Hex, e.FirstOctet), window(got.Hex, e.FirstOctet)
	case r.Bits > 0:
		e.FirstOctet = max(r.Offset/8-contextOctets, 0)
		e.ExpectedHex = window(in.Hex, e.FirstOctet)
	default:
		return nil
	}
	return e
}

// curves returns what a report to sound achieves, or nil if it cannot be read.
func curves(in *protocol.Values, octets []byte) (list []reports.Curve) {
	request, err := sounding.NewRequest(in)
	if err != nil {
		return nil
	}
	feedback, err := request.Read(octets)
	if err != nil {
		return nil
	}
	for _, c := range request.Curves(feedback) {
		for _, values := range [][]float64{c.Expected, c.Low, c.High, c.Received} {
			for i, dB := range values {
				values[i] = min(max(dB, -maxDecibels), maxDecibels)
				if math.IsNaN(dB) {
					values[i] = -maxDecibels
				}
			}
		}
		list = append(list, reports.Curve(c))
	}
	return list
}

func window(octets []byte, from int) string {
	return hex.EncodeToString(octets[min(from, len(octets)):min(from+2*contextOctets, len(octets))])
}
