package sounding

import (
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Breach is the first rule that a report breaks. It is empty if there is none.
type Breach struct {
	Rule   string
	Detail string
}

// Judge holds the octets of a report against the channel.
func (r *Request) Judge(octets []byte) Breach {
	f, b := r.Examine(octets)
	if hints := r.hints(f, b.Rule); len(hints) > 0 {
		b.Detail += "; " + strings.Join(hints, "; or ")
	}
	return b
}

// Examine is Judge without the search for a cause. It returns what the octets say, if they fill the layout.
func (r *Request) Examine(octets []byte) (Feedback, Breach) {
	if detail := r.brokenLayout(octets); detail != "" {
		return Feedback{}, Breach{protocol.FillsLayout, detail}
	}
	f, _ := r.Read(octets) // any octets of the right length are a report
	return f, r.check(f)
}

func (r *Request) brokenLayout(octets []byte) string {
	size := r.layout.Size()
	if len(octets) != size.Octets {
		return fmt.Sprintf("expected %d octets, for %d subcarriers, and got %d", size.Octets, len(r.Tones), len(octets))
	}
	for _, end := range []int{size.ReportBits, 8*size.Octets - (-size.MUExclusiveBits & 7)} {
		if padding := (reference.Field{Offset: end, Bits: -end & 7}); padding.Read(octets) != 0 {
			return fmt.Sprintf("padding, octet %d bit %d: expected 0, got %d", end/8, end%8, padding.Read(octets))
		}
	}
	return ""
}

func (r *Request) check(f Feedback) Breach {
	if detail := r.brokenSteering(f); detail != "" {
		return Breach{protocol.SteersAtChannel, detail}
	}
	advice, moved := "", 0.0
	if detail := r.brokenAverage(f); detail != "" {
		// A mean of the powers is too high as well, by almost a factor of 2.
		powers := r.strayAverage(f.SNR, r.averages(f, ofPowers, shifts(0)), 0, causeTolerance) < 0
		if advice, moved = r.powerSplit(f); advice == "" || powers {
			return Breach{protocol.AverageSNRs, detail}
		}
	}
	if detail := r.brokenDeltas(f, moved); detail != "" {
		return Breach{protocol.DeltaSNRs, detail}
	}
	if advice != "" {
		return Breach{protocol.PowerUnsplit, advice}
	}
	return Breach{}
}

// Reread returns feedback from the answers of decode_v and decode, for a reading other than the
// standard's. tones are the subcarriers that it takes the matrices for.
func (r *Request) Reread(tones []int, matrices protocol.MatrixList, values *protocol.Values) (f Feedback, ok bool) {
	f = Feedback{SNR: values.SNR, at: r.places(tones)}
	if len(tones) == len(r.Tones) && len(values.DeltaSNR) == len(r.DeltaTones) {
		f.DeltaSNR = values.DeltaSNR
	}
	for _, v := range matrices {
		f.V = append(f.V, protocol.ToMatrix(v))
	}
	return f, len(tones) > 0 && len(f.V) == len(tones) && len(f.SNR) <= r.config.Nc
}

// Keeps reports whether feedback keeps the rules up to one, or all of them if there is no such rule.
// It is quick on feedback that does not.
func (r *Request) Keeps(f Feedback, upTo string) bool {
	if _, ok := r.steers(f); !ok || upTo == protocol.SteersAtChannel {
		return ok
	}
	if ok := r.brokenAverage(f) == ""; !ok || upTo == protocol.AverageSNRs {
		return ok
	}
	return r.brokenDeltas(f, 0) == ""
}
