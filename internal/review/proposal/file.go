package proposal

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/internal/text/userfile"
)

// MaxFileSize is the largest proposal, or pasted table, that is read.
const MaxFileSize = 10 << 20

const maxPerFile = 200

// foreignComment starts a line that YAML can skip as a comment: JSONC's, or a Markdown fence.
var foreignComment = regexp.MustCompile("(?m)^[ \t]*(//|```)")

// Read returns the proposals of a file: one, a list of them, or one for each YAML document.
func Read(path string) ([]*Proposal, error) {
	text, err := userfile.Read(path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	if path == "-" {
		path = "standard input"
	}
	list, err := parse(path, text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return list, nil
}

// Protect refuses to overwrite a proposal, as `review --json a.yaml b.yaml` would.
func Protect(outputs ...string) error {
	for _, path := range outputs {
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == "-" {
			continue
		}
		extension := strings.ToLower(filepath.Ext(path))
		if _, err := Read(path); err == nil || extension == ".yaml" || extension == ".yml" {
			return fmt.Errorf("%s looks like a proposal and would be overwritten; give the output another path, or - for standard output", path)
		}
	}
	return nil
}

func parse(source string, text []byte) (list []*Proposal, err error) {
	documents, err := documentsOf(source, tidy(text))
	if err != nil {
		return nil, err
	}
	var nodes []*node
	for _, document := range documents {
		if document.shape == sequence {
			nodes = append(nodes, document.items...)
		} else if document.shape != null {
			nodes = append(nodes, document)
		}
	}
	if len(nodes) == 0 {
		return nil, errors.New("there is no proposal in it; 'bfconform review --help' shows one")
	}
	for _, n := range nodes {
		if n.shape != mapping {
			return nil, fmt.Errorf("line %d: a proposal is a JSON or YAML object with members such as phy and tones; for a bare list, use --tones @FILE", n.line)
		}
		if len(nodes) > maxPerFile {
			return nil, fmt.Errorf("it holds more than %d proposals; split it", maxPerFile)
		}
		p, err := build(n)
		if err != nil {
			return nil, err
		}
		if p.Source = source; len(nodes) > 1 {
			p.Source += fmt.Sprintf(":%d", n.line)
		}
		list = append(list, p)
	}
	return list, nil
}

// tidy undoes what a word processor does to the syntax around the values: its own kinds of space,
// and curled quotes where a file has no straight ones. Tabs go too: the YAML parser drops those in
// an unquoted value, which would join the cells 1 and 4 into 14.
func tidy(text []byte) []byte {
	curled := !bytes.ContainsRune(text, '"')
	return bytes.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Zs, r), r == '\t', r == '\v', r == '\f', r == '\u2028':
			return ' '
		case curled && (r == '“' || r == '”'):
			return '"'
		}
		return r
	}, text)
}

// documentsOf gives YAML a second try at what is not JSON, which admits comments, a trailing comma
// and line breaks in a pasted string.
func documentsOf(source string, text []byte) ([]*node, error) {
	if bytes.ContainsRune(text, 0) {
		return nil, errors.New("it is not a text file; save the proposal as JSON or YAML")
	}
	if json.Valid(text) {
		return parseJSON(text)
	}
	documents, err := parseYAML(foreignComment.ReplaceAll(text, []byte("#")))
	extension := strings.ToLower(filepath.Ext(source))
	if _, syntax := errors.AsType[*syntaxError](err); syntax && extension == ".json" {
		return nil, userfile.UnmarshalJSON(text, new(json.RawMessage))
	}
	return documents, err
}
