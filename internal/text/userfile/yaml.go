package userfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"unicode"

	"github.com/goccy/go-yaml"
)

// maxYAMLValues bounds the parser's work, which grows with the square of the depth, and what
// aliases can make of a few lines.
const maxYAMLValues = 5000

var (
	errTooManyValues = fmt.Errorf("it holds more than %d values; check that it is the right file", maxYAMLValues)
	foreignComment   = regexp.MustCompile("(?m)(^|\\s)(//|```)")
	documentMark     = regexp.MustCompile(`(?m)^(---|\.\.\.|%YAML.*)`)
	onlyComments     = regexp.MustCompile(`^(\s|#.*)*$`)
)

// ParseYAML reads a small file of settings in JSON or YAML into maps, lists and scalars. A name that
// comes twice in an object is an error, and so is a second document.
func ParseYAML(text []byte) (document any, err error) {
	if bytes.ContainsRune(text, 0) {
		return nil, errors.New("it is not a text file; save it as JSON or YAML")
	}
	remedy := "mend it"
	if bytes.Contains(text, []byte("\n\t")) && bytes.Contains(text, []byte("\n ")) {
		remedy = "mend it, and indent with spaces alone"
	}
	if text = plainSyntax(text); countAny(text, ",\n[{-") > maxYAMLValues {
		return nil, errTooManyValues
	}
	// The parser would drop a later document without a word.
	if parts := documentMark.Split(string(text), -1); len(slices.DeleteFunc(parts, onlyComments.MatchString)) > 1 {
		return nil, errors.New("it holds two YAML documents; remove the --- between them")
	}
	err = yaml.Unmarshal(documentMark.ReplaceAll(text, nil), &document)
	if syntax, ok := errors.AsType[yaml.Error](err); ok && syntax.GetToken() != nil {
		return nil, fmt.Errorf("line %d is neither JSON nor YAML: %s; %s", syntax.GetToken().Position.Line, syntax.GetMessage(), remedy)
	} else if err != nil {
		return nil, fmt.Errorf("it is neither JSON nor YAML: %w", err)
	}
	if remaining(document, maxYAMLValues) < 0 {
		return nil, errTooManyValues
	}
	return document, nil
}

// plainSyntax undoes what editors add and YAML does not take: tabs and other kinds of space, curled
// quotes, the comments of JSONC and the fences of Markdown. JSON is laid out afresh, since YAML
// minds its indentation.
func plainSyntax(text []byte) []byte {
	var compact bytes.Buffer
	if json.Compact(&compact, text) == nil {
		return compact.Bytes()
	}
	return bytes.Map(func(r rune) rune {
		switch {
		case r == '\t', unicode.Is(unicode.Zs, r):
			return ' '
		case r == '“', r == '”':
			return '"'
		}
		return r
	}, foreignComment.ReplaceAll(text, []byte("$1#")))
}

func countAny(text []byte, marks string) (n int) {
	for _, mark := range []byte(marks) {
		n += bytes.Count(text, []byte{mark})
	}
	return n
}

// remaining takes a value and all that it holds from a budget, and stops once that is spent.
func remaining(value any, budget int) int {
	if budget--; budget < 0 {
		return budget
	}
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			budget = remaining(item, budget)
		}
	case map[string]any:
		for _, item := range value {
			budget = remaining(item, budget)
		}
	}
	return budget
}
