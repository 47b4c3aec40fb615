package oracle

import (
	"errors"
	"fmt"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// each converts every value of a list.
func each[A, B any](list []A, convert func(A) (B, error)) (out []B, err error) {
	out = make([]B, len(list))
	for i, a := range list {
		if out[i], err = convert(a); err != nil {
			return nil, err
		}
	}
	return out, nil
}

func tones(p *reference.PHY, in *values) (*values, error) {
	list, err := p.Tones(in.Band())
	return protocol.FromTones(list), err
}

func deltaTones(p *reference.PHY, in *values) (*values, error) {
	list, err := p.DeltaTones(in.Band())
	return protocol.FromTones(list), err
}

func angleOrder(p *reference.PHY, in *values) (*values, error) {
	order, err := p.AngleOrder(protocol.Or(in.Nr), protocol.Or(in.Nc))
	out := new(values)
	for _, a := range order {
		out.Angles = append(out.Angles, protocol.AngleName(a))
	}
	return out, err
}

func snrEncode(p *reference.PHY, in *values) (*values, error) {
	format, err := p.SNR(reference.SNRKind(in.Kind))
	if err != nil {
		return nil, err
	}
	codes, err := each(in.DB, format.Encode)
	return &values{Codes: codes}, err
}

func snrDecode(p *reference.PHY, in *values) (*values, error) {
	format, err := p.SNR(reference.SNRKind(in.Kind))
	if err != nil {
		return nil, err
	}
	db, err := each(in.Codes, format.Decode)
	return &values{DB: db}, err
}

func codebook(p *reference.PHY, in *values) (reference.Codebook, error) {
	return p.Codebook(reference.Feedback(in.Feedback), protocol.Or(in.Codebook))
}

func indices(p *reference.PHY, in *values) (c reference.Codebook, phi, psi []int, err error) {
	c, err = codebook(p, in)
	phi, phiErr := in.Phi.Indices()
	psi, psiErr := in.Psi.Indices()
	return c, phi, psi, errors.Join(err, phiErr, psiErr)
}

func angleQuantize(p *reference.PHY, in *values) (*values, error) {
	c, err := codebook(p, in)
	if err != nil {
		return nil, err
	}
	phi, phiErr := each(in.Phi.List, c.QuantizePhi)
	psi, psiErr := each(in.Psi.List, c.QuantizePsi)
	return &values{Phi: protocol.FromIndices(phi), Psi: protocol.FromIndices(psi)}, errors.Join(phiErr, psiErr)
}

func angleDequantize(p *reference.PHY, in *values) (*values, error) {
	c, phi, psi, err := indices(p, in)
	if err != nil {
		return nil, err
	}
	out := new(values)
	if out.Phi.List, err = each(phi, c.Phi); err != nil {
		return nil, err
	}
	out.Psi.List, err = each(psi, c.Psi)
	return out, err
}

func compress(p *reference.PHY, in *values) (*values, error) {
	nr, nc := protocol.Or(in.Nr), protocol.Or(in.Nc)
	c, err := codebook(p, in)
	if err := errors.Join(err, p.CheckShape(nr, nc)); err != nil {
		return nil, err
	}
	if len(in.V.One) != nr || len(in.V.One[0]) != nc {
		return nil, fmt.Errorf("v must have %d rows of %d entries", nr, nc)
	}
	phi, psi, err := c.Compress(in.Matrix())
	return &values{Phi: protocol.FromIndices(phi), Psi: protocol.FromIndices(psi)}, err
}

func decompress(p *reference.PHY, in *values) (*values, error) {
	nr, nc := protocol.Or(in.Nr), protocol.Or(in.Nc)
	c, phi, psi, err := indices(p, in)
	if err := errors.Join(err, p.CheckShape(nr, nc)); err != nil {
		return nil, err
	}
	v, err := c.Decompress(nr, nc, phi, psi)
	return &values{V: protocol.Matrices{One: protocol.FromMatrix(v)}}, err
}

func size(p *reference.PHY, in *values) (*values, error) {
	layout, err := p.Layout(in.Config())
	if err != nil {
		return nil, err
	}
	s := layout.Size()
	return &values{ReportBits: &s.ReportBits, MUExclusiveBits: &s.MUExclusiveBits, Octets: &s.Octets}, nil
}

func encode(p *reference.PHY, in *values) (*values, error) {
	layout, err := p.Layout(in.Config())
	if err != nil {
		return nil, err
	}
	report, err := in.Report(layout)
	if err != nil {
		return nil, err
	}
	octets, err := layout.Encode(report)
	return &values{Hex: octets}, err
}

func decode(p *reference.PHY, in *values) (*values, error) {
	layout, err := p.Layout(in.Config())
	if err != nil {
		return nil, err
	}
	report, out := new(reference.Report), new(values)
	err = layout.Decode(in.Hex, report)
	out.SetReport(layout, report)
	return out, err
}

func controlEncode(p *reference.PHY, in *values) (*values, error) {
	octets, err := p.EncodeControl(in.Control())
	return &values{Hex: octets}, err
}

func controlDecode(p *reference.PHY, in *values) (*values, error) {
	control, _, err := p.DecodeControl(in.Hex)
	out := protocol.FromControl(p, control)
	out.PHY = ""
	return out, err
}

func segment(p *reference.PHY, in *values) (*values, error) {
	segments, err := p.Segment(in.Hex, protocol.Or(in.MaxOctets))
	return &values{Segments: protocol.FromSegments(p, segments)}, err
}

func reassemble(p *reference.PHY, in *values) (*values, error) {
	octets, err := p.Reassemble(in.Segments.List())
	return &values{Hex: append(protocol.Hex{}, octets...)}, err
}

func groupings(p *reference.PHY, in *values) (*values, error) {
	out := new(values)
	var err error
	out.Ng.List, err = p.Groupings(protocol.Or(in.Capability))
	return out, err
}
