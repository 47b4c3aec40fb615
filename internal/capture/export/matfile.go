package export

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
)

// The data types of a level 5 MAT-file.
const (
	miInt8   = 1
	miUint8  = 2
	miInt16  = 3
	miInt32  = 5
	miUint32 = 6
	miDouble = 9
	miMatrix = 14
	miUTF16  = 17
)

// The classes of its arrays, with their flags.
const (
	mxCell    = 1
	mxStruct  = 2
	mxChar    = 4
	mxDouble  = 6
	mxComplex = mxDouble | 0x800
	mxLogical = 9 | 0x200
)

func matHeader() []byte {
	const version, littleEndian = "\x00\x01", "IM"
	return fmt.Appendf(nil, "%-116s%s%s%s", "MATLAB 5.0 MAT-file, written by bfconform decode", make([]byte, 8), version, littleEndian)
}

// A matPiece is octets whose count is known before they are made, since a tag states it first.
type matPiece struct {
	length  int64
	writeTo func(io.Writer) error
}

func held(octets []byte) matPiece {
	return matPiece{int64(len(octets)), func(w io.Writer) error {
		_, err := w.Write(octets)
		return err
	}}
}

func joined(pieces ...matPiece) (whole matPiece) {
	for _, p := range pieces {
		whole.length += p.length
	}
	whole.writeTo = func(w io.Writer) (err error) {
		for i := 0; i < len(pieces) && err == nil; i++ {
			err = pieces[i].writeTo(w)
		}
		return err
	}
	return whole
}

// bytes is for a piece that is all held.
func (p matPiece) bytes() []byte {
	var b bytes.Buffer
	_ = p.writeTo(&b) // a buffer takes all
	return b.Bytes()
}

func words(values ...int) (octets []byte) {
	for _, value := range values {
		octets = binary.LittleEndian.AppendUint32(octets, uint32(value))
	}
	return octets
}

// matData gives data its tag, and pads it to 8 octets.
func matData(kind uint32, data matPiece) matPiece {
	return joined(held(words(int(kind), int(data.length))), data, held(make([]byte, -data.length&7)))
}

func matBytes(kind uint32, octets []byte) matPiece { return matData(kind, held(octets)) }

func matMatrix(name string, class int, dims []int, content ...matPiece) matPiece {
	head := []matPiece{matBytes(miUint32, words(class, 0)), matBytes(miInt32, words(dims...)), matBytes(miInt8, []byte(name))}
	return matData(miMatrix, joined(slices.Concat(head, content)...))
}

func matText(text []uint16) matPiece {
	octets, _ := binary.Append(nil, binary.LittleEndian, text) // they have a fixed size
	return matMatrix("", mxChar, []int{min(len(text), 1), len(text)}, matBytes(miUTF16, octets))
}

type matField struct {
	name  string
	value matPiece
}

func matStruct(name string, fields []matField) matPiece {
	const nameLength = 32
	names := make([]byte, nameLength*len(fields))
	// Readers expect the length of the names in the short form, within its tag.
	content := []matPiece{held(words(4<<16|miInt32, nameLength)), matBytes(miInt8, names)}
	for i, f := range fields {
		copy(names[i*nameLength:], f.name)
		content = append(content, f.value)
	}
	return matMatrix(name, mxStruct, []int{1, 1}, content...)
}
