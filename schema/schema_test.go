package schema

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"
)

// gojsonschema would ignore a keyword of a later draft without a word.
var laterKeyword = regexp.MustCompile(`"(\$defs|unevaluated\w+|prefixItems|dependent\w+|m(in|ax)Contains)"\s*:`)

func TestEverySchemaIsDraft07AndRejectsAStranger(t *testing.T) {
	names, _ := fs.Glob(files, "*.schema.json")
	for _, name := range names {
		text, _ := fs.ReadFile(files, name)
		if !strings.Contains(string(text), "draft-07") || laterKeyword.Match(text) {
			t.Errorf("%s is not draft-07", name)
		}
		name = strings.TrimSuffix(name, ".schema.json")
		if _, err := compile(name); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if Validate(name, []byte(`{"stranger":1}`)) == nil {
			t.Errorf("%s accepts an unknown member", name)
		}
	}
}

func TestTheProtocolsLines(t *testing.T) {
	for line, valid := range map[string]bool{
		`{"id":0,"op":"hello","in":{"protocol":1}}`:                     true,
		`{"id":7,"op":"tones","in":{"phy":"vht","width":"20","ng":4}}`:  true,
		`{"id":7,"op":"tones","in":{"phy":"vht","width":20,"ng":4}}`:    false,
		`{"id":7,"op":"tones","in":{"phy":"vht","width":"20","ngg":4}}`: false,
		`{"id":7,"out":{"tones":[1]}}`:                                  true,
		`{"id":7,"out":{},"error":"both"}`:                              false,
	} {
		if err := Validate("protocol", []byte(line)); (err == nil) != valid {
			t.Errorf("%s: got %v", line, err)
		}
	}
}
