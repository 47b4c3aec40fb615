package proposal

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

type syntaxError struct {
	line  int
	cause string
}

func (e *syntaxError) Error() string {
	return fmt.Sprintf("line %d is neither JSON nor YAML: %s; put pasted text in quotes, or after a | on indented lines", e.line, e.cause)
}

func parseYAML(text []byte) (documents []*node, err error) {
	// Tokens are costly, so the marks that make them are counted first.
	marks := 0
	for _, mark := range []string{",", "\n", "[", "{", "- ", ": "} {
		marks += bytes.Count(text, []byte(mark))
	}
	if marks > maxValues {
		return nil, errTooMany
	}
	tokens := lexer.Tokenize(string(text))
	if err := checkSize(tokens); err != nil {
		return nil, err
	}
	file, err := parser.Parse(withoutEmptyDocuments(tokens), 0, parser.AllowDuplicateMapKey())
	if yamlErr, ok := errors.AsType[yaml.Error](err); ok && yamlErr.GetToken() != nil {
		return nil, &syntaxError{yamlErr.GetToken().Position.Line, yamlErr.GetMessage()}
	} else if err != nil {
		return nil, &syntaxError{1, err.Error()}
	}
	for _, document := range file.Docs {
		if document.Body == nil || document.Body.Type() == ast.DirectiveType {
			continue
		}
		n, err := fromYAML(document.Body)
		if err != nil {
			return nil, err
		}
		documents = append(documents, n)
	}
	return documents, nil
}

// withoutEmptyDocuments keeps the parser from stopping at one, and dropping the proposals after it.
func withoutEmptyDocuments(tokens token.Tokens) (kept token.Tokens) {
	for _, t := range tokens {
		ends := t.Type == token.DocumentHeaderType || t.Type == token.DocumentEndType
		if last := len(kept) - 1; ends && last >= 0 && kept[last].Type == token.DocumentHeaderType || t.Type == token.CommentType {
			continue
		}
		kept = append(kept, t)
	}
	return kept
}

// checkSize spares the parser, whose work grows with the square of the depth and of the members.
func checkSize(tokens token.Tokens) error {
	depth, prefixes, keys := 0, 0, 0
	for i, t := range tokens {
		if i > 0 && t.Position.Line != tokens[i-1].Position.Line {
			prefixes = 0
		}
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			depth++
		case token.SequenceEndType, token.MappingEndType:
			depth--
		case token.SequenceEntryType, token.MappingKeyType, token.TagType, token.AnchorType:
			prefixes++
		case token.MappingValueType:
			keys++
		}
		if keys > maxKeys {
			return errTooMany
		}
		if depth+prefixes > maxDepth {
			return tooDeep(t.Position.Line)
		}
	}
	return nil
}

func fromYAML(value ast.Node) (*node, error) {
	n := &node{shape: scalar, line: value.GetToken().Position.Line}
	switch v := value.(type) {
	case *ast.NullNode:
		n.shape = null
	case *ast.LiteralNode:
		n.text = v.Value.Value
	case *ast.StringNode, *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode, *ast.InfinityNode, *ast.NanNode:
		n.text = v.GetToken().Value
	case *ast.SequenceNode:
		n.shape = sequence
		for _, value := range v.Values {
			item, err := fromYAML(value)
			if err != nil {
				return nil, err
			}
			n.items = append(n.items, item)
		}
	case ast.MapNode:
		n.shape = mapping
		for members := v.MapRange(); members.Next(); {
			key, err := fromYAML(members.Key())
			if err != nil {
				return nil, err
			}
			item, err := fromYAML(members.Value())
			if err != nil {
				return nil, err
			}
			item.key, item.line, n.items = key.text, key.line, append(n.items, item)
		}
	default:
		return nil, fmt.Errorf("line %d: YAML anchors, aliases and tags are not read; write the value out, in quotes if &, * or ! begins it", n.line)
	}
	return n, nil
}
