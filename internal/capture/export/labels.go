package export

import (
	"encoding/binary"
	"slices"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/reference"
)

// runeSize is that of a character in NumPy's text, and of a label's number.
const runeSize = 4

// labels number the few texts of a column, whose width is not known until the end.
type labels struct {
	numbers map[string]uint32
	texts   [][]rune
}

func textColumn(name string, of func(*capture.Report) string) *column {
	l := &labels{numbers: map[string]uint32{}}
	return &column{name: name, element: element{'u', runeSize}, labels: l, appendRow: func(data []byte, r *capture.Report, _ *reference.Report) []byte {
		text := of(r)
		number, known := l.numbers[text]
		if !known {
			number = uint32(len(l.texts))
			l.numbers[text], l.texts = number, append(l.texts, []rune(text))
		}
		return binary.LittleEndian.AppendUint32(data, number)
	}}
}

// expand turns an array of numbers into one of their texts. Its size is 0 if all are empty.
func (l *labels) expand(numbers array) array {
	a := numbers
	a.element = element{kind: 'U'}
	for _, text := range l.texts {
		a.size = max(a.size, runeSize*len(text))
	}
	a.open = func() rowReader {
		read := numbers.open()
		return func(p []byte, first int) error {
			rows := make([]byte, len(p)/a.size*runeSize)
			err := read(rows, first)
			clear(p)
			for number := range slices.Chunk(rows, runeSize) {
				for i, r := range l.texts[binary.LittleEndian.Uint32(number)] {
					binary.LittleEndian.PutUint32(p[i*runeSize:], uint32(r))
				}
				p = p[a.size:]
			}
			return err
		}
	}
	return a
}
