package export

import (
	"io"
	"sync"
)

// spillLength is long enough that handing text over costs little, and short enough to stay in the cache.
const spillLength = 256 << 10

// A buffer gathers text that a writer appends to, while the text before it is being written.
type buffer struct {
	w             io.Writer
	text, spilled []byte
	writing       sync.WaitGroup
	err           error // of the last spill
}

// endLine takes back the text, with a line added to it.
func (b *buffer) endLine(text []byte) {
	b.text = text
	b.text = append(b.text, '\n')
}

// spill starts to write the text, if there is enough of it.
func (b *buffer) spill() error {
	if len(b.text) <= spillLength {
		return nil
	}
	if b.writing.Wait(); b.err != nil {
		return b.err
	}
	b.text, b.spilled = b.spilled[:0], b.text
	b.writing.Go(func() { _, b.err = b.w.Write(b.spilled) })
	return nil
}

// flush passes all the text on to its reader.
func (b *buffer) flush() error {
	if b.writing.Wait(); b.err != nil {
		return b.err
	}
	_, err := b.w.Write(b.text)
	b.text = b.text[:0]
	if buffered, ok := b.w.(interface{ Flush() error }); ok && err == nil {
		return buffered.Flush()
	}
	return err
}

func (b *buffer) finish() error { return b.flush() }
