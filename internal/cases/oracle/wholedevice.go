package oracle

import (
	"fmt"

	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// WithWholeDevice adds the whole-device operations to a handler of the small steps, of which it
// builds them. So whatever is wrong with a step is wrong with the device too.
func WithWholeDevice(steps Handler) Handler {
	return func(op string, in *values) (*values, error) {
		switch op {
		case protocol.Sound:
			return sound(steps, in)
		case protocol.EncodeV:
			return encodeV(steps, in)
		case protocol.DecodeV:
			return decodeV(steps, in)
		}
		return steps(op, in)
	}
}

// matrixRequest keeps of a configuration what compress and decompress take.
func matrixRequest(in *values) *values {
	return &values{Settings: protocol.Settings{PHY: in.PHY, Nr: in.Nr, Nc: in.Nc, Feedback: in.Feedback, Codebook: in.Codebook}}
}

func sound(steps Handler, in *values) (*values, error) {
	r, err := sounding.NewRequest(in)
	if err != nil {
		return nil, err
	}
	band := &values{Settings: in.Settings}
	band.Nr, band.Nc, band.Feedback, band.Codebook = nil, nil, "", nil
	for op, list := range map[string]*[]int{protocol.Tones: &r.Tones, protocol.DeltaTones: &r.DeltaTones} {
		if *list == nil {
			continue
		}
		out, err := steps(op, band)
		if err != nil {
			return nil, err
		}
		*list = out.Tones
	}
	return encodeV(steps, r.Measure().EncodeVIn(in.Settings))
}

func encodeV(steps Handler, in *values) (*values, error) {
	report, one := &values{Settings: in.Settings, SNR: in.SNR, DeltaSNR: in.DeltaSNR}, matrixRequest(in)
	for i, v := range in.V.Each {
		one.V.One = v
		angles, err := steps(protocol.Compress, one)
		if err != nil {
			return nil, fmt.Errorf("v[%d]: %w", i, err)
		}
		phi, _ := angles.Phi.Indices() // compress gives whole numbers
		psi, _ := angles.Psi.Indices()
		report.Phi.Rows, report.Psi.Rows = append(report.Phi.Rows, phi), append(report.Psi.Rows, psi)
	}
	return steps(protocol.Encode, report)
}

func decodeV(steps Handler, in *values) (*values, error) {
	report, err := steps(protocol.Decode, in)
	if err != nil {
		return nil, err
	}
	out, one := new(values), matrixRequest(in)
	for i := range min(len(report.Phi.Rows), len(report.Psi.Rows)) {
		one.Phi, one.Psi = protocol.FromIndices(report.Phi.Rows[i]), protocol.FromIndices(report.Psi.Rows[i])
		v, err := steps(protocol.Decompress, one)
		if err != nil {
			return nil, err
		}
		out.V.Each = append(out.V.Each, protocol.RoundMatrix(v.V.One, protocol.AnswerDecimals))
	}
	return out, nil
}
