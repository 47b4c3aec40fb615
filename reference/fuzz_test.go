package reference_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

func nthPHY(n uint8) *reference.PHY { return standard.PHYs()[int(n)%len(standard.PHYs())] }

func wantFieldError(t *testing.T, err error) {
	t.Helper()
	if e, ok := errors.AsType[*reference.FieldError](err); !ok || e.Field == "" || e.Allowed == "" {
		t.Fatalf("%v does not name a field and its allowed values", err)
	}
}

// FuzzFeedback reads a control field and the report behind it.
func FuzzFeedback(f *testing.F) {
	for phy, control := range []string{"\x50\x84\x14", "\x19\x82\x00\x44\x01", "\x17\x40\x56\x0e\x03", "\x04\x00\x01\x02\x03", "\x10\x00\x50\x00\x00"} {
		f.Add(uint8(phy), []byte(control))
		f.Add(uint8(phy), append([]byte(control), bytes.Repeat([]byte{0xa5}, 2000)...))
		f.Add(uint8(phy), bytes.Repeat([]byte{0xff}, 7))
	}
	f.Add(uint8(2), append([]byte("\x03\x00\xc2\x3e\x00"), make([]byte, 40)...))         // dynamic grouping
	f.Add(uint8(1), append([]byte("\x01\x88\x00\x04\x10\x0f\x00"), make([]byte, 40)...)) // CQI, with a bitmap
	f.Fuzz(func(t *testing.T, phy uint8, body []byte) {
		p := nthPHY(phy)
		control, n, err := p.DecodeControl(body)
		if err != nil {
			wantFieldError(t, err)
			return
		}
		again, err := p.EncodeControl(control)
		if same, _, _ := p.DecodeControl(again); err != nil || len(again) != n || same != control {
			t.Fatalf("%+v encodes to %x, %v", control, again, err)
		}
		layout, err := p.Layout(control.Config)
		if err != nil {
			wantFieldError(t, err)
			return
		}
		var r, plain reference.Report
		err = layout.Decode(body[n:], &r)
		// No subfield is narrower than 2 bits, and a slice may round its room up to twice its length.
		if held := cap(r.Phi) + cap(r.Psi) + cap(r.SNR) + cap(r.DeltaSNR) + cap(r.CQI) + cap(r.Tones); held > 8*len(body) {
			t.Fatalf("room for %d values from %d octets", held, len(body))
		}
		if err != nil {
			wantFieldError(t, err)
			return
		}
		if decodeBitByBit(p, control.Config, body[n:], &plain); !sameReport(&r, &plain) {
			t.Fatalf("%+v: the plain reader disagrees", control)
		}
	})
}

// FuzzConfig gives every operation numbers that no control field could hold.
func FuzzConfig(f *testing.F) {
	f.Add(uint8(1), "20", "su", 4, 0, 8, 2, 1, 0, 0.5)
	f.Add(uint8(2), "2160", "mu", 0, math.MaxInt, -1, 8, 8, 0, math.NaN())
	f.Add(uint8(4), "320", "cqi", 16, math.MinInt, 511, 1, 8, -1, math.Inf(1))
	f.Fuzz(func(t *testing.T, phy uint8, width, feedback string, ng, a, b, nr, nc, codebook int, x float64) {
		p := nthPHY(phy)
		c := reference.Config{
			Band: reference.Band{Width: reference.Width(width), Ng: ng, RUStart: a, RUEnd: b, PartialBW: b},
			Nr:   nr, Nc: nc, Feedback: reference.Feedback(feedback), Codebook: codebook, Matrices: a,
		}
		book, format := reference.Codebook{PhiBits: a, PsiBits: b}, reference.SNRFormat{Bits: b, Signed: true, Offset: x, Step: x}
		_, _, compressErr := book.Compress(reference.Matrix{{complex(x, x)}, {1}})
		for _, err := range []error{
			second(p.Tones(c.Band)), second(p.DeltaTones(c.Band)), second(p.AngleOrder(nr, nc)), second(p.Layout(c)), second(p.Groupings(a)),
			second(p.EncodeControl(reference.Control{Config: c, Token: a, Remaining: b})), second(p.Segment([]byte(width), a)),
			second(book.QuantizePhi(x)), second(book.QuantizePsi(x)), second(book.Phi(nr)), second(book.Decompress(nr, nc, []int{a}, []int{b})), compressErr,
			second(format.Encode(x)), second(format.Decode(a)),
		} {
			if err != nil {
				wantFieldError(t, err)
			}
		}
	})
}

func second[T any](_ T, err error) error { return err }

// FuzzReassemble takes each octet for a segment: its Remaining, its First and its content.
func FuzzReassemble(f *testing.F) {
	f.Add(uint8(0), []byte{0x00, 0x12, 0x01})
	f.Add(uint8(3), []byte{0x02, 0x00})
	f.Fuzz(func(t *testing.T, phy uint8, octets []byte) {
		var segments []reference.Segment
		for i, octet := range octets {
			segments = append(segments, reference.Segment{Remaining: int(octet & 15), First: octet&16 != 0, Octets: octets[i : i+1]})
		}
		joined, err := nthPHY(phy).Reassemble(segments)
		if err != nil {
			wantFieldError(t, err)
			return
		}
		for i, octet := range slices.Backward(joined) {
			if len(joined) != len(octets) || int(octet&15) != len(joined)-1-i {
				t.Fatalf("%x joined to %x", octets, joined)
			}
		}
	})
}

func TestZeroValuesGiveErrorsAndNoPanic(t *testing.T) {
	p, layout := new(reference.PHY), new(reference.Layout)
	_, _, controlErr := p.DecodeControl(nil)
	_, _, compressErr := reference.Codebook{}.Compress(nil)
	for _, err := range []error{
		second(p.Tones(reference.Band{})), second(p.Layout(reference.Config{})), second(p.SNR(reference.AverageSNR)), second(p.Reassemble(nil)), controlErr,
		second(layout.Encode(nil)), layout.Decode(nil, nil), second(layout.V(new(reference.Report), 0)), compressErr, second(reference.SNRFormat{}.Encode(0)),
	} {
		wantFieldError(t, err)
	}
}

func TestAPHYCannotBeChangedThroughWhatItReturns(t *testing.T) {
	p, band := nthPHY(0), reference.Band{Width: "20", Ng: 4}
	tones, _ := p.Tones(band)
	def := p.Definition()
	tones[0].Index, def.Groupings[2], def.Codebooks[reference.SU][0].PhiBits = 0, 9, 9
	tones, err := p.Tones(band)
	if codebook, _ := p.Codebook(reference.SU, 0); err != nil || tones[0].Index != -28 || codebook.PhiBits != 4 {
		t.Errorf("got %v, %v, %v", tones, codebook, err)
	}
}
