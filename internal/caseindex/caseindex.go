// Package caseindex tells what the golden vectors are about without parsing their requests and
// answers, which are nearly all of their bytes. It is for commands that must answer at once.
package caseindex

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"iter"
	"strings"

	"github.com/bfconform/bfconform/internal/term"
	"github.com/bfconform/bfconform/vectors"
)

// lines yields a PHY's cases, which vectors.Write puts one to a line with the id first.
func lines(phy string) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		paths, _ := fs.Glob(vectors.FS(), phy+"/*.json")
		for _, path := range paths {
			text, _ := fs.ReadFile(vectors.FS(), path)
			for line := range bytes.Lines(text) {
				if bytes.HasPrefix(line, []byte(`{"id":`)) && !yield(bytes.TrimRight(line, ",\r\n")) {
					return
				}
			}
		}
	}
}

func parse(text []byte) *vectors.Case {
	c := new(vectors.Case)
	if err := json.Unmarshal(text, c); err != nil {
		panic("an embedded vector is broken: " + err.Error())
	}
	return c
}

// Outlines returns the cases of some PHYs, without In and all that follows it.
func Outlines(phys ...string) (list []*vectors.Case) {
	for _, phy := range phys {
		for line := range lines(phy) {
			head, _, _ := bytes.Cut(line, []byte(`,"in":`))
			list = append(list, parse(append(head, '}')))
		}
	}
	return list
}

// Lookup returns the whole case of an id in any letter case, or nil.
func Lookup(id string) *vectors.Case {
	phy, _, _ := strings.Cut(strings.ToLower(id), "/")
	start := fmt.Appendf(nil, `{"id":%q`, id)
	for line := range lines(phy) {
		if len(line) > len(start) && bytes.EqualFold(line[:len(start)], start) {
			return parse(line)
		}
	}
	return nil
}

// Named is as many cases as Summary names one by one.
const Named = 3

// Summary names a few cases, and counts many by PHY and operation.
func Summary(ids []string) string {
	if len(ids) <= Named {
		return term.Join(ids)
	}
	var groups []string
	counts := map[string]int{}
	for _, id := range ids {
		group := strings.Join(strings.SplitN(id, "/", 3)[:2], "/")
		if counts[group]++; counts[group] == 1 {
			groups = append(groups, group)
		}
	}
	for i, group := range groups {
		groups[i] = fmt.Sprintf("%d in %s", counts[group], group)
	}
	return term.Join(groups)
}
