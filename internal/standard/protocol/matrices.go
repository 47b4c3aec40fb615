package protocol

import (
	"bytes"
	"encoding/json"

	"github.com/bfconform/bfconform/reference"
)

// A Matrix is rows of entries, each [re, im].
type Matrix = [][][2]float64

// A MatrixList has a matrix for each subcarrier.
type MatrixList []Matrix

// Matrices is `v`: one matrix, or one for each subcarrier of a report.
type Matrices struct {
	One  Matrix
	Each MatrixList
}

// MarshalJSON writes whichever shape is set.
func (m Matrices) MarshalJSON() ([]byte, error) { return either(m.Each != nil, m.Each, m.One) }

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
	v := make(Matrix, len(m))
	for l, row := range m {
		v[l] = make([][2]float64, len(row))
		for i, entry := range row {
			v[l][i] = [2]float64{real(entry), imag(entry)}
		}
	}
	return v
}

// ToMatrix returns a matrix as complex numbers.
func ToMatrix(v Matrix) reference.Matrix {
	m := make(reference.Matrix, len(v))
	for l, row := range v {
		m[l] = make([]complex128, len(row))
		for i, entry := range row {
			m[l][i] = complex(entry[0], entry[1])
		}
	}
	return m
}

// Matrix returns the one matrix of `v` as complex numbers.
func (v *Values) Matrix() reference.Matrix { return ToMatrix(v.V.One) }
