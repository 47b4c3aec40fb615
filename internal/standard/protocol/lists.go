package protocol

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// SetReport sets the members that encode takes and decode returns. They share r's memory.
func (v *Values) SetReport(l *reference.Layout, r *reference.Report) {
	nc := l.Config().Nc
	v.SNR, v.Tones = orNil(r.SNR), orNil(r.Tones)
	v.Phi, v.Psi = Angles{Rows: rows(r.Phi, l.Pairs())}, Angles{Rows: rows(r.Psi, l.Pairs())}
	v.DeltaSNR, v.CQI = rows(r.DeltaSNR, nc), rows(r.CQI, nc)
}

// Report flattens the members that encode takes. A row of the wrong length is an error.
func (v *Values) Report(l *reference.Layout) (*reference.Report, error) {
	r := &reference.Report{SNR: v.SNR, Tones: v.Tones}
	return r, errors.Join(
		flatten(&r.Phi, "phi", v.Phi.Rows, l.Pairs()),
		flatten(&r.Psi, "psi", v.Psi.Rows, l.Pairs()),
		flatten(&r.DeltaSNR, "delta_snr", v.DeltaSNR, l.Config().Nc),
		flatten(&r.CQI, "cqi", v.CQI, l.Config().Nc))
}

func orNil[T any](list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return list
}

func rows[T any](flat []T, length int) [][]T {
	if len(flat) == 0 || length < 1 {
		return nil
	}
	return slices.AppendSeq(make([][]T, 0, len(flat)/length), slices.Chunk(flat, length))
}

func flatten[T any](flat *[]T, name string, rows [][]T, length int) error {
	for i, row := range rows {
		if len(row) != length {
			return fmt.Errorf("the length of %s[%d] is %d; allowed: %d", name, i, len(row), length)
		}
	}
	*flat = slices.Concat(rows...)
	return nil
}

// FromTones returns the answer to tones or delta_tones.
func FromTones(subcarriers []reference.Subcarrier) *Values {
	v := &Values{Tones: make([]int, len(subcarriers))}
	for i, s := range subcarriers {
		v.Tones[i] = s.Index
		if s.Segment != 0 {
			v.Segments.Labels = append(v.Segments.Labels, string(rune(s.Segment)))
		}
	}
	return v
}

// AngleName returns a name such as "phi11".
func AngleName(a reference.Angle) string {
	if a.Psi {
		return fmt.Sprintf("psi%d%d", a.Row, a.Column)
	}
	return fmt.Sprintf("phi%d%d", a.Row, a.Column)
}

// FromIndices returns a list of angle indices.
func FromIndices(indices []int) Angles {
	list := make([]float64, len(indices))
	for i, k := range indices {
		list[i] = float64(k)
	}
	return Angles{List: list}
}

// Indices returns the list as angle indices.
func (a Angles) Indices() ([]int, error) {
	indices := make([]int, len(a.List))
	for i, k := range a.List {
		if k != math.Trunc(k) || math.Abs(k) > math.MaxInt32 {
			return nil, fmt.Errorf("%v is not an angle index", k)
		}
		indices[i] = int(k)
	}
	return indices, nil
}

// FromSegments returns the parts of a report.
func FromSegments(p *reference.PHY, segments []reference.Segment) Segments {
	parts := make([]Part, len(segments))
	for i, s := range segments {
		parts[i] = Part{Remaining: s.Remaining, First: ifHas(p, reference.First, s.First), Hex: s.Octets}
	}
	return Segments{Parts: parts}
}

// List returns the parts of a report as the reference takes them.
func (s Segments) List() []reference.Segment {
	segments := make([]reference.Segment, len(s.Parts))
	for i, part := range s.Parts {
		segments[i] = reference.Segment{Remaining: part.Remaining, First: Or(part.First), Octets: part.Hex}
	}
	return segments
}
