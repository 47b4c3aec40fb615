package proposal

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

// MaxFileSize is the largest proposal, or pasted table, that is read.
const MaxFileSize = 10 << 20

const maxPerFile = 200

// foreignComment starts a line that YAML can skip as a comment: JSONC's, or a Markdown fence.
var foreignComment = text.Pattern("(?m)^[ \t]*(//|```)")

// A text is a proposal if it names the PHY and a change as members. A document may name a PHY so too.
var (
	phyMember    = text.Pattern(`(?im)(?:^|[{,])[\s\pZ-]*["“']?phy["”']?\s*:`)
	changeMember = text.Pattern(`(?im)(?:^|[{,])[\s\pZ-]*["“']?(?:tone[ _-]?shift|(?:delta[ _-]?)?tones|ru[ _-]?bounds|snr|angles|angle[ _-]?bits|control|report)["”']?\s*:`)
)

// Recognize tells a file of proposals from a document, by its name or else by its members.
func Recognize(name string, raw []byte) bool {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".json", ".jsonc", ".yaml", ".yml":
		return true
	case ".csv", ".tsv":
		return false
	}
	if len(raw) > MaxFileSize || bytes.HasPrefix(raw, []byte("PK")) {
		return false
	}
	text := userfile.Decode(raw)
	return bytes.Contains(bytes.ToLower(text), []byte("phy")) && phyMember().Match(text) && changeMember().Match(text)
}

// Read returns the proposals of a file: one, a list of them, or one for each YAML document.
func Read(path string) ([]*Proposal, error) {
	raw, err := document.Load(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, raw)
}

// Parse is Read for a file that is loaded.
func Parse(name string, raw []byte) ([]*Proposal, error) {
	if len(raw) > MaxFileSize {
		return nil, fmt.Errorf("%s is larger than %d MB; check that it is the right file", name, MaxFileSize>>20)
	}
	list, err := parse(name, userfile.Decode(raw))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return list, nil
}

// inputExtensions are those of files that review reads and never writes.
var inputExtensions = []string{".yaml", ".yml", ".docx", ".xlsx", ".csv", ".doc", ".xls", ".pdf"}

// Protect refuses to overwrite a proposal or a document, as `review --json a.yaml b.yaml` would.
func Protect(outputs ...string) error {
	for _, path := range outputs {
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == "-" {
			continue
		}
		extension := strings.ToLower(filepath.Ext(path))
		if _, err := Read(path); err == nil || slices.Contains(inputExtensions, extension) {
			return fmt.Errorf("%s looks like a proposal or a document, and would be overwritten; give the output another path, or - for standard output", path)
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
	for _, n := range documents {
		if n.shape == sequence {
			nodes = append(nodes, n.items...)
		} else if n.shape != null {
			nodes = append(nodes, n)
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
		proposals, err := buildAll(n)
		if err != nil {
			return nil, err
		}
		for _, p := range proposals {
			if p.Source = source; len(nodes) > 1 {
				p.Source += fmt.Sprintf(":%d", n.line)
			}
		}
		list = append(list, proposals...)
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
	documents, err := parseYAML(foreignComment().ReplaceAll(text, []byte("#")))
	extension := strings.ToLower(filepath.Ext(source))
	if _, syntax := errors.AsType[*syntaxError](err); syntax && extension == ".json" {
		return nil, userfile.UnmarshalJSON(text, new(json.RawMessage))
	}
	return documents, err
}
