package faults

import (
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"
)

// WriteList writes each fault's name and explanation on a line.
func WriteList(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, f := range All() {
		fmt.Fprintf(table, "%s\t%s\n", f.Name, f.Explanation)
	}
	return table.Flush()
}

// WriteJSON writes the catalogue as schema/faults.schema.json describes it.
func WriteJSON(w io.Writer) error {
	type entry struct {
		Name         string   `json:"name"`
		Explanation  string   `json:"explanation"`
		Mend         string   `json:"mend"`
		Requirements []string `json:"requirements"`
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Version int     `json:"version"`
		Faults  []entry `json:"faults"`
	}{1, mapped(All(), func(f Fault) entry { return entry{f.Name, f.Explanation, f.Mend, f.Requirements()} })})
}
