package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/vht"
	"github.com/bfconform/bfconform/vectors"
)

// eachValid visits the stored valid cases of an operation.
func eachValid(t *testing.T, p *reference.PHY, op string, visit func(c *vectors.Case, in *values)) {
	t.Helper()
	for _, c := range vectors.Outline().Cases {
		if c.PHY() == p.Name() && c.Op == op && c.Refusal == "" && !c.Drawn() {
			in, err := protocol.Parse(c.In)
			if err != nil {
				t.Fatal(err)
			}
			visit(c, in)
		}
	}
}

func TestEveryShapeAndBandMeetsEveryCodebook(t *testing.T) {
	for _, p := range standard.PHYs() {
		g := newGenerator(p)
		for _, op := range []string{protocol.Size, protocol.Encode, protocol.Decode, protocol.Compress, protocol.Decompress} {
			seen := map[string]bool{}
			eachValid(t, p, op, func(_ *vectors.Case, in *values) {
				c := in.Config()
				seen[fmt.Sprint(c.Feedback, c.Codebook, c.Nr, c.Nc)], seen[fmt.Sprint(c.Feedback, c.Codebook, c.Band)] = true, true
			})
			for _, book := range g.books {
				for _, s := range g.shapes {
					if !seen[fmt.Sprint(book.Feedback, book.Information, s.Nr, s.Nc)] {
						t.Errorf("%s %s lacks %v with %v", p.Name(), op, s, book)
					}
				}
				for _, b := range g.wholeBands() {
					if slices.Contains(configOps, op) && cases.Settled(p, book.Config(b.Band, g.shapes[0])) && !seen[fmt.Sprint(book.Feedback, book.Information, b.Band)] {
						t.Errorf("%s %s lacks %v with %v", p.Name(), op, b.Band, book)
					}
				}
			}
		}
	}
}

func TestAnglesDifferInEveryPositionAndReachEveryIndex(t *testing.T) {
	for _, p := range standard.PHYs() {
		seen := map[string]bool{}
		eachValid(t, p, protocol.Encode, func(c *vectors.Case, in *values) {
			book, _ := p.Codebook(in.Config().Feedback, in.Config().Codebook)
			for bits, rows := range map[int][][]int{book.PhiBits: in.Phi.Rows, book.PsiBits: in.Psi.Rows} {
				flat := slices.Concat(rows...)
				if strings.Contains(c.ID, "/shape/") && !draw.Telling(flat, len(rows[0]), bits) {
					t.Errorf("%s could hide an exchange or a lost bit", c.ID)
				}
				for _, k := range flat {
					seen[fmt.Sprint(book, bits, k)] = true
				}
			}
		})
		want := 0
		for _, book := range cases.Books(p) {
			want += 1<<book.PhiBits + 1<<book.PsiBits
		}
		if len(seen) != want {
			t.Errorf("%s encodes %d of %d indices", p.Name(), len(seen), want)
		}
	}
}

// With even counts of subcarriers and of bits in a matrix, VHT and CMMG can only need 0 or 4.
func TestEveryLengthOfPaddingOccursCleanAndDirty(t *testing.T) {
	for phy, want := range map[string][]int{"vht": {4}, "cmmg": {4}, "he": {2, 4, 6}, "eht": {2, 4, 6}, "edmg": {1, 2, 3, 4, 5, 6, 7}} {
		p, _ := standard.Lookup(phy)
		clean, dirty := map[int]bool{}, map[int]bool{}
		eachValid(t, p, protocol.Decode, func(_ *vectors.Case, in *values) {
			layout, _ := p.Layout(in.Config())
			if bits := -layout.Size().ReportBits & 7; bits > 0 {
				padding := reference.Field{Offset: layout.Size().ReportBits, Bits: bits}
				map[bool]map[int]bool{true: clean, false: dirty}[padding.Read(in.Hex) == 0][bits] = true
			}
		})
		for _, lengths := range []map[int]bool{clean, dirty} {
			if diff := cmp.Diff(want, slices.Sorted(maps.Keys(lengths))); diff != "" {
				t.Errorf("%s (-want +got):\n%s", phy, diff)
			}
		}
	}
}

func TestListsAndOrdersComeFromThePrintedTables(t *testing.T) {
	for _, p := range standard.PHYs() {
		for _, op := range []string{protocol.Tones, protocol.AngleOrder} {
			eachValid(t, p, op, func(c *vectors.Case, _ *values) {
				if c.Origin != vectors.Printed && !vectors.LookupCatalog(p.Name()).Provisional() {
					t.Errorf("%s is %s", c.ID, c.Origin)
				}
			})
		}
	}
}

func TestGenerationStopsWhereTheReferenceDisagrees(t *testing.T) {
	in := protocol.FromBand(vht.PHY(), reference.Band{Width: vht.Width20, Ng: 4})
	for _, d := range []cases.Draft{{Out: &values{Tones: []int{1}}}, {Refusal: "it is wrong"}} {
		g := newGenerator(vht.PHY())
		d.Op, d.In = protocol.Tones, in
		if g.add(d); g.err == nil || len(g.cases) > 0 {
			t.Errorf("%+v was taken", d)
		}
	}
}

func TestEveryConfigurationOfAProductIsEncodedAndDecoded(t *testing.T) {
	asked := map[string]bool{}
	for _, c := range vectors.Outline().Cases {
		if config := (&values{Settings: protocol.SettingsOf(c.Op, c.In, nil)}).Config(); c.Refusal == "" {
			asked[fmt.Sprint(c.PHY(), c.Op, config)] = true
			config.Nr, config.Nc = 0, 0
			asked[fmt.Sprint(c.PHY(), c.Op, config)] = true
		}
	}
	ofVHTAndHE := 0
	for _, p := range standard.PHYs() {
		for _, b := range newGenerator(p).wholeBands() {
			for c := range cases.Configs(p, b.Band) {
				for _, op := range []string{protocol.Encode, protocol.Decode, protocol.Sound, protocol.EncodeV, protocol.DecodeV} {
					want := c
					if !cases.InProducts(c) || !cases.SuitsDevice(p, op, c) {
						continue
					}
					if protocol.IsWholeDevice(op) {
						want.Nr, want.Nc = 0, 0 // with some shape
					} else if c.Width != "80+80" && (p.Name() == "vht" || p.Name() == "he") {
						ofVHTAndHE++
					}
					if !asked[fmt.Sprint(p.Name(), op, want)] {
						t.Errorf("%s %s lacks %+v", p.Name(), op, want)
					}
				}
			}
		}
	}
	// Both operations and 11 shapes, with 12 bands by 4 codebooks in VHT, and 8 by 4 less 4 in HE.
	if ofVHTAndHE != 1672 {
		t.Errorf("%d cases of VHT and HE", ofVHTAndHE)
	}
}
