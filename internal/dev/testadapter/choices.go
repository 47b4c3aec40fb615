package main

import (
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type values = protocol.Values

// choices are right implementations that choose otherwise than the reference, and one wrong one.
var choices = map[string]oracle.Handler{
	"":             oracle.Reference,
	"floor-snrs":   roundingSNRs(math.Floor),
	"ceil-snrs":    roundingSNRs(math.Ceil),
	"fixed-point":  fixedPoint,
	"even-cut":     evenCut,
	"80+80":        otherName,
	"wrong-on-phi": wrongOnPhi,
}

func roundingSNRs(round func(float64) float64) oracle.Handler {
	return func(op string, in *values) (*values, error) {
		if p, err := standard.Lookup(in.PHY); err == nil {
			onto := func(kind reference.SNRKind, lists ...[]float64) {
				format, err := p.SNR(kind)
				for _, list := range lists {
					for i := 0; err == nil && i < len(list); i++ {
						list[i] = round(list[i]/format.Step) * format.Step
					}
				}
			}
			onto(reference.SNRKind(in.Kind), in.DB)
			onto(reference.AverageSNR, in.SNR)
			onto(reference.DeltaSNR, in.DeltaSNR...)
		}
		return oracle.Reference(op, in)
	}
}

// fixedPoint holds angles in 12 bits of a turn, and entries of V in 12 bits with their sign.
func fixedPoint(op string, in *values) (*values, error) {
	coarsen := func(v *values, radians bool) {
		const angleStep, entryStep = 2 * math.Pi / (1 << 12), 1.0 / (1 << 11)
		for _, list := range [][]float64{v.Phi.List, v.Psi.List} {
			for i := 0; radians && i < len(list); i++ {
				list[i] = math.Round(list[i]/angleStep) * angleStep
			}
		}
		for _, row := range v.V.One {
			for i, entry := range row {
				row[i] = [2]float64{math.Round(entry[0]/entryStep) * entryStep, math.Round(entry[1]/entryStep) * entryStep}
			}
		}
	}
	coarsen(in, op == protocol.AngleQuantize)
	out, err := oracle.Reference(op, in)
	if err == nil {
		coarsen(out, op == protocol.AngleDequantize)
	}
	return out, err
}

func evenCut(op string, in *values) (*values, error) {
	out, err := oracle.Reference(op, in)
	if op != protocol.Segment || err != nil {
		return out, err
	}
	parts := len(out.Segments.Parts)
	in.MaxOctets = new((len(in.Hex) + parts - 1) / parts)
	return oracle.Reference(op, in)
}

func otherName(op string, in *values) (*values, error) {
	out, err := oracle.Reference(op, in)
	if err == nil && out.Width == "160" && in.PHY != "eht" {
		out.Width = "80+80"
	}
	return out, err
}

// wrongOnPhi needs two particular values side by side, which leaves it to random reports to find.
func wrongOnPhi(op string, in *values) (*values, error) {
	for _, row := range in.Phi.Rows {
		if op == protocol.Encode && len(row) > 1 && slices.Equal(row[:2], []int{11, 7}) {
			row[0] = 10
		}
	}
	return oracle.Reference(op, in)
}
