package catching

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// These mutants change what a definition cannot say, so they stand around the reference's answers.

// orderMutants exchange each angle with the next, and with the next of its own kind.
func orderMutants(p *reference.PHY, emit func(Mutant)) {
	for _, shape := range cases.Shapes(p) {
		right, _ := p.AngleOrder(shape.Nr, shape.Nc)
		near := func(s protocol.Settings) bool { return protocol.Or(s.Nr) == shape.Nr && protocol.Or(s.Nc) == shape.Nc }
		for i := range right[1:] {
			alike := i + 1 + max(slices.IndexFunc(right[i+1:], func(a reference.Angle) bool { return a.Psi == right[i].Psi }), 0)
			for _, j := range slices.Compact([]int{i + 1, alike}) {
				emit(Mutant{
					Name: fmt.Sprint(shape, right[i], right[j]), Ops: eachOf(protocol.AngleOrder, protocol.Encode, protocol.Decode),
					Near: near, Mentions: []string{right[i].String(), right[j].String()}, Handler: oracle.WithWholeDevice(exchanging(p, near, i, j)),
				})
			}
		}
	}
}

// exchanging sends the i-th angle of some matrices in the place of the j-th, and the reverse.
func exchanging(p *reference.PHY, near func(protocol.Settings) bool, i, j int) oracle.Handler {
	return func(op string, in *values) (*values, error) {
		out, err := oracle.Answer(p, op, in)
		layout, layoutErr := p.Layout(in.Config())
		if op == protocol.Decode && layoutErr == nil && len(in.Hex) >= layout.Size().Octets && near(in.Settings) {
			right := *in
			right.Hex = slices.Clone(in.Hex)
			eachMove(layout, i, j, func(f reference.Field, at int) {
				standard.SetBits(right.Hex, f.Offset, f.Bits, standard.GetBits(in.Hex, at, f.Bits))
			})
			return oracle.Answer(p, op, &right)
		}
		switch {
		case err != nil || !near(in.Settings):
		case op == protocol.AngleOrder:
			out.Angles[i], out.Angles[j] = out.Angles[j], out.Angles[i]
		case op == protocol.Encode:
			right := slices.Clone(out.Hex)
			eachMove(layout, i, j, func(f reference.Field, at int) { standard.SetBits(out.Hex, at, f.Bits, f.Read(right)) })
		}
		return out, err
	}
}

// eachMove gives every angle of a report, and its offset when two of each matrix are exchanged.
func eachMove(l *reference.Layout, i, j int, move func(f reference.Field, at int)) {
	var matrix []reference.Field
	for f := range l.Fields() {
		if f.Kind != reference.PhiField && f.Kind != reference.PsiField {
			continue
		}
		if matrix = append(matrix, f); len(matrix) == 2*l.Pairs() {
			at := matrix[0].Offset
			matrix[i], matrix[j] = matrix[j], matrix[i]
			for _, angle := range matrix {
				move(angle, at)
				at += angle.Bits
			}
			matrix = matrix[:0]
		}
	}
}

// snrMutants take one code for its neighbour.
func snrMutants(p *reference.PHY, emit func(Mutant)) {
	def := p.Definition()
	ops := eachOf(protocol.SNREncode, protocol.SNRDecode)
	if !def.MatricesOnly {
		ops = append(ops, eachOf(protocol.Encode, protocol.Decode)...)
	}
	for _, kind := range []reference.SNRKind{reference.AverageSNR, reference.DeltaSNR, reference.CQISNR} {
		format, err := p.SNR(kind)
		if err != nil {
			continue
		}
		near := func(s protocol.Settings) bool {
			return s.Kind == string(kind) || kind == reference.AverageSNR && protocol.Or(s.Nc) == def.MaxNr ||
				kind == reference.DeltaSNR && s.Feedback == string(reference.MU) || s.Feedback == string(kind)
		}
		for code := range 1 << format.Bits {
			right, _ := format.Decode(code)
			wrong, _ := format.Decode(code ^ 1)
			emit(Mutant{
				Name: fmt.Sprint(kind, " code ", code), Ops: ops, Near: near, Mentions: []string{fmt.Sprint(max(right, -right), " dB")},
				Handler: oracle.WithWholeDevice(func(op string, in *values) (*values, error) {
					out, err := oracle.Answer(p, op, replacing(in, kind, in.Kind, right, wrong))
					if err != nil {
						return nil, err
					}
					return replacing(out, kind, in.Kind, right, wrong), nil
				}),
			})
		}
	}
}

// replacing returns a request or an answer with one SNR in place of another. asked is the kind of `db`.
func replacing(v *values, kind reference.SNRKind, asked string, right, wrong float64) *values {
	list := func(old []float64) []float64 {
		changed := slices.Clone(old)
		for i, db := range old {
			if db == right {
				changed[i] = wrong
			}
		}
		return changed
	}
	rows := func(old [][]float64) [][]float64 {
		changed := slices.Clone(old)
		for i, row := range old {
			changed[i] = list(row)
		}
		return changed
	}
	v = new(*v)
	if asked == string(kind) {
		v.DB = list(v.DB)
	}
	switch kind {
	case reference.AverageSNR:
		v.SNR = list(v.SNR)
	case reference.DeltaSNR:
		v.DeltaSNR = rows(v.DeltaSNR)
	case reference.CQISNR:
		v.CQI = rows(v.CQI)
	}
	return v
}
