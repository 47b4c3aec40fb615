// Package schema embeds the JSON Schemas (draft-07) of all that bfconform reads and writes, and
// validates documents against them without touching the network.
package schema

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/xeipuuv/gojsonschema"
)

//go:embed *.schema.json
var files embed.FS

// base has a scheme that cannot be fetched, so a reference to a schema that is not embedded fails.
// Each $id is the file's own name, so that any validator finds the others beside it, offline.
const base = "embedded://schema/"

// shownProblems keeps an error readable when a mistake repeats.
const shownProblems = 3

var compiled sync.Map

// Validate checks a JSON document against a schema such as "vectors", or against one of its
// definitions such as "protocol#/definitions/request". The error names the members at fault.
func Validate(name string, document []byte) error {
	s, err := compile(name)
	if err != nil {
		return fmt.Errorf("schema %q: %w", name, err)
	}
	result, err := s.Validate(gojsonschema.NewBytesLoader(document))
	if err != nil {
		return fmt.Errorf("not JSON: %w", err)
	}
	if result.Valid() {
		return nil
	}
	var problems []string
	for _, e := range result.Errors() {
		// These only repeat that a nested check failed.
		if !slices.Contains([]string{"condition_then", "condition_else", "number_all_of"}, e.Type()) {
			// Some descriptions begin with the member's name, which the error has already.
			description := strings.TrimPrefix(e.Description(), e.Field()+" ")
			problems = append(problems, strings.TrimPrefix(e.Field()+": "+description, "(root): "))
		}
	}
	slices.Sort(problems)
	if problems = slices.Compact(problems); len(problems) > shownProblems {
		problems = append(problems[:shownProblems], fmt.Sprintf("and %d more", len(problems)-shownProblems))
	}
	return errors.New(strings.Join(problems, "; "))
}

func compile(name string) (*gojsonschema.Schema, error) {
	if s, ok := compiled.Load(name); ok {
		return s.(*gojsonschema.Schema), nil
	}
	file, fragment, _ := strings.Cut(name, "#")
	if _, err := fs.Stat(files, file+".schema.json"); err != nil {
		return nil, err
	}
	loader := gojsonschema.NewSchemaLoader()
	loader.Draft, loader.AutoDetect = gojsonschema.Draft7, false
	entries, _ := files.ReadDir(".")
	for _, entry := range entries {
		text, _ := files.ReadFile(entry.Name())
		if err := loader.AddSchema(base+entry.Name(), gojsonschema.NewBytesLoader(text)); err != nil {
			return nil, err
		}
	}
	s, err := loader.Compile(gojsonschema.NewGoLoader(map[string]string{"$ref": base + file + ".schema.json#" + fragment}))
	if err == nil {
		compiled.Store(name, s)
	}
	return s, err
}
