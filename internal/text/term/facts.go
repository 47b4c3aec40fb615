package term

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// LineWidth is where prose is wrapped.
const LineWidth = 100

const labelWidth = 13

// A Fact is a label and the lines beside it.
type Fact struct {
	Label string
	Lines []string
}

// NewFact leaves out the lines that are empty.
func NewFact(label string, lines ...string) Fact {
	return Fact{label, slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" })}
}

// WriteFacts writes two columns, and wraps the second. A fact without lines is not shown.
func WriteFacts(w io.Writer, facts ...Fact) {
	indent := strings.Repeat(" ", 2+labelWidth)
	for _, f := range facts {
		label := f.Label
		for _, line := range f.Lines {
			fmt.Fprintf(w, "  %-*s %s\n", labelWidth-1, label, strings.TrimSpace(Wrap(Safe(line), indent, LineWidth)))
			label = ""
		}
	}
}
