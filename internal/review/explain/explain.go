// Package explain tells a person what a ballot comment, clause, requirement, case or fault is, and
// how the reports of a configuration are laid out.
package explain

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

// An Explainer writes explanations.
type Explainer struct {
	Out   io.Writer
	Style term.Style
	// PHY, if set, leaves out what other PHYs have under the same number.
	PHY string
	// All lists every vector and every subfield, and not only the first few.
	All bool

	written bool
}

const shownSuggestions = 5

var namePrefix = regexp.MustCompile(`(^|[ ,])(?:cids?|(?:sub)?clause|§)[ #:-]*(\d)`)

// Topics explains whatever has each name. "CID" and "clause" may stand before a number.
func (e *Explainer) Topics(words []string) error {
	if _, err := standard.Lookup(e.PHY); err != nil && e.PHY != "" {
		return fmt.Errorf("--phy: %w", err)
	}
	text := strings.TrimSpace(namePrefix.ReplaceAllString(pasted.Plain(strings.Join(words, " ")), "$1$2"))
	if e.topic(text) { // some names have spaces, such as PHY Motion 38
		return nil
	}
	names := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
	for _, name := range names {
		if !e.topic(name) {
			return e.unknown(name)
		}
	}
	if len(names) == 0 {
		return e.unknown(text)
	}
	return nil
}

func (e *Explainer) topic(name string) bool {
	return e.comment(name) || e.clause(name) || e.fault(name) || e.requirement(name) || e.phy(name) || e.vector(name)
}

func (e *Explainer) catalogs() []*vectors.Catalog {
	return slices.DeleteFunc(vectors.Catalogs(), func(c *vectors.Catalog) bool { return e.PHY != "" && c.PHY != e.PHY })
}

func (e *Explainer) unknown(name string) error {
	var names []string
	for _, f := range faults.All() {
		names = append(names, f.Name)
	}
	for _, c := range e.catalogs() {
		for _, r := range c.Requirements {
			names = append(names, r.ID)
		}
	}
	if strings.Contains(name, "/") {
		for _, c := range vectors.Builtin().Cases {
			names = append(names, c.ID)
		}
	}
	where, remedy := "", "'bfconform list' and 'bfconform faults' have their names"
	if e.PHY != "" {
		where = " in " + e.PHY
	}
	if near := slices.DeleteFunc(names, func(other string) bool { return len(name) < 3 || !strings.Contains(other, name) }); len(near) > 0 {
		remedy = "try " + term.Join(near[:min(len(near), shownSuggestions)])
		if len(near) > shownSuggestions {
			remedy += fmt.Sprintf(" or %d more, which 'bfconform list' can show", len(near)-shownSuggestions)
		}
	}
	return fmt.Errorf("%.80q is no CID, clause, requirement, case or fault%s; %s", name, where, remedy)
}

// section writes a heading and its facts.
func (e *Explainer) section(heading string, facts ...term.Fact) {
	if e.written {
		fmt.Fprintln(e.Out)
	}
	e.written = true
	fmt.Fprintln(e.Out, e.Style.Strong(heading))
	term.WriteFacts(e.Out, facts...)
}
