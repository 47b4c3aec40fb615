package cases

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// addFreedom records every answer that the standard allows besides the reference's.
func addFreedom(c *vectors.Case, in, out *protocol.Values) error {
	p, err := standard.Lookup(in.PHY)
	if err != nil {
		return err
	}
	switch c.Op {
	case protocol.SNREncode:
		format, _ := p.SNR(reference.SNRKind(in.Kind))
		allowEach(c, "codes", in.DB, func(db float64) []int { return snrChoices(format, db) })
	case protocol.AngleQuantize:
		codebook, _ := p.Codebook(reference.Feedback(in.Feedback), protocol.Or(in.Codebook))
		allowEach(c, "phi", in.Phi.List, func(phi float64) []int { return angleChoices(phi/(2*math.Pi), codebook.PhiBits, true) })
		allowEach(c, "psi", in.Psi.List, func(psi float64) []int { return angleChoices(psi/(math.Pi/2), codebook.PsiBits, false) })
	case protocol.Encode:
		allowEncodings(c, p, in, out.Hex)
	case protocol.ControlDecode:
		if widths := widthsOfSameCode(p, reference.Width(out.Width)); len(widths) > 1 {
			allow(c, "width", widths)
		}
	case protocol.Segment:
		addSegmentRules(c, p)
	case protocol.Sound:
		addSoundRules(c, p)
	}
	return nil
}

func allow(c *vectors.Case, member string, choices any) {
	if c.AnyOf == nil {
		c.AnyOf = map[string]json.RawMessage{}
	}
	c.AnyOf[member], _ = json.Marshal(choices) // lists of integers or strings
}

func allowEach(c *vectors.Case, member string, inputs []float64, choose func(float64) []int) {
	choices, free := make([][]int, len(inputs)), false
	for i, x := range inputs {
		choices[i] = slices.Compact(choose(x))
		free = free || len(choices[i]) > 1
	}
	if free {
		allow(c, member, choices)
	}
}

// snrChoices are the codes on either side of db.
func snrChoices(f reference.SNRFormat, db float64) []int {
	steps := (db - f.Offset) / f.Step
	below, _ := f.Encode(f.Offset + math.Floor(steps)*f.Step)
	above, _ := f.Encode(f.Offset + math.Ceil(steps)*f.Step)
	return []int{below, above}
}

// allowEncodings lists a report once for each way of rounding its SNRs that lie between two codes.
// Their number doubles with each, so a case should have few.
func allowEncodings(c *vectors.Case, p *reference.PHY, in *protocol.Values, octets protocol.Hex) {
	layout, _ := p.Layout(in.Config()) // the reference has encoded the report
	lists := map[reference.FieldKind][]float64{reference.SNRField: in.SNR, reference.DeltaSNRField: slices.Concat(in.DeltaSNR...), reference.CQIField: slices.Concat(in.CQI...)}
	kinds := map[reference.FieldKind]reference.SNRKind{reference.SNRField: reference.AverageSNR, reference.DeltaSNRField: reference.DeltaSNR, reference.CQIField: reference.CQISNR}
	encodings := []protocol.Hex{octets}
	for f := range layout.Fields() {
		if lists[f.Kind] == nil {
			continue
		}
		format, _ := p.SNR(kinds[f.Kind])
		for _, code := range slices.Compact(snrChoices(format, lists[f.Kind][f.Index])) {
			if code == f.Read(octets) {
				continue
			}
			for _, encoding := range slices.Clone(encodings) {
				other := slices.Clone(encoding)
				standard.SetBits(other, f.Offset, f.Bits, code)
				encodings = append(encodings, other)
			}
		}
	}
	if len(encodings) > 1 {
		allow(c, "hex", encodings)
	}
}

// angleChoices are the index within a quarter step of an angle, or else both neighbours. The angle
// is a fraction of its span, around which φ wraps and at whose ends ψ stops.
func angleChoices(fraction float64, bits int, wraps bool) []int {
	position := math.Ldexp(fraction, bits) - 0.5
	choices := []int{int(math.Floor(position)), int(math.Ceil(position))}
	if nearest := math.Round(position); math.Abs(position-nearest) <= 0.25 {
		choices = []int{int(nearest)}
	}
	for i, k := range choices {
		if wraps {
			choices[i] = k & (1<<bits - 1)
		} else {
			choices[i] = min(max(k, 0), 1<<bits-1)
		}
	}
	return choices
}

func widthsOfSameCode(p *reference.PHY, w reference.Width) []reference.Width {
	byCode, code := map[int][]reference.Width{}, 0
	for _, channel := range p.Definition().Channels {
		byCode[channel.Code] = append(byCode[channel.Code], channel.Width)
		if channel.Width == w {
			code = channel.Code
		}
	}
	return byCode[code]
}

func addSegmentRules(c *vectors.Case, p *reference.PHY) {
	order, lengths := p.Name()+"-segments", p.Name()+"-segment-lengths"
	add := func(requirement string, rules ...string) {
		for _, rule := range rules {
			c.Rules = append(c.Rules, vectors.Rule{Rule: rule, Requirement: requirement})
		}
	}
	add(order, protocol.AtMost8, protocol.JoinsToInput, protocol.FitsFrame, protocol.CountsDown)
	if p.Has(reference.First) {
		add(order, protocol.FirstAlone)
	}
	add(lengths, protocol.NoneEmpty, protocol.EqualLengths, protocol.UncutIfItFits)
	c.Requirements = append(c.Requirements, lengths)
}

// addSoundRules names the rules of the case's requirements. The advisory on a split of the power does
// not make the case provisional.
func addSoundRules(c *vectors.Case, p *reference.PHY) {
	if scale := vectors.LookupRequirement(p.Name() + "-snr-scale"); scale != nil {
		c.Requirements = append(c.Requirements, scale.ID)
	}
	for _, rule := range [][2]string{
		{protocol.FillsLayout, "report-layout"}, {protocol.SteersAtChannel, "steering"},
		{protocol.AverageSNRs, "snr-measured"}, {protocol.DeltaSNRs, "delta-measured"}, {protocol.PowerUnsplit, "snr-scale"},
	} {
		if id := p.Name() + "-" + rule[1]; slices.Contains(c.Requirements, id) {
			c.Rules = append(c.Rules, vectors.Rule{Rule: rule[0], Requirement: id})
		}
	}
}
