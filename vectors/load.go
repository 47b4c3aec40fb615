package vectors

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/schema"
)

// A FormatError is a flaw in a vector file, as opposed to a failure to read it.
type FormatError struct {
	File string
	Err  error
}

func (e *FormatError) Error() string { return e.File + ": " + e.Err.Error() }
func (e *FormatError) Unwrap() error { return e.Err }

// Load reads and validates one vector file, or every *.json in and below a directory.
func Load(name string) (*Set, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, userfile.CannotRead(name, err)
	}
	if info.IsDir() {
		return load(os.DirFS(name), ".", name)
	}
	return load(os.DirFS(filepath.Dir(name)), filepath.Base(name), filepath.Dir(name))
}

// LoadFS is Load for every *.json of a file system.
func LoadFS(fsys fs.FS) (*Set, error) { return load(fsys, ".", "") }

func load(fsys fs.FS, root, dir string) (*Set, error) {
	set, fileOf := new(Set), map[string]string{}
	err := fs.WalkDir(fsys, root, func(name string, entry fs.DirEntry, err error) error {
		shown := filepath.Join(dir, name)
		if err != nil {
			return userfile.CannotRead(shown, err)
		}
		hidden := name != root && strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if hidden || entry.IsDir() || name != root && !holdsVectors(name) {
			return nil
		}
		raw, err := fs.ReadFile(fsys, name)
		if err != nil {
			return userfile.CannotRead(shown, err)
		}
		cases, err := parse(userfile.Decode(raw))
		if err != nil {
			return &FormatError{shown, err}
		}
		for _, c := range cases {
			if other, taken := fileOf[c.ID]; taken {
				return &FormatError{shown, fmt.Errorf("the id %s is also in %s; give each case its own", c.ID, other)}
			}
			fileOf[c.ID] = shown
		}
		set.Cases = append(set.Cases, cases...)
		return nil
	})
	if err == nil && len(set.Cases) == 0 {
		err = fmt.Errorf("no vectors in %s; name a vector file or a directory of *.json vector files", filepath.Join(dir, root))
	}
	if err != nil {
		return nil, err
	}
	return set, nil
}

// holdsVectors passes over the requirements and schemas that are shipped beside the vectors.
func holdsVectors(name string) bool {
	return strings.EqualFold(path.Ext(name), ".json") && !strings.HasSuffix(name, catalogSuffix) && !strings.HasSuffix(name, ".schema.json")
}

func parse(text []byte) ([]*Case, error) {
	var head struct {
		Version float64           `json:"version"`
		PHY     string            `json:"phy"`
		Cases   []json.RawMessage `json:"cases"`
	}
	if err := userfile.UnmarshalJSON(text, &head); err != nil {
		return nil, err
	}
	if head.Version > formatVersion {
		return nil, fmt.Errorf("format version %v is newer than this bfconform, which reads version %d; upgrade it", head.Version, formatVersion)
	}
	if err := schema.Validate("vectors", text); err != nil {
		return nil, fmt.Errorf("not a valid vector file: %w", err)
	}
	cases := make([]*Case, len(head.Cases))
	for i, raw := range head.Cases {
		// A request must fit on one line, however the file was indented.
		var line bytes.Buffer
		if err := errors.Join(json.Compact(&line, raw), json.Unmarshal(line.Bytes(), &cases[i])); err != nil {
			return nil, fmt.Errorf("cases.%d: %w", i, err)
		}
		cases[i].In, cases[i].Out = dropPointZero(cases[i].In), dropPointZero(cases[i].Out)
		if err := cases[i].check(head.PHY); err != nil {
			return nil, fmt.Errorf("%s: %w", cases[i].ID, err)
		}
		// A requirement may have gained or lost standing since the file was written.
		cases[i].DeriveStanding()
	}
	return cases, nil
}

var pointZero = regexp.MustCompile(`\.0+([,\]}])`)

// dropPointZero writes 16.0 as 16, which is all that an adapter has to take for an integer.
func dropPointZero(object json.RawMessage) json.RawMessage {
	return pointZero.ReplaceAll(object, []byte("$1"))
}

// check tests what the schema cannot express.
func (c *Case) check(phy string) error {
	var in struct{ PHY string }
	if err := json.Unmarshal(c.In, &in); err != nil || in.PHY != phy || c.PHY() != phy {
		return fmt.Errorf("the file is of %s, so the id must begin with %[1]s/ and in.phy must be %[1]q", phy)
	}
	for _, id := range c.Requirements {
		if r := LookupRequirement(id); r == nil || r.PHY != phy {
			return fmt.Errorf("%s has no requirement %s; see 'bfconform list requirements'", phy, id)
		}
	}
	for _, rule := range c.Rules {
		if !slices.Contains(c.Requirements, rule.Requirement) {
			return fmt.Errorf("rule %s names %s, which is not among the case's requirements", rule.Rule, rule.Requirement)
		}
	}
	return c.checkAnyOf()
}

func (c *Case) checkAnyOf() error {
	for name, raw := range c.AnyOf {
		var out map[string]any
		var choices []any
		if err := errors.Join(json.Unmarshal(c.Out, &out), json.Unmarshal(raw, &choices)); err != nil {
			return err
		}
		values, isList := out[name].([]any)
		if !isList {
			values, choices = []any{out[name]}, []any{choices}
		}
		if !slices.EqualFunc(values, choices, func(value, allowed any) bool {
			list, _ := allowed.([]any)
			return slices.Contains(list, value)
		}) {
			return fmt.Errorf("any_of.%s must allow each value of out.%[1]s", name)
		}
	}
	return nil
}
