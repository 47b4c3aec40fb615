// Package page is the shell that the HTML reports share: one file that works offline and prints
// well, with a drawing of tone maps. page.css lists the classes that a page can use. Markdown
// escapes text for the summaries that a forge renders.
package page

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"

	"github.com/bfconform/bfconform/internal/text/term"
)

var (
	//go:embed page.css
	sharedCSS string
	//go:embed page.html
	shellSource string
)

// A Page is one kind of report. Its members are the project's own text, never a user's.
//
// The Content-Security-Policy admits CSS and Script by their hashes and nothing else, so style
// attributes, event attributes and every fetch are refused.
type Page struct {
	// Body is an html/template for the content of <main>. Besides Funcs it can call safe, count
	// and join, which are term.Safe, term.Count and term.Join of strings.
	Body   string
	Funcs  template.FuncMap
	CSS    string // follows the shared rules
	Script string // runs after the body is read
}

// Write renders the page with data as the body's dot. A failing template writes nothing.
func (p Page) Write(w io.Writer, title string, data any) error {
	shared := template.FuncMap{"safe": term.Safe, "count": term.Count, "join": term.Join[string]}
	t, err := template.New("shell").Funcs(shared).Funcs(p.Funcs).Parse(shellSource)
	if err == nil {
		_, err = t.New("body").Parse(p.Body)
	}
	if err != nil {
		return fmt.Errorf("reading the page's template: %w", err)
	}
	css := sharedCSS + p.CSS
	var out bytes.Buffer
	err = t.Execute(&out, map[string]any{
		"Title": term.Safe(title), "Policy": policy(css, p.Script), "Data": data,
		"CSS": template.CSS(css), "Script": template.JS(p.Script),
	})
	if err != nil {
		return fmt.Errorf("rendering the page: %w", err)
	}
	_, err = out.WriteTo(w)
	return err
}

func policy(css, script string) string {
	text := "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + hashSource(css)
	if script != "" {
		text += "; script-src " + hashSource(script)
	}
	return text
}

func hashSource(text string) string {
	// A browser turns CRLF into LF before it takes the hash.
	sum := sha256.Sum256(bytes.ReplaceAll([]byte(text), []byte("\r\n"), []byte("\n")))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
