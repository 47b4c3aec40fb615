package main

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
)

const ownLicense = "LICEN[CS]E*"

var (
	dataFiles = []string{ownLicense, "vectors/*.json", "vectors/*/*.json", "vectors/*/*.jsonl", "schema/*.json"}
	// manualFiles are the pages and, beside the data, what they link to. The C example needs its
	// starting point to build.
	manualFiles = []string{
		"README.md", "docs/*", "examples/*",
		"adapter/c/*.[ch]", "adapter/c/Makefile", "adapter/starters/c/*.[ch]",
	}

	code         = regexp.MustCompile("(?ms)^```.*?^```$|`[^`\n]*`")
	relativeLink = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

// manual returns what travels with each binary, in which every link must lead somewhere.
func (r *release) manual() ([]file, error) {
	files, err := r.read(slices.Concat(manualFiles, dataFiles)...)
	if err != nil {
		return nil, err
	}
	var dead []error
	for _, page := range files {
		if path.Ext(page.name) != ".md" {
			continue
		}
		for _, link := range relativeLink.FindAllStringSubmatch(code.ReplaceAllString(string(page.content), ""), -1) {
			target := path.Join(path.Dir(page.name), link[1])
			if !slices.ContainsFunc(files, func(f file) bool { return strings.HasPrefix(f.name+"/", target+"/") }) {
				dead = append(dead, fmt.Errorf("%s links to %s, which is not in the archive; add it to manualFiles in internal/dev/dist", page.name, target))
			}
		}
	}
	return files, errors.Join(dead...)
}
