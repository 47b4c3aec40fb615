package check

import (
	_ "embed"
	"io"

	"github.com/bfconform/bfconform/internal/text/page"
)

var (
	//go:embed check.html
	pageBody string
	//go:embed check.css
	pageCSS string
)

// WriteHTML writes the result as one page. It has drawings if Options.Draw was set.
func (r *Result) WriteHTML(w io.Writer) error {
	p := page.Page{Body: pageBody, CSS: pageCSS, Funcs: map[string]any{
		"charts":   charts,
		"readings": func(f *Finding) []chart { return f.charts },
		"maxDrawn": func() int { return maxDrawn },
	}}
	return p.Write(w, "Capture check: "+r.Captures[0].Name, r)
}
