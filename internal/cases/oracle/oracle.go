// Package oracle answers the protocol's operations with the reference.
package oracle

import (
	"errors"
	"fmt"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Handler answers one request, and does not change it. An error is a refusal, unless it is
// errors.ErrUnsupported.
type Handler func(op string, in *protocol.Values) (*protocol.Values, error)

// Reference answers for every PHY.
func Reference(op string, in *protocol.Values) (*protocol.Values, error) {
	p, err := standard.Lookup(in.PHY)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errors.ErrUnsupported, err)
	}
	return Answer(p, op, in)
}

// Answer answers for one PHY.
func Answer(p *reference.PHY, op string, in *protocol.Values) (*protocol.Values, error) {
	if protocol.IsWholeDevice(op) {
		return WithWholeDevice(func(op string, in *values) (*values, error) { return answerStep(p, op, in) })(op, in)
	}
	return answerStep(p, op, in)
}

func answerStep(p *reference.PHY, op string, in *values) (*values, error) {
	operation, ok := operations[op]
	if !ok {
		return nil, fmt.Errorf("%w: unknown operation %q", errors.ErrUnsupported, op)
	}
	if err := checkPresent(p, op, in); err != nil {
		return nil, err
	}
	out, err := operation(p, in)
	if err != nil {
		return nil, err
	}
	return out, nil
}

type values = protocol.Values

var operations = map[string]func(*reference.PHY, *values) (*values, error){
	protocol.Tones:           tones,
	protocol.DeltaTones:      deltaTones,
	protocol.AngleOrder:      angleOrder,
	protocol.SNREncode:       snrEncode,
	protocol.SNRDecode:       snrDecode,
	protocol.AngleQuantize:   angleQuantize,
	protocol.AngleDequantize: angleDequantize,
	protocol.Compress:        compress,
	protocol.Decompress:      decompress,
	protocol.Size:            size,
	protocol.Encode:          encode,
	protocol.Decode:          decode,
	protocol.ControlEncode:   controlEncode,
	protocol.ControlDecode:   controlDecode,
	protocol.Segment:         segment,
	protocol.Reassemble:      reassemble,
	protocol.Groupings:       groupings,
}

// checkPresent refuses a request that lacks a member for which zero would be a valid guess.
func checkPresent(p *reference.PHY, op string, in *values) error {
	band, control := in.Width != "", op == protocol.ControlEncode
	counted := (op == protocol.Size || op == protocol.Decode) && protocol.Or(in.Ng.One) == reference.Dynamic
	for _, m := range [...]struct {
		member         reference.Member
		needed, absent bool
	}{
		{reference.Grouping, band, in.Ng.One == nil},
		{reference.RUStart, band, in.RUStart == nil},
		{reference.RUEnd, band, in.RUEnd == nil},
		{reference.CodebookInformation, in.Feedback != "", in.Codebook == nil},
		{reference.Matrices, control || counted, in.Matrices == nil},
		{reference.Remaining, control, in.Remaining == nil},
		{reference.First, control, in.First == nil},
		{reference.Token, control, in.Token == nil},
		{reference.Timestamp, control, in.Timestamp == nil},
		{reference.Initiator, control, in.Initiator == nil},
		{reference.FbckType, control, in.FbckType == nil},
		{reference.Compressed, control, in.Compressed == nil},
	} {
		if m.needed && m.absent && p.Has(m.member) {
			return fmt.Errorf("%s is missing", m.member)
		}
	}
	if op == protocol.Groupings && in.Capability == nil {
		return errors.New("capability is missing")
	}
	return nil
}
