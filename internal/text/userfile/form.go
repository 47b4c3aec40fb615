package userfile

import (
	"bytes"
	"io"

	"golang.org/x/text/encoding"
)

// A Form is how a text file was saved. The zero Form is UTF-8 with lines that end in \n.
type Form struct {
	wide         encoding.Encoding
	marked, crlf bool
}

// ReadToEdit is Read for a file that will be written back. It guesses no code page: bytes that are
// not UTF-8 stay as they are.
func ReadToEdit(path string, limit int64) ([]byte, Form, error) {
	raw, err := readRaw(path, limit)
	if err != nil {
		return nil, Form{}, err
	}
	form := Form{wide: wideEncoding(raw)}
	if form.wide != nil {
		raw, _ = form.wide.NewDecoder().Bytes(raw) // it replaces what it cannot read
	}
	raw, form.marked = bytes.CutPrefix(raw, []byte(mark))
	form.crlf = 2*bytes.Count(raw, []byte("\r\n")) > bytes.Count(raw, []byte("\n"))
	text, err := io.ReadAll(&lineEnds{r: bytes.NewReader(raw)})
	return text, form, err
}

// Write saves text from ReadToEdit in the form that it had.
func (f Form) Write(w io.Writer, text []byte) (err error) {
	if f.crlf {
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	if f.marked {
		text = append([]byte(mark), text...)
	}
	if f.wide != nil {
		if text, err = f.wide.NewEncoder().Bytes(text); err != nil {
			return err
		}
	}
	_, err = w.Write(text)
	return err
}
