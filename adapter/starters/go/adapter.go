// Command adapter lets bfconform test your implementation. This is the only file that you need to
// edit; types.go has the types.
//
// Fill in the functions that match the edges of your code, and leave the others. Only those that
// are filled in are claimed. To fill one in, write `func sound(...) (...) { ... }` in place of
// `var sound func(...) (...)`, as angleOrder is. It returns its answer or an error:
//
//	errors.New("why")   when the request is invalid: the suite sends such requests on purpose
//	Unsupported("why")  when you do not implement this: the case is skipped
package main

import (
	"errors"
	"fmt"
)

// Keep the PHYs that you implement. A claim can be narrowed by any member of Claim:
//
//	"vht": {Widths: []string{"20", "40", "80"}, Shapes: [][2]int{{2, 1}, {4, 2}}, NoRefusals: true}
var hello = Hello{
	Name:    "my-adapter",
	Version: "0.1",
	Claims:  map[string]Claim{"vht": {}, "he": {}, "edmg": {}, "cmmg": {}, "eht": {}},
}

// ---- Whole devices. These get valid requests only. ----

// sound is a beamformee: from a channel to all that follows the MIMO Control field. For each of the
// subcarriers, which are all that carry signal, h has a row of Nr entries for each receive antenna.
// The antennas receive h x, and noise of power 1.
var sound func(c Config, subcarriers []int, h []Matrix) ([]byte, error)

// encodeV goes from a V for each subcarrier of the report, and the SNRs in dB, to the same octets.
var encodeV func(c Config, v []Matrix, snr []float64, deltaSNR [][]float64) ([]byte, error)

// decodeV is a beamformer: from those octets to a V, Nr rows of Nc, for each subcarrier.
var decodeV func(c Config, octets []byte) ([]Matrix, error)

// ---- Reports as angle indices, and the frame around them. ----

// encode returns all that follows the MIMO Control field, before segmentation.
var encode func(c Config, report Report) ([]byte, error)

// decode is the reverse of encode.
var decode func(c Config, octets []byte) (Report, error)

// controlEncode returns the MIMO Control field.
var controlEncode func(control Control) ([]byte, error)

// controlDecode is the reverse of controlEncode.
var controlDecode func(phy string, octets []byte) (Control, error)

// segment returns the report cut into parts of at most maxOctets, in sending order.
var segment func(phy string, report []byte, maxOctets int) ([]Segment, error)

// reassemble returns the report that the segments make. They come in any order.
var reassemble func(phy string, segments []Segment) ([]byte, error)

// ---- Small steps. ----

// angleOrder is the EXAMPLE: the angles of an Nr x Nc matrix in wire order. Call your own code
// here, or make it a var like the others.
func angleOrder(c Config) ([]string, error) {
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

// tones returns the subcarriers of the feedback matrices, for the band of c.
var tones func(c Config) (Subcarriers, error)

// deltaTones returns the subcarriers of the MU Exclusive report. c.Ng is Ng, not Ng'.
var deltaTones func(c Config) (Subcarriers, error)

// snrEncode returns the raw bits of each value's subfield, as an unsigned number. Values out of
// range saturate.
var snrEncode func(phy, kind string, db []float64) ([]int, error)

// snrDecode returns the dB that each code stands for. kind is "average", "delta" or "cqi".
var snrDecode func(phy, kind string, codes []int) ([]float64, error)

// angleQuantize returns the index of each angle in the codebook of c. The lists have any length;
// phi is modulo 2 pi.
var angleQuantize func(c Config, angles Radians) (Indices, error)

// angleDequantize returns the radians that each index stands for in the codebook of c.
var angleDequantize func(c Config, angles Indices) (Radians, error)

// compress returns the phi and psi indices of a matrix whose columns are orthonormal and have any
// phase.
var compress func(c Config, v Matrix) (Indices, error)

// decompress returns the matrix of Nr rows and Nc columns that the indices stand for.
var decompress func(c Config, angles Indices) (Matrix, error)

// size returns the length of a report.
var size func(c Config) (Size, error)

// groupings returns the values of Ng that an EDMG or CMMG capability field allows, ascending.
var groupings func(phy string, capability int) ([]int, error)
