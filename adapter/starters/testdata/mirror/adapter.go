// Gives back what it was given, to show that the protocol code loses nothing on the way.
package main

import (
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
)

var hello = Hello{"a \"mirror\"\n", "1", map[string]Claim{
	"vht": {[]string{"tones", "size"}, []string{"20", "80+80"}, []int{1, 2}, []string{"su"}, []int{0}, 4, 2,
		[][2]int{{2, 1}, {4, 2}}, true, []string{"snr", "delta_snr"}, true},
	"eht": {},
}}

var kept struct {
	matrices []Matrix
	v        Matrix
	report   Report
	control  Control
}

var early = log.New(os.Stdout, "", 0)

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

func tones(c Config) (Subcarriers, error) {
	fmt.Println("this must not reach the replies")
	early.Print("nor this")
	s := Subcarriers{Tones: []int{c.Ng, c.RUStart, c.RUEnd, c.PartialBW}}
	if c.Width == "80+80" {
		s.Segments = []string{"L", "L", "H", "H"}
	}
	return s, nil
}

func deltaTones(c Config) (Subcarriers, error) {
	return Subcarriers{Tones: []int{-c.Ng}}, nil
}

func angleOrder(c Config) ([]string, error) {
	return []string{fmt.Sprintf("psi%d%d", c.Nr, c.Nc)}, require(c.Nr >= 2 && c.Nr <= 9)
}

func snrEncode(phy, kind string, db []float64) ([]int, error) {
	return scaled[int](db, 4), require(phy == "he" && kind == "cqi")
}

func snrDecode(phy, kind string, codes []int) ([]float64, error) {
	if phy != "vht" || kind != "delta" {
		return nil, fmt.Errorf("%w", Unsupported("no"))
	}
	if slices.Contains(codes, 666) {
		return []float64{0, math.NaN()}, nil
	}
	return scaled[float64](codes, 0.25), nil
}

func angleQuantize(c Config, in Radians) (Indices, error) {
	return Indices{scaled[int](in.Phi, 4), scaled[int](in.Psi, 4)}, require(c.Codebook != 0)
}

func angleDequantize(c Config, in Indices) (Radians, error) {
	return Radians{scaled[float64](in.Phi, 0.25), scaled[float64](in.Psi, 0.25)}, require(c.Codebook != 0)
}

func compress(c Config, v Matrix) (Indices, error) {
	kept.v = v
	return Indices{[]int{c.Nr}, []int{c.Nc}}, nil
}

func decompress(c Config, in Indices) (Matrix, error) {
	return kept.v, require(in.Phi[0] == c.Nr && in.Psi[0] == c.Nc)
}

func size(c Config) (Size, error) { return Size{c.Nr, c.Nc, c.Matrices}, nil }

func encode(c Config, report Report) ([]byte, error) {
	kept.report = report
	return []byte{byte(c.Nr)}, nil
}

func decode(c Config, octets []byte) (Report, error) {
	return kept.report, require(int(octets[len(octets)-1]) == c.Nr)
}

func controlEncode(control Control) ([]byte, error) {
	kept.control = control
	return []byte{byte(control.Nr)}, nil
}

func controlDecode(phy string, octets []byte) (Control, error) {
	return kept.control, require(phy == kept.control.PHY && int(octets[0]) == kept.control.Nr)
}

func segment(_ string, report []byte, maxOctets int) ([]Segment, error) {
	return []Segment{{1, true, report[:maxOctets]}, {0, false, report[maxOctets:]}}, nil
}

func reassemble(_ string, segments []Segment) (out []byte, _ error) {
	for _, s := range segments {
		head := byte(s.Remaining << 4)
		if s.First {
			head++
		}
		out = append(append(out, head), s.Octets...)
	}
	return out, nil
}

func groupings(_ string, capability int) ([]int, error) {
	if capability == 666 {
		return []int{[]int{0}[capability]}, nil
	}
	return []int{capability}, nil
}

func sound(c Config, subcarriers []int, h []Matrix) ([]byte, error) {
	kept.matrices = h
	return []byte{byte(c.Nr), byte(subcarriers[len(subcarriers)-1])}, nil
}

func encodeV(c Config, v []Matrix, snr []float64, deltaSNR [][]float64) ([]byte, error) {
	kept.matrices, kept.report = v, Report{SNR: snr, DeltaSNR: deltaSNR}
	return []byte{byte(c.Nr)}, nil
}

func decodeV(c Config, octets []byte) ([]Matrix, error) {
	return kept.matrices, require(int(octets[0]) == c.Nr)
}
