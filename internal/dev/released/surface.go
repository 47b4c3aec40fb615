package main

import (
	"path/filepath"
	"regexp"
	"strings"
)

const module = "github.com/bfconform/bfconform"

var goAPI = promise{"the exported Go API", func(released, current *tree) ([]string, error) {
	apidiff, err := buildAPIDiff(current.source)
	if err != nil {
		return nil, err
	}
	return incompatible(apidiff, released, current)
}}

// buildAPIDiff returns the path of the pinned tool, so that it can run in a tree that does not pin it.
func buildAPIDiff(source string) (string, error) {
	path, err := output(source, "go", "tool", "-modfile=tools/apidiff.mod", "-n", "apidiff")
	return strings.TrimSpace(string(path)), err
}

func incompatible(apidiff string, released, current *tree) (changes []string, err error) {
	exports := filepath.Join(released.bin, "exports")
	if _, err := output(released.source, apidiff, "-m", "-w", exports, module); err != nil {
		return nil, err
	}
	// apidiff exits with 0 whatever it finds.
	report, err := output(current.source, apidiff, "-m", "-incompatible", exports, module)
	for line := range strings.Lines(string(report)) {
		if change, ok := strings.CutPrefix(strings.TrimSpace(line), "- "); ok {
			changes = append(changes, change)
		}
	}
	return changes, err
}

var flagInUsage = regexp.MustCompile(`(?m)^  (-\S+)`)

var flags = keeps("every flag of every command", func(t *tree) (facts, error) {
	lines, _, err := finish(t.command("bfconform", "print-flags"), 0)
	if err != nil {
		return nil, err
	}
	seen := facts{}
	for line := range strings.Lines(string(lines)) {
		seen.add("%s", strings.TrimSpace(line))
	}
	for _, program := range []string{"adapter", "tshark"} {
		usage, err := t.command(program, "-h").CombinedOutput()
		if err != nil {
			return nil, err
		}
		for _, flag := range flagInUsage.FindAllSubmatch(usage, -1) {
			seen.add("%s has %s", program, flag[1])
		}
	}
	return seen, nil
})
