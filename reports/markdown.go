package reports

import (
	"errors"
	"io"
)

// WriteMarkdown is not written yet.
func WriteMarkdown(io.Writer, *Result) error { return errors.ErrUnsupported }
