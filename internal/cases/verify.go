package cases

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/schema"
	"github.com/bfconform/bfconform/vectors"
)

// Verify checks the vectors at path, or without one the built-in set. Flaws are findings; an
// error means that they could not be read. The set is nil if a file is malformed.
func Verify(path string) (set *vectors.Set, findings []string, err error) {
	if path == "" {
		set, err = vectors.LoadFS(vectors.FS())
	} else {
		set, err = vectors.Load(path)
	}
	if malformed, ok := errors.AsType[*vectors.FormatError](err); ok {
		return nil, []string{malformed.Error()}, nil
	} else if err != nil {
		return nil, nil, err
	}
	if path != "" {
		return set, answers(set), nil
	}
	for _, c := range vectors.Outline().Cases {
		if c.Drawn() {
			set.Cases = append(set.Cases, c)
		}
	}
	return set, append(answers(set), requirements(set)...), nil
}

func answers(set *vectors.Set) (findings []string) {
	adapter := oracle.Adapter("reference", oracle.Reference)
	for _, c := range set.Cases {
		c = c.Whole()
		if j := runner.Judge(c, runner.Ask(adapter, c.Op, c.In)); j.Status != runner.Passed {
			findings = append(findings, fmt.Sprintf("%s: the reference disagrees: %s", c.ID, j.Detail))
		}
		settings := protocol.SettingsOf(c.Op, c.In, c.Out)
		if c.Refusal == "" && Unsettled(&settings) {
			findings = append(findings, c.ID+": the configuration is unsettled, so a right implementation may fail it")
		}
	}
	return findings
}

// requirements checks that the catalogs are well formed, and that a vector tests each requirement.
func requirements(set *vectors.Set) (findings []string) {
	tested := map[string]bool{}
	for _, c := range set.Cases {
		for _, id := range c.Requirements {
			tested[id] = true
		}
	}
	for _, catalog := range vectors.Catalogs() {
		name := catalog.PHY + ".requirements.json"
		text, _ := fs.ReadFile(vectors.FS(), name) // the catalog came from it
		if err := schema.Validate("requirements", text); err != nil {
			findings = append(findings, fmt.Sprintf("%s: %v", name, err))
		}
		for _, r := range catalog.Requirements {
			if !tested[r.ID] {
				findings = append(findings, r.ID+": no vector tests this requirement")
			}
		}
	}
	return findings
}
