// Gives back what it was given, to show that the protocol code loses nothing on the way.
package main

import (
	"errors"
	"fmt"
)

var hello = Hello{"a \"mirror\"\n", "1", map[string]Claim{
	"vht": {[]string{"tones", "size"}, []string{"20", "80+80"}, []int{1, 2}, []string{"su"}, []int{0}, 4, 2},
	"eht": {},
}}

type adapter struct {
	v       Matrix
	report  Report
	control Control
}

func require(holds bool) error {
	if !holds {
		return errors.New("no")
	}
	return nil
}

func scaled[Out, In int | float64](list []In, by float64) (out []Out) {
	for _, x := range list {
		out = append(out, Out(float64(x)*by))
	}
	return out
}

func (*adapter) Tones(c Config) (Subcarriers, error) {
	fmt.Println("this must not reach the replies")
	s := Subcarriers{Tones: []int{c.Ng, c.RUStart, c.RUEnd, c.PartialBW}}
	if c.Width == "80+80" {
		s.Segments = []string{"L", "L", "H", "H"}
	}
	return s, nil
}

func (*adapter) DeltaTones(c Config) (Subcarriers, error) {
	return Subcarriers{Tones: []int{-c.Ng}}, nil
}

func (*adapter) AngleOrder(c Config) ([]string, error) {
	return []string{fmt.Sprintf("psi%d%d", c.Nr, c.Nc)}, nil
}

func (*adapter) SNREncode(phy, kind string, db []float64) ([]int, error) {
	return scaled[int](db, 4), require(phy == "he" && kind == "cqi")
}

func (*adapter) SNRDecode(phy, kind string, codes []int) ([]float64, error) {
	if phy != "vht" || kind != "delta" {
		return nil, fmt.Errorf("%w", Unsupported("no"))
	}
	return scaled[float64](codes, 0.25), nil
}

func (*adapter) AngleQuantize(c Config, in Radians) (Indices, error) {
	return Indices{scaled[int](in.Phi, 4), scaled[int](in.Psi, 4)}, require(c.Codebook != 0)
}

func (*adapter) AngleDequantize(c Config, in Indices) (Radians, error) {
	return Radians{scaled[float64](in.Phi, 0.25), scaled[float64](in.Psi, 0.25)}, require(c.Codebook != 0)
}

func (a *adapter) Compress(c Config, v Matrix) (Indices, error) {
	a.v = v
	return Indices{[]int{c.Nr}, []int{c.Nc}}, nil
}

func (a *adapter) Decompress(c Config, in Indices) (Matrix, error) {
	return a.v, require(in.Phi[0] == c.Nr && in.Psi[0] == c.Nc)
}

func (*adapter) Size(c Config) (Size, error) { return Size{c.Nr, c.Nc, c.Matrices}, nil }

func (a *adapter) Encode(c Config, report Report) ([]byte, error) {
	a.report = report
	return []byte{byte(c.Nr)}, nil
}

func (a *adapter) Decode(c Config, octets []byte) (Report, error) {
	return a.report, require(int(octets[len(octets)-1]) == c.Nr)
}

func (a *adapter) ControlEncode(control Control) ([]byte, error) {
	a.control = control
	return []byte{byte(control.Nr)}, nil
}

func (a *adapter) ControlDecode(phy string, octets []byte) (Control, error) {
	return a.control, require(phy == a.control.PHY && int(octets[0]) == a.control.Nr)
}

func (*adapter) Segment(_ string, report []byte, maxOctets int) ([]Segment, error) {
	return []Segment{{1, true, report[:maxOctets]}, {0, false, report[maxOctets:]}}, nil
}

func (*adapter) Reassemble(_ string, segments []Segment) (out []byte, _ error) {
	for _, s := range segments {
		head := byte(s.Remaining << 4)
		if s.First {
			head++
		}
		out = append(append(out, head), s.Octets...)
	}
	return out, nil
}

func (*adapter) Groupings(_ string, capability int) ([]int, error) { return []int{capability}, nil }
