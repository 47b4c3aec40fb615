package reports

import (
	"errors"
	"io"
)

// WriteHTML is not written yet.
func WriteHTML(io.Writer, *Result) error { return errors.ErrUnsupported }
