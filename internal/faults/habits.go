package faults

import (
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Habit is a way to differ from the reference that shows only beside a fault: in how a value
// between two codes is rounded, or in what becomes of a valid request that the fault has made unfit.
type Habit int

// The habits.
const (
	Plain      Habit = iota // the reference's: round to the nearest, and refuse what does not fit
	RoundsDown              // an SNR between two codes, or an angle on the very boundary
	RoundsUp
	Masks  // what does not fit is cut or filled up to size, and a control field is read unchecked
	Spills // the same, but a control member that does not fit runs over into the next
)

// tie is how near to a boundary, in radians or in steps of an SNR, rounding errors decide the side.
const tie = 1e-5

// layers returns what lies below all faults, and what lies above them.
func (h Habit) layers() (inner, outer []layer) {
	switch h {
	case RoundsDown, RoundsUp:
		up := float64(2*(h-RoundsDown) - 1)
		snr := onSentSNRs(func(f snrFormat, db float64) float64 {
			return f.Offset + up*math.Ceil(up*(db-f.Offset)/f.Step-tie)*f.Step
		})
		return layersOf(snr, onQuantize(h.nudge)), layersOf(snr)
	case Masks, Spills:
		return layersOf(around(h.uncheckedControl, protocol.ControlEncode, protocol.ControlDecode)),
			layersOf(repairing(makeFit, protocol.Encode, protocol.Decode, protocol.AngleDequantize, protocol.Decompress))
	}
	return nil, nil
}

// nudge moves an angle by as much as fixed-point arithmetic may.
func (h Habit) nudge(s site, x float64) float64 {
	return x + float64(2*(h-RoundsDown)-1)*s.step()/16
}

func makeFit(p *reference.PHY, in *values) {
	maskIndices(p, in)
	layout, err := p.Layout(in.Config())
	switch {
	case err != nil:
	case in.Hex != nil:
		in.Hex = resized(in.Hex, 8*max(len(in.Hex), layout.Size().Octets), 0)
	case len(layout.Tones()) > 0:
		blank := make([]int, layout.Pairs())
		in.Phi.Rows, in.Psi.Rows = resized(in.Phi.Rows, len(layout.Tones()), blank), resized(in.Psi.Rows, len(layout.Tones()), blank)
		if tones, err := p.DeltaTones(in.Band()); err == nil && in.DeltaSNR != nil {
			in.DeltaSNR = resized(in.DeltaSNR, len(tones), make([]float64, *in.Nc))
		}
	}
}

// resized returns a copy of a list that is cut or filled up to a length.
func resized[T any](list []T, length int, fill T) []T {
	return slices.Concat(list[:min(length, len(list))], slices.Repeat([]T{fill}, max(length-len(list), 0)))
}

func (h Habit) uncheckedControl(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
	out, err := below(op, in)
	if err == nil {
		return out, nil
	}
	def, out := p.Definition(), new(values)
	if op == protocol.ControlDecode {
		present := slices.ContainsFunc(def.Control, func(s subfield) bool { return s.Member == reference.BitmapPresent && s.Read(in.Hex) != 0 })
		for _, s := range def.Control {
			if present || !s.Optional {
				setCode(def, out, s.Member, s.Read(in.Hex))
			}
		}
		return out, nil
	}
	const spillBits = 32
	octets, end := make([]byte, 2*spillBits), 0
	for _, s := range def.Control {
		if s.Optional && in.DisallowedSubchannels == nil {
			continue
		}
		code, _ := codeOf(def, in, s.Member)
		if end = max(end, s.Offset+s.Bits); h == Masks {
			code &= 1<<s.Bits - 1
		}
		standard.SetBits(octets, s.Offset, spillBits, code|standard.GetBits(octets, s.Offset, spillBits))
	}
	out.Hex = octets[:(end+7)/8]
	return out, nil
}
