// Command gendocs writes docs/requirements.md and docs/errata.md from the requirements and the
// printed tables. Run it at the top of the repository. Its test fails when the pages have drifted.
package main

import (
	"embed"
	"io"
	"log"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/bfconform/bfconform/internal/explain"
	"github.com/bfconform/bfconform/internal/outfile"
	"github.com/bfconform/bfconform/internal/registry"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/term"
	"github.com/bfconform/bfconform/vectors"
)

//go:embed *.md.tmpl
var templates embed.FS

var pages = []string{"requirements.md", "errata.md"}

func main() {
	log.SetFlags(0)
	for _, page := range pages {
		if err := outfile.Write(filepath.Join("docs", page), func(w io.Writer) error { return write(w, page) }); err != nil {
			log.Fatal(err)
		}
	}
}

// A section is what the pages say of one PHY.
type section struct {
	*vectors.Catalog
	Judged  int         // rows of its printed tables
	Flagged []rules.Row // those that break a rule
}

// Assumed lists the provisional requirements.
func (s section) Assumed() []*vectors.Requirement {
	return slices.DeleteFunc(slices.Clone(s.Requirements), func(r *vectors.Requirement) bool { return r.Standing != vectors.Provisional })
}

func write(w io.Writer, page string) error {
	var sections []section
	for _, phy := range registry.All() {
		rows := rules.PrintedTones(phy)
		flagged := slices.DeleteFunc(slices.Clone(rows), func(r rules.Row) bool { return len(r.Findings) == 0 })
		sections = append(sections, section{vectors.LookupCatalog(phy.Name()), len(rows), flagged})
	}
	t, err := template.New(page+".tmpl").Funcs(template.FuncMap{
		"cell":   strings.NewReplacer("|", `\|`, "*", `\*`).Replace,
		"cids":   term.Join[int],
		"join":   term.Join[string],
		"clause": explain.ClauseTitle,
		"means":  explain.Standing,
		"standings": func() []vectors.Standing {
			return []vectors.Standing{vectors.Normative, vectors.Corrected, vectors.Corroborated, vectors.Convention, vectors.Provisional}
		},
	}).ParseFS(templates, page+".tmpl")
	if err != nil {
		return err
	}
	return t.Execute(w, sections)
}
