package protocol

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// A Matrix is rows of entries, each [re, im].
type Matrix = [][][2]float64

// A MatrixList has a matrix for each subcarrier.
type MatrixList = []Matrix

// Matrices is `v`: one matrix, or one for each subcarrier of a report.
type Matrices struct {
	One  Matrix
	Each MatrixList
}

// MarshalJSON writes whichever shape is set.
func (m Matrices) MarshalJSON() ([]byte, error) {
	if m.Each != nil {
		return appendList(nil, m.Each, appendMatrix), nil
	}
	return json.Marshal(m.One)
}

// UnmarshalJSON reads either shape.
func (m *Matrices) UnmarshalJSON(raw []byte) error {
	opening := raw[:len(raw)-len(bytes.TrimLeft(raw, "[ \t\r\n"))]
	if bytes.Count(opening, []byte("[")) > 3 {
		return json.Unmarshal(raw, &m.Each)
	}
	return json.Unmarshal(raw, &m.One)
}

// FromMatrix returns a matrix as the protocol writes it.
func FromMatrix(m reference.Matrix) Matrix {
	return convert(m, func(entry complex128) [2]float64 { return [2]float64{real(entry), imag(entry)} })
}

// ToMatrix returns a matrix as complex numbers.
func ToMatrix(v Matrix) reference.Matrix {
	return convert(v, func(entry [2]float64) complex128 { return complex(entry[0], entry[1]) })
}

func convert[A, B any](m [][]A, entry func(A) B) [][]B {
	if len(m) == 0 {
		return nil
	}
	converted, entries := make([][]B, len(m)), make([]B, 0, len(m)*len(m[0]))
	for l, row := range m {
		for _, a := range row {
			entries = append(entries, entry(a))
		}
		converted[l] = slices.Clip(entries[len(entries)-len(row):])
	}
	return converted
}

// Round cuts a number to a count of decimals, so that files stay small and do not depend on the
// last bit of a platform's sine.
func Round(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale)/scale + 0 // adding 0 turns −0 into 0
}

// AnswerDecimals is far finer than the 1e-3 within which answers are judged.
const AnswerDecimals = 6

// RoundMatrix rounds every entry in place, and returns the matrix.
func RoundMatrix(v Matrix, decimals int) Matrix {
	for _, row := range v {
		for i, entry := range row {
			row[i] = [2]float64{Round(entry[0], decimals), Round(entry[1], decimals)}
		}
	}
	return v
}

// Matrix returns the one matrix of `v` as complex numbers.
func (v *Values) Matrix() reference.Matrix { return ToMatrix(v.V.One) }

// AngleTolerance is in radians. It leaves room for fixed point, and is less than half the finest step of an angle.
const AngleTolerance = 1e-3

// EntryTolerance is how far an entry of V may be off: a quarter of a step of ψ.
func EntryTolerance(c reference.Codebook) float64 {
	return max(math.Ldexp(math.Pi/2, -c.PsiBits)/4, AngleTolerance)
}
