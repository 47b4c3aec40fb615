package export

import "io"

// spillLength fits into an empty pipe, so that its reader works while more is decoded.
const spillLength = 48 << 10

// A buffer gathers text that a writer appends to.
type buffer struct {
	w    io.Writer
	text []byte
}

// endLine takes back the text, with a line added to it.
func (b *buffer) endLine(text []byte) {
	b.text = text
	b.text = append(b.text, '\n')
}

// spill writes the text, if there is enough of it.
func (b *buffer) spill() error {
	if len(b.text) <= spillLength {
		return nil
	}
	return b.flush()
}

// flush passes all the text on to its reader.
func (b *buffer) flush() error {
	_, err := b.w.Write(b.text)
	b.text = b.text[:0]
	if buffered, ok := b.w.(interface{ Flush() error }); ok && err == nil {
		return buffered.Flush()
	}
	return err
}

func (b *buffer) finish() error { return b.flush() }
