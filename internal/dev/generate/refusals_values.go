package main

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// valueRefusals puts an index or a code just outside its subfield.
func (g *generator) valueRefusals() {
	shape := cases.Shape{Nr: 3, Nc: 1}
	for _, book := range g.books {
		for _, angle := range []struct {
			name string
			bits int
			of   func(*values) *protocol.Angles
		}{
			{"phi", book.PhiBits, func(v *values) *protocol.Angles { return &v.Phi }},
			{"psi", book.PsiBits, func(v *values) *protocol.Angles { return &v.Psi }},
		} {
			for _, k := range []int{1 << angle.bits, -1} {
				name := fmt.Sprintf("%s-%s-%s", bookName(book), angle.name, signedName(k))
				why := fmt.Sprintf("%d does not fit the %d bits of %s", k, angle.bits, angle.name)
				for i, where := range []string{"-first", "-midway", ""} {
					in := g.encodeIn(g.draw(name, book.Config(g.smallBand(book), shape)))
					rows := angle.of(in).Rows
					rows[i*(len(rows)-1)/2][min(i, 1)] = k
					g.refuse(protocol.Encode, name+where, in, why, "refuse-values")
				}

				in := bookIn(book)
				in.Phi.List, in.Psi.List = []float64{1, 2}, []float64{2, 1}
				angle.of(in).List[1] = float64(k)
				g.refuse(protocol.AngleDequantize, name, in, why, "refuse-values")
				g.refuse(protocol.Decompress, name, withShape(in, shape), why, "refuse-values")
			}
		}
	}
	for _, kind := range g.snrKinds() {
		bits := g.def.SNRs[kind].Bits
		for _, code := range []int{1 << bits, -1} {
			// The width of the subfield is only as sure as its coding.
			g.refuse(protocol.SNRDecode, fmt.Sprintf("%s-%s", kind, signedName(code)), kindIn(kind, nil, []int{1, code}),
				fmt.Sprintf("%d does not fit %d bits", code, bits), "refuse-values", "snr-"+string(kind), string(kind))
		}
	}
}

// resized returns a list with one entry less (-1) or more (+1).
func resized[T any](list []T, by int) []T {
	return slices.Clone(append(slices.Clone(list), list[0])[:len(list)+by])
}

func resizedRow[T any](rows [][]T, by int) [][]T {
	rows = slices.Clone(rows)
	rows[len(rows)/2] = resized(rows[len(rows)/2], by)
	return rows
}

