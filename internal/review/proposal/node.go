package proposal

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

type shape int

const (
	null shape = iota
	scalar
	sequence
	mapping
)

// A node is a value as it was written. A scalar stays text, so that no parser takes 010 for octal
// or 1:2:30 for a time.
type node struct {
	shape shape
	text  string
	items []*node
	key   string // in a mapping
	line  int
	flag  string // in place of line
}

// These bound what a parser is given. A proposal nests four deep, and lists at most 100,000 tones.
const (
	maxDepth  = 20
	maxValues = 250_000
	maxKeys   = 5000
)

var errTooMany = errors.New("it holds over 100,000 values or 5,000 members; check that it is the right file")

func tooDeep(line int) error {
	return fmt.Errorf("line %d: values nest more than %d deep; check that it is the right file", line, maxDepth)
}

// flat writes a value as pasted text: lists within lists and keys are run together with commas.
func (n *node) flat() string {
	if n.shape == scalar {
		return n.text
	}
	var parts []string
	for _, item := range n.items {
		if n.shape == mapping {
			parts = append(parts, item.key)
		}
		if item.shape != null || n.shape == sequence {
			parts = append(parts, strings.TrimSuffix(strings.TrimSpace(item.flat()), ","))
		}
	}
	return strings.Join(parts, ", ")
}

// holds reports whether there is a value of some shape below n.
func (n *node) holds(s shape) bool {
	for _, item := range n.items {
		if item.shape == s || item.holds(s) {
			return true
		}
	}
	return false
}

type jsonParser struct {
	*json.Decoder
	text                 []byte
	line, counted        int
	values, keys, nested int
}

// parseJSON reads text that is known to be valid.
func parseJSON(text []byte) ([]*node, error) {
	p := &jsonParser{Decoder: json.NewDecoder(bytes.NewReader(text)), text: text, line: 1}
	p.UseNumber()
	n, err := p.value()
	return []*node{n}, err
}

func (p *jsonParser) value() (*node, error) {
	token, err := p.Token()
	if err != nil {
		return nil, err
	}
	offset := int(p.InputOffset())
	p.line, p.counted = p.line+bytes.Count(p.text[p.counted:offset], []byte("\n")), offset
	if p.values++; p.values > maxValues || p.keys > maxKeys {
		return nil, errTooMany
	}
	n := &node{line: p.line}
	switch token {
	case nil:
		return n, nil
	case json.Delim('['):
		n.shape = sequence
	case json.Delim('{'):
		n.shape = mapping
	default:
		n.shape, n.text = scalar, fmt.Sprint(token)
		return n, nil
	}
	if p.nested++; p.nested > maxDepth {
		return nil, tooDeep(n.line)
	}
	for p.More() {
		key := ""
		if n.shape == mapping {
			name, _ := p.Token()
			key, p.keys = fmt.Sprint(name), p.keys+1
		}
		item, err := p.value()
		if err != nil {
			return nil, err
		}
		item.key, n.items = key, append(n.items, item)
	}
	p.nested--
	_, err = p.Token()
	return n, err
}
