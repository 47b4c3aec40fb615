// Command adapter lets bfconform test your implementation. This is the only file that you need to
// edit; types.go has the types.
//
// Each method puts one operation to your implementation, and returns its answer or an error:
//
//	errors.New("why")   when the request is invalid: the suite sends such requests on purpose
//	Unsupported("why")  when you do not implement this: the case is skipped
//
//nolint:revive // parameters keep their names until they are used
package main

import (
	"errors"
	"fmt"
)

// Keep the PHYs that you implement. A claim can be narrowed:
//
//	"vht": {Widths: []string{"20", "40", "80"}, MaxNr: 4, MaxNc: 2}
var hello = Hello{
	Name:    "my-adapter",
	Version: "0.1",
	Claims:  map[string]Claim{"vht": {}, "he": {}, "edmg": {}, "cmmg": {}, "eht": {}},
}

type adapter struct{}

// AngleOrder is the EXAMPLE: the angles of an Nr x Nc matrix in wire order. Replace it with a call
// to your own code.
func (adapter) AngleOrder(c Config) ([]string, error) {
	if c.Nr < 2 || c.Nr > 8 || c.PHY == "cmmg" && c.Nr > 4 || c.Nc < 1 || c.Nc > c.Nr {
		return nil, errors.New("the PHY has no matrix of this shape")
	}
	var names []string
	for column := 1; column <= c.Nc; column++ {
		for row := column; row < c.Nr; row++ {
			names = append(names, fmt.Sprintf("phi%d%d", row, column))
		}
		for row := column + 1; row <= c.Nr; row++ {
			names = append(names, fmt.Sprintf("psi%d%d", row, column))
		}
	}
	return names, nil
}

// Tones returns the subcarriers of the feedback matrices, for the band of c.
func (adapter) Tones(c Config) (Subcarriers, error) {
	return Subcarriers{}, Unsupported("TODO: Tones")
}

// DeltaTones returns the subcarriers of the MU Exclusive report. c.Ng is Ng, not Ng'.
func (adapter) DeltaTones(c Config) (Subcarriers, error) {
	return Subcarriers{}, Unsupported("TODO: DeltaTones")
}

// SNREncode returns the raw bits of each value's subfield, as an unsigned number. Values out of
// range saturate.
func (adapter) SNREncode(phy, kind string, db []float64) ([]int, error) {
	return nil, Unsupported("TODO: SNREncode")
}

// SNRDecode returns the dB that each code stands for. kind is "average", "delta" or "cqi".
func (adapter) SNRDecode(phy, kind string, codes []int) ([]float64, error) {
	return nil, Unsupported("TODO: SNRDecode")
}

// AngleQuantize returns the index of each angle in the codebook of c. The lists have any length;
// phi is modulo 2 pi.
func (adapter) AngleQuantize(c Config, angles Radians) (Indices, error) {
	return Indices{}, Unsupported("TODO: AngleQuantize")
}

// AngleDequantize returns the radians that each index stands for in the codebook of c.
func (adapter) AngleDequantize(c Config, angles Indices) (Radians, error) {
	return Radians{}, Unsupported("TODO: AngleDequantize")
}

// Compress returns the phi and psi indices of a matrix whose columns are orthonormal and have any
// phase.
func (adapter) Compress(c Config, v Matrix) (Indices, error) {
	return Indices{}, Unsupported("TODO: Compress")
}

// Decompress returns the matrix of Nr rows and Nc columns that the indices stand for.
func (adapter) Decompress(c Config, angles Indices) (Matrix, error) {
	return nil, Unsupported("TODO: Decompress")
}

// Size returns the length of a report.
func (adapter) Size(c Config) (Size, error) {
	return Size{}, Unsupported("TODO: Size")
}

// Encode returns tll that follows the MIMO Control field, before segmentation.
func (adapter) Encode(c Config, report Report) ([]byte, error) {
	return nil, Unsupported("TODO: Encode")
}

// Decode is the reverse of Encode.
func (adapter) Decode(c Config, octets []byte) (Report, error) {
	return Report{}, Unsupported("TODO: Decode")
}

// ControlEncode returns the MIMO Control field.
func (adapter) ControlEncode(control Control) ([]byte, error) {
	return nil, Unsupported("TODO: ControlEncode")
}

// ControlDecode is the reverse of ControlEncode.
func (adapter) ControlDecode(phy string, octets []byte) (Control, error) {
	return Control{}, Unsupported("TODO: ControlDecode")
}

// Segment returns the report cut into parts of at most maxOctets, in sending order.
func (adapter) Segment(phy string, report []byte, maxOctets int) ([]Segment, error) {
	return nil, Unsupported("TODO: Segment")
}

// Reassemble returns the report that the segments make. They come in any order.
func (adapter) Reassemble(phy string, segments []Segment) ([]byte, error) {
	return nil, Unsupported("TODO: Reassemble")
}

// Groupings returns the values of Ng that an EDMG or CMMG capability field allows, ascending.
func (adapter) Groupings(phy string, capability int) ([]int, error) {
	return nil, Unsupported("TODO: Groupings")
}
