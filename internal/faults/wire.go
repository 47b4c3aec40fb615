package faults

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type field = reference.Field

// A wire is a wrong way to put a report's subfields into octets. It moves each subfield between its
// right place and its wrong one, around the reference's encoder and decoder.
type wire struct {
	// arrangers reorder, add and drop subfields. Padding stands for "go on to the next octet".
	arrangers []func(c reference.Config, fields []field) []field
	// recoders change a subfield's bits, and are their own inverses.
	recoders    []func(f field, value int) int
	fromTop     [reference.PaddingField]bool // by kind: whether it fills octets from bit 7
	paddingOnes bool
	used        bool
}

func onWire(edit func(*wire)) change {
	return func(m *model) {
		m.wire.used = true
		edit(&m.wire)
	}
}

func arranged(arrange func(c reference.Config, fields []field) []field) change {
	return onWire(func(w *wire) { w.arrangers = append(w.arrangers, arrange) })
}

func recoded(recode func(f field, value int) int) change {
	return onWire(func(w *wire) { w.recoders = append(w.recoders, recode) })
}

func filledFromTop(kinds ...reference.FieldKind) change {
	return onWire(func(w *wire) {
		for _, kind := range kinds {
			w.fromTop[kind] = true
		}
	})
}

var (
	padding = field{Kind: reference.PaddingField}
	// filler is an octet of zeros that holds no value.
	filler = field{Kind: -1, Bits: 8}
)

// A slot is a subfield and its wrong offset.
type slot struct {
	field
	at int
}

func (w *wire) place(l *reference.Layout) (slots []slot, size reference.Size) {
	fields := make([]field, 0, l.Pairs()*2*len(l.Tones())+l.Size().MUExclusiveBits/4+16)
	for f := range l.Fields() {
		if f.Kind == reference.DeltaSNRField && f.Index == 0 {
			fields = append(fields, padding)
		}
		if f.Kind != reference.PaddingField {
			fields = append(fields, f)
		}
	}
	for _, arrange := range w.arrangers {
		fields = arrange(l.Config(), fields)
	}
	at := 0
	slots = make([]slot, 0, len(fields)+1)
	for _, f := range append(fields, padding) {
		switch f.Kind {
		case reference.PaddingField:
			f.Bits = -at & 7
		case reference.DeltaSNRField:
			size.MUExclusiveBits += f.Bits
		default:
			size.ReportBits = at + f.Bits
		}
		slots = append(slots, slot{f, at})
		at += f.Bits
	}
	size.Octets = at / 8
	return slots, size
}

func (s slot) holdsValue() bool { return s.Kind != reference.PaddingField && s.Kind != filler.Kind }

// bit returns where bit i of a slot's value lies.
func (w *wire) bit(s slot, i int) int {
	if w.fromTop[s.Kind] {
		return (s.at + s.Bits - 1 - i) ^ 7
	}
	return s.at + i
}

func (w *wire) recode(f field, value int) int {
	for _, recode := range w.recoders {
		value = recode(f, value)
	}
	return value
}

func (w *wire) layers() []layer {
	if !w.used {
		return nil
	}
	return []layer{w.answer}
}

func (w *wire) answer(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
	if op != protocol.Size && op != protocol.Encode && op != protocol.Decode {
		return below(op, in)
	}
	layout, err := p.Layout(in.Config())
	if err != nil {
		return below(op, in)
	}
	slots, size := w.place(layout)
	if op == protocol.Decode {
		if len(in.Hex) < size.Octets {
			return nil, fmt.Errorf("the report has %d octets of %d", len(in.Hex), size.Octets)
		}
		right := *in
		right.Hex = w.unpack(slots, in.Hex, layout.Size().Octets)
		return below(op, &right)
	}
	out, err := below(op, in)
	switch {
	case err != nil:
		return nil, err
	case op == protocol.Encode:
		return &values{Hex: w.pack(slots, out.Hex, size.Octets)}, nil
	}
	return &values{ReportBits: &size.ReportBits, MUExclusiveBits: &size.MUExclusiveBits, Octets: &size.Octets}, nil
}

func (w *wire) pack(slots []slot, right []byte, octets int) []byte {
	wrong := make([]byte, octets)
	for _, s := range slots {
		if s.holdsValue() {
			value := w.recode(s.field, s.Read(right))
			for i := range s.Bits {
				standard.SetBits(wrong, w.bit(s, i), 1, value>>i)
			}
		} else if s.Kind == reference.PaddingField && w.paddingOnes {
			standard.SetBits(wrong, s.at, s.Bits, -1)
		}
	}
	return wrong
}

func (w *wire) unpack(slots []slot, wrong []byte, octets int) []byte {
	right := make([]byte, octets)
	for _, s := range slots {
		if s.holdsValue() {
			standard.SetBits(right, s.Offset, s.Bits, w.read(s, wrong))
		}
	}
	return right
}

func (w *wire) read(s slot, wrong []byte) (value int) {
	for i := range s.Bits {
		value |= standard.GetBits(wrong, w.bit(s, i), 1) << i
	}
	return w.recode(s.field, value)
}

func isAngle(f field) bool { return f.Kind == reference.PhiField || f.Kind == reference.PsiField }

func ofKind(kind reference.FieldKind) func(field) bool {
	return func(f field) bool { return f.Kind == kind }
}

// within rearranges the run of subfields that match.
func within(match func(field) bool, arrange func(c reference.Config, run []field) []field) change {
	return arranged(func(c reference.Config, fields []field) []field {
		from := slices.IndexFunc(fields, match)
		if from < 0 {
			return fields
		}
		to := len(fields)
		for !match(fields[to-1]) {
			to--
		}
		return slices.Concat(fields[:from], arrange(c, slices.Clone(fields[from:to])), fields[to:])
	})
}

// byMatrix rearranges the matrices of a report, each of which is a list of angles.
func byMatrix(arrange func(c reference.Config, matrices [][]field) [][]field) change {
	return within(isAngle, func(c reference.Config, run []field) []field {
		angles := 0
		for i := 1; i <= min(c.Nc, c.Nr-1); i++ {
			angles += 2 * (c.Nr - i)
		}
		// Another fault may have padded the matrices.
		for angles < len(run) && !isAngle(run[angles]) {
			angles++
		}
		return slices.Concat(arrange(c, slices.Collect(slices.Chunk(run, angles)))...)
	})
}
