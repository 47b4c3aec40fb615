package main

import (
	"bytes"
	"embed"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/bfconform/bfconform/internal/dev/catching"
	"github.com/bfconform/bfconform/internal/review/explain"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

//go:embed *.md.tmpl
var templates embed.FS

var pages = []string{"requirements.md", "errata.md"}

func syncPages(dir string, check bool) error {
	for _, page := range pages {
		var content bytes.Buffer
		if err := writePage(&content, page); err != nil {
			return err
		}
		if err := syncFile(filepath.Join(dir, page), content.Bytes(), check); err != nil {
			return err
		}
	}
	return syncFile(filepath.Join(dir, "faults.md"), []byte(catching.Page()), check)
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

func writePage(w io.Writer, page string) error {
	var sections []section
	for _, phy := range standard.PHYs() {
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
