package schema

import (
	"encoding/json"
	"io/fs"
	"net/url"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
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
		var head struct {
			ID string `json:"$id"`
		}
		if err := json.Unmarshal(text, &head); err != nil || head.ID != name {
			t.Errorf(`%s needs "$id": %[1]q, by which other validators follow a reference`, name)
		}
		name = strings.TrimSuffix(name, ".schema.json")
		if _, err := compile(name); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if Validate(name, []byte(`{"stranger":1}`)) == nil {
			t.Errorf("%s accepts an unknown member", name)
		}
	}
}

func TestAnotherValidatorFollowsTheReferences(t *testing.T) {
	python := testenv.Python(t, "jsonschema")
	base := url.URL{Scheme: "file", Path: path.Join("/", filepath.ToSlash(testenv.Root()), "schema") + "/"}
	validate := func(text string) testenv.Outcome {
		return testenv.Run(t, python, "-m", "jsonschema", "--base-uri", base.String(), "-i", testenv.WriteFile(t, "own.json", text), "schema/vectors.schema.json")
	}
	const file = `{"version":1,"phy":"vht","cases":[{"id":"vht/own","requirements":["vht-tones"],"origin":"worked","catches":"a slip",
"op":"tones","in":{"phy":"vht","width":"20","ng":3},"refusal":"no such grouping"}]}`
	if o := validate(file); o.Status != 0 {
		t.Errorf("a valid file is refused: %s", o.Stderr)
	}
	// Only the protocol's schema knows this member.
	if o := validate(strings.Replace(file, `"ng":`, `"ngg":`, 1)); o.Status != 1 || !strings.Contains(o.Stderr, "'ngg' was unexpected") {
		t.Errorf("a misspelt member: got status %d, %s", o.Status, o.Stderr)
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
