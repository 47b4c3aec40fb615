package export

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

const (
	// maxVariable stays below the 2 GiB that a variable of a level 5 MAT-file can have.
	maxVariable = 2_000_000_000
	// maxVariableName is MATLAB's namelengthmax.
	maxVariableName = 63
)

// saveMAT writes a struct for each set. One that is too long for a variable continues in the next.
func saveMAT(w io.Writer, sets []*set) error { return saveMATInParts(w, sets, maxVariable) }

func saveMATInParts(w io.Writer, sets []*set, maxPart int) error {
	if _, err := w.Write(matHeader()); err != nil {
		return err
	}
	taken := map[string]int{}
	for _, s := range sets {
		arrays, rowSize := s.byReport(), 0
		for _, a := range arrays {
			rowSize += a.rowSize() + cellOverhead
		}
		step := max(maxPart/rowSize, 1)
		for first := 0; first < s.count; first += step {
			fields := configFields(s)
			for _, a := range arrays {
				fields = append(fields, arrayField(a.rows(first, min(step, s.count-first))))
			}
			for _, a := range s.tones {
				fields = append(fields, arrayField(a))
			}
			if err := matStruct(variableName(s.name, taken), fields).writeTo(w); err != nil {
				return err
			}
		}
	}
	return nil
}

// variableName makes an identifier of a set's name, and numbers it from its second use.
func variableName(name string, taken map[string]int) string {
	const roomForNumber = len("_999999")
	name = "ta" + strings.NewReplacer("-", "_", "+", "p", provisionalMark, "").Replace(name)
	name = name[:min(len(name), maxVariableName-roomForNumber)]
	if taken[name]++; taken[name] > 1 {
		return fmt.Sprintf("%s_%d", name, taken[name])
	}
	return name
}

// configFields say what the name may be too short for.
func configFields(s *set) (fields []matField) {
	c := protocol.FromConfig(s.PHY, s.Config())
	text := func(name, value string) {
		fields = append(fields, matField{name, matText(utf16.Encode([]rune(value)))})
	}
	number := func(name string, value *int) {
		if value != nil {
			fields = append(fields, matField{name, matMatrix("", mxDouble, []int{1, 1}, matBytes(miDouble, appendFloats(nil, float64(*value))))})
		}
	}
	text("name", s.name)
	text("ta", s.ta.String())
	text("phy", c.PHY)
	text("width", c.Width)
	number("ng", c.Ng.One)
	number("ru_start", c.RUStart)
	number("ru_end", c.RUEnd)
	number("partial_bw", c.PartialBW)
	number("nr", c.Nr)
	number("nc", c.Nc)
	text("feedback", c.Feedback)
	number("codebook", c.Codebook)
	provisional := []byte{0}
	if s.Provisional() {
		provisional[0] = 1
	}
	return append(fields, matField{"provisional", matMatrix("", mxLogical, []int{1, 1}, matBytes(miUint8, provisional))})
}

// arrayField reverses the axes, since MATLAB's first index runs fastest: the reports come last, as
// its pages do. Every number is a double, because MATLAB rounds all arithmetic on an integer.
func arrayField(a array) matField {
	dims := slices.Clone(a.shape)
	if slices.Reverse(dims); len(dims) == 1 {
		dims = []int{1, dims[0]}
	}
	count := int64(product(a.shape))
	data := func(kind uint32, size int64, convert func(out, rows []byte) []byte) matPiece {
		return matData(kind, matPiece{count * size, func(w io.Writer) error { return a.writeTo(w, convert) }})
	}
	var value matPiece
	switch a.element {
	case boolElement:
		value = matMatrix("", mxLogical, dims, data(miUint8, 1, nil))
	case int16Element:
		value = matMatrix("", mxDouble, dims, data(miInt16, 2, nil))
	case int64Element:
		value = matMatrix("", mxDouble, dims, data(miDouble, 8, appendAsDoubles))
	case floatElement:
		value = matMatrix("", mxDouble, dims, data(miDouble, 8, nil))
	case complexElement:
		nr, nc := a.shape[2], a.shape[3]
		dims[0], dims[1] = nr, nc
		value = matMatrix("", mxComplex, dims, data(miDouble, 8, byColumn(nr, nc, 0)), data(miDouble, 8, byColumn(nr, nc, 8)))
	default:
		value = matMatrix("", mxCell, dims, cells(a))
	}
	return matField{a.name, value}
}

func appendAsDoubles(out, integers []byte) []byte {
	for n := range slices.Chunk(integers, int64Element.size) {
		out = appendFloats(out, float64(int64(binary.LittleEndian.Uint64(n))))
	}
	return out
}

// byColumn takes from matrices the real or the imaginary parts, which begin at an offset.
func byColumn(nr, nc, offset int) func(out, matrices []byte) []byte {
	var places []int
	for column := range nc {
		for row := range nr {
			places = append(places, (row*nc+column)*complexElement.size+offset)
		}
	}
	return func(out, matrices []byte) []byte {
		for v := range slices.Chunk(matrices, nr*nc*complexElement.size) {
			for _, at := range places {
				out = binary.LittleEndian.AppendUint64(out, binary.LittleEndian.Uint64(v[at:at+8]))
			}
		}
		return out
	}
}

// cellOverhead is the most that a cell adds to its text.
const cellOverhead = 96

// cells makes a cell of each text. Their length is known only from making them once.
func cells(a array) matPiece {
	convert := func(out, texts []byte) []byte {
		var last, cell []byte
		for text := range slices.Chunk(texts, a.size) {
			if !slices.Equal(text, last) {
				last, cell = text, matText(utf16.Encode(a.runes(text))).bytes()
			}
			out = append(out, cell...)
		}
		return out
	}
	var length tallyWriter
	_ = a.writeTo(&length, convert) // the second pass meets any error again
	return matPiece{int64(length), func(w io.Writer) error { return a.writeTo(w, convert) }}
}

func (e element) runes(text []byte) (runes []rune) {
	if e.kind == 'S' {
		return []rune(string(text))
	}
	for r := range slices.Chunk(text, runeSize) {
		runes = append(runes, rune(binary.LittleEndian.Uint32(r)))
	}
	return []rune(strings.TrimRight(string(runes), "\x00"))
}

type tallyWriter int64

func (t *tallyWriter) Write(p []byte) (int, error) {
	*t += tallyWriter(len(p))
	return len(p), nil
}
