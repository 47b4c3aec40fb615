package reference_test

import (
	"flag"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// The properties are seeded, so that a failure repeats; -rapid.seed tries others.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "80211", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

var bandsOf = map[*reference.PHY][]reference.Band{}

func drawReport(t *rapid.T) (*reference.PHY, *reference.Layout, *reference.Report) {
	p := rapid.SampledFrom(standard.PHYs()).Draw(t, "phy")
	if bandsOf[p] == nil {
		bandsOf[p] = slices.Collect(p.Bands())
	}
	band := rapid.SampledFrom(bandsOf[p]).Draw(t, "band")
	c := rapid.SampledFrom(slices.Collect(cases.Configs(p, band))).Draw(t, "config")
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "values"), 0))
	var tones []int
	if p.Definition().CheckDynamic != nil && rapid.Bool().Draw(t, "dynamic") {
		tones = cases.DynamicTones(p, c.Width, cases.Pick[int](rng))
		c.Ng, c.Matrices = reference.Dynamic, len(tones)-1
	}
	layout, err := p.Layout(c)
	if err != nil {
		t.Fatal(err)
	}
	return p, layout, draw.Report(rng, p, layout, tones)
}

func sameReport(a, b *reference.Report) bool {
	return slices.Equal(a.SNR, b.SNR) && slices.Equal(a.Phi, b.Phi) && slices.Equal(a.Psi, b.Psi) &&
		slices.Equal(a.DeltaSNR, b.DeltaSNR) && slices.Equal(a.CQI, b.CQI) && slices.Equal(a.Tones, b.Tones)
}

func TestDecodeUndoesEncodeAtTheStatedSize(t *testing.T) {
	reused := new(reference.Report)
	rapid.Check(t, func(t *rapid.T) {
		p, layout, report := drawReport(t)
		octets, err := layout.Encode(report)
		if err != nil || len(octets) != layout.Size().Octets {
			t.Fatalf("%d octets and %v for %+v", len(octets), err, layout.Size())
		}
		if err := layout.Decode(octets, reused); err != nil || !sameReport(report, reused) {
			t.Fatal(err, cmp.Diff(report, reused, cmpopts.EquateEmpty()))
		}
		plain := new(reference.Report)
		if decodeBitByBit(p, layout.Config(), octets, plain); !sameReport(report, plain) {
			t.Fatal("the plain reader disagrees", cmp.Diff(report, plain, cmpopts.EquateEmpty()))
		}
		if layout.Decode(octets[:len(octets)-1], reused) == nil {
			t.Fatal("a report one octet short was accepted")
		}
	})
}

func TestFieldsTileTheReport(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, layout, report := drawReport(t)
		octets, _ := layout.Encode(report)
		end := 0
		for f := range layout.Fields(report.Tones...) {
			angles := map[reference.FieldKind][]int{reference.PhiField: report.Phi, reference.PsiField: report.Psi}[f.Kind]
			if f.Offset != end || angles != nil && f.Read(octets) != angles[f.Index] || f.Kind == reference.PaddingField && f.Read(octets) != 0 {
				t.Fatalf("%+v after bit %d holds %d", f, end, f.Read(octets))
			}
			end += f.Bits
		}
		if end != 8*len(octets) {
			t.Fatalf("the fields end at bit %d of %d octets", end, len(octets))
		}
	})
}

func drawMatrix(t *rapid.T, book cases.Book, s cases.Shape, psiFrom, psiTo int) (phi, psi []int, v reference.Matrix) {
	n := 0
	for i := 1; i <= min(s.Nc, s.Nr-1); i++ {
		n += s.Nr - i
	}
	phi = rapid.SliceOfN(rapid.IntRange(0, 1<<book.PhiBits-1), n, n).Draw(t, "phi")
	psi = rapid.SliceOfN(rapid.IntRange(psiFrom, psiTo), n, n).Draw(t, "psi")
	v, err := book.Decompress(s.Nr, s.Nc, phi, psi)
	if err != nil {
		t.Fatal(err)
	}
	return phi, psi, v
}

func drawBookAndShape(t *rapid.T) (cases.Book, cases.Shape) {
	p := rapid.SampledFrom(standard.PHYs()).Draw(t, "phy")
	return rapid.SampledFrom(cases.Books(p)).Draw(t, "book"), rapid.SampledFrom(cases.Shapes(p)).Draw(t, "shape")
}

func TestVHasOrthonormalColumnsAndARealLastRow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book, s := drawBookAndShape(t)
		_, _, v := drawMatrix(t, book, s, 0, 1<<book.PsiBits-1)
		for i := range s.Nc {
			if last := v[s.Nr-1][i]; imag(last) != 0 || real(last) < 0 {
				t.Fatalf("column %d ends in %v", i, last)
			}
			for j := range s.Nc {
				product := map[bool]complex128{true: -1}[i == j]
				for _, row := range v {
					product += cmplx.Conj(row[i]) * row[j]
				}
				if cmplx.Abs(product) > 1e-12 {
					t.Fatalf("columns %d and %d are off by %v", i, j, product)
				}
			}
		}
	})
}

func TestCompressUndoesDecompressWhateverThePhases(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book, s := drawBookAndShape(t)
		// Seven ψ near π/2 leave an entry too small for even a float64 to keep its phase.
		phi, psi, v := drawMatrix(t, book, s, 0, 7<<book.PsiBits/8)
		for i := range s.Nc {
			turn := cmplx.Rect(1, rapid.Float64Range(-4, 4).Draw(t, "phase"))
			for _, row := range v {
				row[i] *= turn
			}
		}
		gotPhi, gotPsi, err := book.Compress(v)
		if err != nil || !slices.Equal(gotPhi, phi) || !slices.Equal(gotPsi, psi) {
			t.Fatalf("got %v and %v, %v", gotPhi, gotPsi, err)
		}
	})
}

func TestReassembleUndoesSegmentInAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(standard.PHYs()).Filter(func(p *reference.PHY) bool { return p.Has(reference.Remaining) }).Draw(t, "phy")
		report, room := rapid.SliceOfN(rapid.Byte(), 1, 100).Draw(t, "report"), rapid.IntRange(1, 40).Draw(t, "room")
		segments, err := p.Segment(report, room)
		if fits := len(report) <= 8*room; fits != (err == nil) {
			t.Fatalf("got %v", err)
		} else if !fits {
			return
		}
		if joined, err := p.Reassemble(rapid.Permutation(segments).Draw(t, "order")); err != nil || !slices.Equal(joined, report) {
			t.Fatalf("got %x, %v", joined, err)
		}
	})
}