// lengthRefusals makes each list one entry too short and too long, and each report too short.
func (g *generator) lengthRefusals() {
	book, shape := g.books[0], cases.Shape{Nr: 3, Nc: 2}
	su := g.draw("lengths", book.Config(g.smallBand(book), shape))
	list := func(op, name string, valid *values, resize func(in *values, by int), topics ...string) {
		for i, how := range []string{"short", "long"} {
			in := *valid
			resize(&in, 2*i-1)
			g.refuse(op, name+"-too-"+how, &in, fmt.Sprintf("%s is one entry too %s", name, how), append([]string{"refuse-values"}, topics...)...)
		}
	}
	short := func(name string, r report, by int, topics ...string) {
		in := g.decodeIn(r)
		in.Hex = in.Hex[:len(in.Hex)-by]
		g.refuse(protocol.Decode, name, in, fmt.Sprintf("the report needs %d octets", len(in.Hex)+by), append([]string{"refuse-values"}, topics...)...)
	}

	in := g.encodeIn(su)
	if !g.def.MatricesOnly {
		list(protocol.Encode, "snr", in, func(v *values, by int) { v.SNR = resized(v.SNR, by) })
	}
	list(protocol.Encode, "phi", in, func(v *values, by int) { v.Phi.Rows = resized(v.Phi.Rows, by) })
	list(protocol.Encode, "psi", in, func(v *values, by int) { v.Psi.Rows = resized(v.Psi.Rows, by) })
	list(protocol.Encode, "phi-row", in, func(v *values, by int) { v.Phi.Rows = resizedRow(v.Phi.Rows, by) })
	list(protocol.Encode, "psi-row", in, func(v *values, by int) { v.Psi.Rows = resizedRow(v.Psi.Rows, by) })
	short("su-one-octet-short", su, 1)
	for _, b := range g.coarsestBands() {
		short(string(b.Width)+"-one-octet-short", g.draw("lengths", book.Config(b, g.shapes[0])), 1)
	}
	short("empty", su, su.layout.Size().Octets)
	for _, b := range g.bands {
		if layout, err := g.phy.Layout(book.Config(b.Band, g.shapes[0])); g.check(err) && layout.Size().ReportBits%8 != 0 && b.Width == g.def.Channels[0].Width {
			short("padded-octet-missing", g.draw("lengths", layout.Config()), 1)
			break
		}
	}

	in = g.flawedIn(protocol.Decompress, su.layout.Config())
	list(protocol.Decompress, "phi", in, func(v *values, by int) { v.Phi.List = resized(v.Phi.List, by) })
	list(protocol.Decompress, "psi", in, func(v *values, by int) { v.Psi.List = resized(v.Psi.List, by) })
	// v is orthonormal in every one of these, but not of the size that the request names.
	in = withShape(bookIn(book), shape)
	list(protocol.Compress, "v", in, func(v *values, by int) { v.V.One = orthonormal(shape.Nr+by, shape.Nc) })
	list(protocol.Compress, "v-row", in, func(v *values, by int) { v.V.One = orthonormal(shape.Nr, shape.Nc+by) })

	last := g.books[len(g.books)-1]
	mu := g.draw("lengths", last.Config(g.smallBand(last), shape))
	if last.Feedback == reference.MU {
		short("mu-one-octet-short", mu, 1, "mu-exclusive")
	}
	if g.def.DeltaTones != nil {
		list(protocol.Encode, "delta_snr", g.encodeIn(mu), func(v *values, by int) { v.DeltaSNR = resized(v.DeltaSNR, by) }, "mu-exclusive")
		list(protocol.Encode, "delta_snr-row", g.encodeIn(mu), func(v *values, by int) { v.DeltaSNR = resizedRow(v.DeltaSNR, by) }, "mu-exclusive")
		short("mu-exclusive-missing", mu, (mu.layout.Size().MUExclusiveBits+7)/8, "mu-exclusive")
	}
	if _, has := g.def.SNRs[reference.CQISNR]; has {
		cqi := g.draw("lengths", cases.CQIConfig(g.wholeBands()[0].Band, 2))
		list(protocol.Encode, "cqi", g.encodeIn(cqi), func(v *values, by int) { v.CQI = resized(v.CQI, by) }, "cqi")
		list(protocol.Encode, "cqi-row", g.encodeIn(cqi), func(v *values, by int) { v.CQI = resizedRow(v.CQI, by) }, "cqi")
		short("cqi-one-octet-short", cqi, 1, "cqi")
	}
	if g.def.CheckDynamic != nil {
		c := su.layout.Config()
		dynamic := g.draw("lengths", c, g.stepping(c.Width, 32)...)
		list(protocol.Encode, "dynamic-angles", g.encodeIn(dynamic), func(v *values, by int) {
			v.Phi.Rows, v.Psi.Rows = resized(v.Phi.Rows, by), resized(v.Psi.Rows, by)
		}, "dynamic-grouping")
		short("dynamic-one-octet-short", dynamic, 1, "dynamic-grouping")
	}
}

// orthonormal returns the first columns of a Fourier matrix.
func orthonormal(nr, nc int) [][][2]float64 {
	v := zeros[[2]float64](nr, nc)
	for l := range v {
		for i := range v[l] {
			entry := cmplx.Rect(1/math.Sqrt(float64(nr)), 2*math.Pi*float64(l*i)/float64(nr))
			v[l][i] = [2]float64{real(entry), imag(entry)}
		}
	}
	protocol.RoundMatrix(v, matrixDecimals)
	return v
}
