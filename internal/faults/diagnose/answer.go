package diagnose

import (
	"hash/crc32"
	"math"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A member is one part of an answer as a flat list of numbers, so that all are compared alike.
type member func(v *values) []float64

func numbers[T int | float64](lists ...[]T) (flat []float64) {
	length := 0
	for _, list := range lists {
		length += len(list)
	}
	flat = make([]float64, 0, length)
	for _, list := range lists {
		for _, x := range list {
			flat = append(flat, float64(x))
		}
	}
	return flat
}

func words(list ...string) (flat []float64) {
	for _, word := range list {
		if word != "" {
			flat = append(flat, float64(crc32.ChecksumIEEE([]byte(word))))
		}
	}
	return flat
}

func integer(n *int) []float64 {
	if n == nil {
		return nil
	}
	return []float64{float64(*n)}
}

func boolean(set *bool) []float64 {
	if set == nil {
		return nil
	}
	return []float64{map[bool]float64{true: 1}[*set]}
}

func angles(a protocol.Angles) []float64 { return append(numbers(a.Rows...), a.List...) }

// pieces cuts octets into pieces of some bits.
func pieces(octets []byte, bits int) []float64 {
	flat := make([]float64, 0, len(octets)*8/bits)
	for _, octet := range octets {
		for at := 0; at < 8; at += bits {
			flat = append(flat, float64(octet>>at&(1<<bits-1)))
		}
	}
	return flat
}

func entries(v *values) (flat []float64) {
	for _, matrix := range append(slices.Clip(v.V.Each), v.V.One) {
		for _, row := range matrix {
			flat = append(flat, float64(len(row)))
			for _, entry := range row {
				flat = append(flat, entry[:]...)
			}
		}
	}
	return flat
}

func parts(v *values) (flat []float64) {
	for _, p := range v.Segments.Parts {
		flat = slices.Concat(flat, integer(&p.Remaining), boolean(p.First), words("of "+string(p.Hex)))
	}
	return flat
}

var (
	controlMembers = []member{
		func(v *values) []float64 { // 160 and 80+80 MHz have one code
			if v.Width == "80+80" {
				return words("160")
			}
			return words(v.Width)
		},
		func(v *values) []float64 { return words(v.Feedback) },
		func(v *values) []float64 { return integer(v.Ng.One) },
		func(v *values) []float64 { return integer(v.RUStart) },
		func(v *values) []float64 { return integer(v.RUEnd) },
		func(v *values) []float64 { return integer(v.PartialBW) },
		func(v *values) []float64 { return integer(v.Nr) },
		func(v *values) []float64 { return integer(v.Nc) },
		func(v *values) []float64 { return integer(v.Codebook) },
		func(v *values) []float64 { return integer(v.Remaining) },
		func(v *values) []float64 { return integer(v.Token) },
		func(v *values) []float64 { return integer(v.DisallowedSubchannels) },
		func(v *values) []float64 { return integer(v.Timestamp) },
		func(v *values) []float64 { return integer(v.FbckType) },
		func(v *values) []float64 { return integer(v.Matrices) },
		func(v *values) []float64 { return boolean(v.First) },
		func(v *values) []float64 { return boolean(v.Initiator) },
		func(v *values) []float64 { return boolean(v.Compressed) },
	}
	toneMembers  = []member{func(v *values) []float64 { return numbers(v.Tones) }, func(v *values) []float64 { return words(v.Segments.Labels...) }}
	angleMembers = []member{func(v *values) []float64 { return angles(v.Phi) }, func(v *values) []float64 { return angles(v.Psi) }}
	nibbles      = []member{func(v *values) []float64 { return pieces(v.Hex, 4) }}

	membersOf = map[string][]member{
		protocol.Tones: toneMembers, protocol.DeltaTones: toneMembers,
		protocol.AngleOrder:    {func(v *values) []float64 { return words(v.Angles...) }},
		protocol.SNREncode:     {func(v *values) []float64 { return numbers(v.Codes) }},
		protocol.SNRDecode:     {func(v *values) []float64 { return v.DB }},
		protocol.AngleQuantize: angleMembers, protocol.AngleDequantize: angleMembers, protocol.Compress: angleMembers,
		protocol.Decompress: {entries}, protocol.DecodeV: {entries},
		protocol.Size: {
			func(v *values) []float64 { return integer(v.ReportBits) },
			func(v *values) []float64 { return integer(v.MUExclusiveBits) },
			func(v *values) []float64 { return integer(v.Octets) },
		},
		protocol.Encode: nibbles, protocol.EncodeV: nibbles, protocol.Reassemble: nibbles,
		protocol.Decode: append([]member{
			func(v *values) []float64 { return v.SNR },
			func(v *values) []float64 { return numbers(v.DeltaSNR...) },
			func(v *values) []float64 { return numbers(v.CQI...) },
			toneMembers[0],
		}, angleMembers...),
		protocol.ControlEncode: {func(v *values) []float64 { return pieces(v.Hex, 1) }},
		protocol.ControlDecode: controlMembers,
		protocol.Segment:       {parts},
		protocol.Groupings:     {func(v *values) []float64 { return numbers(v.Ng.List) }},
	}
)

// An answer is what an adapter gave, as far as it is judged.
type answer struct {
	members   []member
	got       [][]float64
	expected  []bool // what is not expected counts only if it is predicted
	tolerance float64
}

// newAnswer leaves out what the whole expected answer has, and the one that is wanted omits.
func newAnswer(p *reference.PHY, op string, in, got, want, whole *values) answer {
	a := answer{tolerance: 1e-6}
	for _, m := range membersOf[op] {
		if expected := len(m(want)) > 0; expected || want == whole || len(m(whole)) == 0 {
			a.members, a.got, a.expected = append(a.members, m), append(a.got, m(got)), append(a.expected, expected)
		}
	}
	switch book, _ := p.Codebook(reference.Feedback(in.Feedback), protocol.Or(in.Codebook)); op {
	case protocol.AngleDequantize:
		a.tolerance = protocol.AngleTolerance
	case protocol.Decompress, protocol.DecodeV:
		a.tolerance = protocol.EntryTolerance(book)
	}
	return a
}

func (a *answer) flatten(predicted *values) [][]float64 {
	flat := make([][]float64, len(a.members))
	for i, m := range a.members {
		flat[i] = m(predicted)
	}
	return flat
}

func (a *answer) near(x, y float64) bool { return math.Abs(x-y) <= a.tolerance }

// A gap is how far a prediction is from an answer.
type gap struct {
	wrong, of int // numbers
	lengths   int // members that are too long or too short
	// distance weighs each member alike, however long it is.
	distance float64
}

func (g gap) closed() bool { return g.wrong+g.lengths == 0 }

// gapTo takes a number for right if any of the predictions has it.
func (a *answer) gapTo(predictions ...[][]float64) (g gap) {
	for m, got := range a.got {
		length := len(predictions[0][m])
		if length == 0 && !a.expected[m] {
			continue
		}
		wrong := max(length-len(got), len(got)-length)
		if wrong > 0 {
			g.lengths++
			g.distance++
		}
	numbers:
		for i, x := range got[:min(length, len(got))] {
			for _, p := range predictions {
				if i < len(p[m]) && a.near(p[m][i], x) {
					continue numbers
				}
			}
			wrong++
		}
		g.wrong, g.of = g.wrong+wrong, g.of+max(length, len(got))
		g.distance += float64(wrong) / float64(max(length, len(got), 1))
	}
	return g
}

// belies reports whether the answer goes against a change of the prediction: what it changes is still wrong.
func (a *answer) belies(before, after [][]float64) bool {
	changed, right := 0, 0
	for m, got := range a.got {
		if len(before[m]) != len(after[m]) {
			if changed++; len(after[m]) == len(got) {
				right++
			}
			continue
		}
		for i, x := range after[m] {
			if !a.near(x, before[m][i]) {
				if changed++; i < len(got) && a.near(x, got[i]) {
					right++
				}
			}
		}
	}
	return 4*right < 3*changed
}
