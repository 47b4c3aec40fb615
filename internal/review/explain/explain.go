// Package explain tells a person what a ballot comment, clause, table, requirement, operation, case or fault is,
// and how the reports of a configuration are laid out.
package explain

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/faults"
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

// Topics explains whatever the words name, as a document or a report would cite it.
func (e *Explainer) Topics(words []string) error {
	if err := e.checkPHY(); err != nil {
		return err
	}
	names, err := e.names(strings.Join(words, " "))
	for _, name := range names {
		e.topic(name)
	}
	return err
}

func (e *Explainer) checkPHY() error {
	if e.PHY == "" {
		return nil
	}
	p, err := standard.ParsePHY(e.PHY)
	if err != nil {
		return fmt.Errorf("--phy: %w", err)
	}
	e.PHY = p.Name()
	return nil
}

func (e *Explainer) topic(name string) bool {
	return e.comment(name) || e.clause(name) || e.table(name) || e.fault(name) || e.requirement(name) || e.phy(name) || e.operation(name) || e.vector(name)
}

func (e *Explainer) catalogs() []*vectors.Catalog {
	return slices.DeleteFunc(vectors.Catalogs(), func(c *vectors.Catalog) bool { return e.PHY != "" && c.PHY != e.PHY })
}

func (e *Explainer) unknown(name string) error {
	if looksLikeTable(name) {
		return e.unknownTable(name)
	}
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
		for _, c := range vectors.Outline().Cases {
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
	return fmt.Errorf("%.80q is no CID, clause, table, requirement, operation, case or fault%s; %s", name, where, remedy)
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
