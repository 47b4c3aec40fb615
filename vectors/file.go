package vectors

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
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
