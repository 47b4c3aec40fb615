package run

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/runner"
)

const (
	maxProfileBytes = 1 << 20
	profileForm     = `it should hold claims, such as {"vht":{"max_nr":4}}`
)

// ReadProfile reads what a product supports: JSON or YAML in the form of claims, alone or as they
// stand in a reply to hello. What would only be a warning there is an error, since a misspelt
// profile would declare what its author did not mean.
func ReadProfile(path string) (map[string]runner.Claim, error) {
	text, err := userfile.Read(path, maxProfileBytes)
	if err != nil {
		return nil, err
	}
	profile, err := parseProfile(text)
	if err != nil {
		return nil, fmt.Errorf("%s is not a valid profile: %w", path, err)
	}
	return profile, nil
}

func parseProfile(text []byte) (map[string]runner.Claim, error) {
	document, err := userfile.ParseYAML(text)
	if err != nil {
		return nil, err
	}
	typed, err := claimsIn(document)
	if err != nil {
		return nil, err
	}
	claims := map[string]any{}
	for _, name := range slices.Sorted(maps.Keys(typed)) {
		phy := name
		if p, err := standard.ParsePHY(name); err == nil {
			phy = p.Name()
		}
		if claims[phy] != nil {
			return nil, fmt.Errorf("%s is given twice; keep one", phy)
		}
		if err := checkTyped(typed[name]); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		claims[phy] = typed[name]
	}
	out, err := json.Marshal(map[string]any{"protocol": protocol.Version, "claims": claims})
	if err != nil {
		return nil, fmt.Errorf("it holds a value that is no finite number, word or list; %s", profileForm)
	}
	hello, err := runner.ParseHello(runner.Reply{Kind: runner.Answered, Out: out})
	if warnings := hello.Warnings(); len(warnings) > 0 {
		return nil, errors.New(joinWarnings(warnings))
	}
	return hello.Claims, err
}

// claimsIn takes the claims out of a reply to hello, if that is what the document is.
func claimsIn(document any) (map[string]any, error) {
	members, isObject := document.(map[string]any)
	switch {
	case len(members) == 0 && (isObject || document == nil):
		return nil, errors.New("it is empty; " + profileForm)
	case !isObject:
		return nil, errors.New("it is not an object; " + profileForm)
	}
	for _, wrapper := range []string{"out", "claims"} {
		if _, wrapped := members[wrapper]; !wrapped {
			continue
		}
		for _, name := range slices.Sorted(maps.Keys(members)) {
			if !slices.Contains([]string{wrapper, "id", "protocol", "name", "version"}, name) {
				return nil, fmt.Errorf("%q stands beside %q; put it inside, or remove it", name, wrapper)
			}
		}
		return claimsIn(members[wrapper])
	}
	return members, nil
}

// checkTyped refuses what has a meaning in hello that a person would not expect.
func checkTyped(claim any) error {
	if claim == nil {
		return errors.New("it has no value; write {} for all of a PHY, or indent its members")
	}
	members, _ := claim.(map[string]any)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		if strings.HasPrefix(strings.ToLower(name), "max_") && fmt.Sprint(members[name]) == "0" {
			return fmt.Errorf("%s is 0; it counts from 1, and is left out for no limit", name)
		}
	}
	return nil
}

// joinWarnings puts the first few warnings on one line.
func joinWarnings(warnings []string) string {
	const shown = 3
	text := strings.Join(warnings[:min(len(warnings), shown)], " | ")
	if more := len(warnings) - shown; more > 0 {
		text += fmt.Sprintf(" | and %d more", more)
	}
	return text
}
