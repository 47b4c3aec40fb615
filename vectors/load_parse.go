package vectors

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/schema"
)

// parse validates case by case, because the validator needs many times a document's size in memory.
func parse(text []byte) ([]*Case, error) {
	var head struct {
		Version float64           `json:"version"`
		PHY     string            `json:"phy"`
		Cases   []json.RawMessage `json:"cases"`
	}
	var members map[string]json.RawMessage
	if err := cmp.Or(userfile.UnmarshalJSON(text, &head), json.Unmarshal(text, &members)); err != nil {
		return nil, err
	}
	if head.Version > formatVersion {
		return nil, fmt.Errorf("format version %v is newer than this bfconform, which reads version %d; upgrade it", head.Version, formatVersion)
	}
	if bytes.HasPrefix(members["cases"], []byte("[")) {
		members["cases"] = []byte("[]")
	}
	frame, _ := json.Marshal(members) // they were just parsed
	if err := validate("vectors", frame); err != nil {
		return nil, fmt.Errorf("not a valid vector file: %w", err)
	}
	cases, errs := make([]*Case, len(head.Cases)), make([]error, len(head.Cases))
	var wg sync.WaitGroup
	workers := runtime.GOMAXPROCS(0)
	for first := range workers {
		wg.Go(func() {
			for i := first; i < len(cases); i += workers {
				if cases[i], errs[i] = parseCase(i, head.Cases[i], head.PHY); errs[i] != nil {
					return
				}
			}
		})
	}
	wg.Wait()
	return cases, cmp.Or(errs...)
}

func validate(name string, document []byte) error {
	if len(document) > maxCaseBytes {
		return fmt.Errorf("it is larger than %d MB, which no case needs", maxCaseBytes>>20)
	}
	return schema.Validate(name, document)
}

func parseCase(index int, raw json.RawMessage, phy string) (c *Case, err error) {
	// A request must fit on one line, however the file was indented.
	var line bytes.Buffer
	if err := cmp.Or(json.Compact(&line, raw), validate("vectors#/definitions/case", line.Bytes()), json.Unmarshal(line.Bytes(), &c)); err != nil {
		return nil, fmt.Errorf("not a valid vector file: cases.%d: %w", index, err)
	}
	c.In, c.Out = dropPointZero(c.In), dropPointZero(c.Out)
	if err := c.check(phy); err != nil {
		return nil, fmt.Errorf("%s: %w", c.ID, err)
	}
	c.upgrade()
	// A requirement may have gained or lost standing since the file was written.
	c.DeriveStanding()
	return c, nil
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
