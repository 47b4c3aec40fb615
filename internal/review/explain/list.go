package explain

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/text/term"
)

// A List is the entries of one kind, for a table and for JSON.
type List struct {
	kind    string
	rows    [][]string // the head first
	entries []any
}

func (l *List) add(entry any, cells ...any) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = cmp.Or(term.Safe(fmt.Sprint(cell)), "-")
	}
	l.entries, l.rows = append(l.entries, entry), append(l.rows, row)
}

var kinds = []struct {
	name, head string
	fill       func(*selected, *List)
}{
	{"requirements", "REQUIREMENT STANDING CLAUSES CIDS CASES RULE", (*selected).listRequirements},
	{"clauses", "PHY CLAUSE REQUIREMENTS CASES TITLE", (*selected).listClauses},
	{"cids", "PHY CID RESOLUTION CASES ASKED", (*selected).listComments},
	{"cases", "CASE STANDING ORIGIN CATCHES", (*selected).listCases},
}

// ListKinds names what can be listed.
func ListKinds() (names []string) {
	for _, k := range kinds {
		names = append(names, k.name)
	}
	return names
}

// NewList lists one kind, named in the singular or the plural. dir, if set, holds the vectors to take
// in place of the golden ones.
func NewList(kind string, filter *selection.Filter, dir string) (*List, error) {
	i := slices.Index(ListKinds(), strings.TrimSuffix(strings.ToLower(kind), "s")+"s")
	if i < 0 {
		return nil, fmt.Errorf("cannot list %.40q; choose one of %s, or see 'bfconform faults'", kind, term.Join(ListKinds()))
	}
	if err := filter.Check(); err != nil {
		return nil, err
	}
	set, err := selection.Vectors(dir)
	if err != nil {
		return nil, err
	}
	cases, err := filter.Select(set.Cases)
	if err != nil {
		return nil, err
	}
	l := &List{kind: kinds[i].name, rows: [][]string{strings.Fields(kinds[i].head)}, entries: []any{}}
	kinds[i].fill(newSelected(filter, cases), l)
	return l, nil
}

// WriteTable writes a line for each entry, so that the table can be searched.
func (l *List) WriteTable(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range l.rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	return table.Flush()
}

// WriteJSON follows schema/list.schema.json.
func (l *List) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string]any{"version": 1, l.kind: l.entries})
}
