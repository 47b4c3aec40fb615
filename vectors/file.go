package vectors

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
)

// formatVersion is that of vector files.
const formatVersion = 1

type file struct {
	Version int     `json:"version"`
	PHY     string  `json:"phy"`
	Edition string  `json:"edition"`
	Cases   []*Case `json:"cases"`
}

// Write writes a vector file of one PHY's cases, a case to a line.
func Write(w io.Writer, phy string, cases []*Case) error {
	catalog := LookupCatalog(phy)
	if catalog == nil {
		return fmt.Errorf("unknown PHY %q", phy)
	}
	head, err := marshal(file{formatVersion, phy, catalog.Edition, []*Case{}})
	if err != nil {
		return err
	}
	text := bytes.TrimSuffix(head, []byte("]}"))
	for i, c := range cases {
		line, err := marshal(c)
		if err != nil {
			return fmt.Errorf("%s: %w", c.ID, err)
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, '\n'), line...)
	}
	_, err = w.Write(append(text, "\n]}\n"...))
	return err
}

func marshal(v any) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return bytes.TrimSpace(b.Bytes()), err
}

// readWritten reads a file exactly as Write left it. It cuts `in` and `out` from each line without
// scanning them: they are most of the bytes, and most commands need few of them.
func readWritten(text []byte) (cases []*Case, err error) {
	for line := range bytes.Lines(text) {
		head, rest, isCase := bytes.Cut(bytes.TrimRight(line, ",\r\n"), []byte(`,"in":`))
		if !isCase {
			continue
		}
		c := new(Case)
		c.In, rest = cutObject(rest, `,"out":`, `,"refusal":`)
		if out, answered := bytes.CutPrefix(rest, []byte(`,"out":`)); answered {
			c.Out, rest = cutObject(out, `,"any_of":`, `,"rules":`)
		}
		if err := json.Unmarshal(slices.Concat(head, rest), c); err != nil {
			return nil, err
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// cutObject splits the rest of a case after the object with which it begins, which ends where one
// of the next members starts, or else just before the case does.
func cutObject(text []byte, next ...string) (object, rest []byte) {
	end := len(text) - 1
	for _, member := range next {
		if i := bytes.Index(text[:end], []byte("}"+member)); i >= 0 {
			end = i + 1
		}
	}
	return text[:end:end], text[end:]
}
